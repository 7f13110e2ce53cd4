package billow.viewer.display;

import billow.device.gl.OffscreenContext;
import billow.io.Picture;
import billow.scene.Pixels;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.function.Consumer;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/** For a machine with no usable OpenGL. */
final class PlainDisplay implements Display {
    private volatile @Nullable BufferedImage picture;
    private @Nullable BufferedImage drawn;
    private Consumer<Graphics2D> overlay = graphics -> {};
    private long picturesDrawn;

    private final JPanel panel = new JPanel() {
        @Override
        protected void paintComponent(Graphics graphics) {
            super.paintComponent(graphics);
            Graphics2D canvas = (Graphics2D) graphics.create();
            BufferedImage latest = picture;
            if (latest != null) {
                canvas.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
                canvas.drawImage(latest, 0, 0, getWidth(), getHeight(), null);
                picturesDrawn += latest.equals(drawn) ? 0 : 1;
                drawn = latest;
            }
            overlay.accept(canvas);
            canvas.dispose();
        }
    };

    @Override
    public void show(Picture shown) {
        Pixels size = shown.size();
        BufferedImage image = new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_BGR);
        image.getRaster().setDataElements(0, 0, size.width(), size.height(), shown.pixels());
        picture = image;
        panel.repaint();
    }

    @Override
    public Component component() {
        return panel;
    }

    @Override
    public Pixels pixels() {
        double scale = panel.getGraphicsConfiguration() == null
                ? 1
                : panel.getGraphicsConfiguration().getDefaultTransform().getScaleX();
        return new Pixels((int) Math.max(1, panel.getWidth() * scale), (int) Math.max(1, panel.getHeight() * scale));
    }

    @Override
    public @Nullable OffscreenContext sharedContext() {
        return null;
    }

    @Override
    public String route() {
        return "shown through Java2D (no usable OpenGL)";
    }

    @Override
    public long picturesDrawn() {
        return picturesDrawn;
    }

    @Override
    public void setOverlay(Consumer<Graphics2D> painter) {
        overlay = painter;
        panel.repaint();
    }

    @Override
    public void close() {}
}
