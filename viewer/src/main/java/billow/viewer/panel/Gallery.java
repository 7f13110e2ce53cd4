package billow.viewer.panel;

import billow.scene.file.BuiltInScenes;
import billow.viewer.model.Document;
import billow.viewer.style.Theme;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.TexturePaint;
import java.awt.geom.AffineTransform;
import java.awt.image.AffineTransformOp;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.swing.Icon;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JToggleButton;
import javax.swing.SwingConstants;

/** The built-in scenes, as pictures to click. */
public final class Gallery {
    private static final int WIDTH = 128;
    private static final int HEIGHT = 72;

    private final JPanel tiles = new JPanel(new GridLayout(0, 1));
    private final JScrollPane scroller;
    private final CompletableFuture<Boolean> idle =
            new CompletableFuture<Boolean>().completeOnTimeout(true, 3, TimeUnit.SECONDS);

    public Gallery(Document document, Consumer<String> open) {
        for (String name : BuiltInScenes.names()) {
            JToggleButton tile = new JToggleButton(name, new Thumbnail(name, idle));
            tile.setName("gallery." + name);
            tile.setToolTipText(BuiltInScenes.description(name));
            tile.setVerticalTextPosition(SwingConstants.BOTTOM);
            tile.setHorizontalTextPosition(SwingConstants.CENTER);
            tile.setFocusable(false);
            tile.setMargin(new Insets(5, 5, 3, 5));
            tile.putClientProperty("JButton.buttonType", "toolBarButton");
            Runnable mark = () -> tile.setSelected(
                    document.source().file() == null && document.source().name().equals(name));
            tile.addActionListener(event -> {
                open.accept(name);
                mark.run();
            });
            document.onChange(mark);
            mark.run();
            tiles.add(tile);
        }
        JPanel column = new JPanel(new BorderLayout());
        column.setBorder(Theme.padding(4, 6));
        column.add(tiles, BorderLayout.NORTH);
        scroller = Scrolling.vertical(column);
    }

    public JComponent component() {
        return scroller;
    }

    /** The pictures wait for this, since on few cores reading them would delay the fluid's first frame. */
    public void startedUp() {
        idle.complete(true);
    }

    /** Read in the background, so that the window does not wait for it. */
    private static final class Thumbnail implements Icon {
        private final CompletableFuture<Optional<BufferedImage>> image;
        private boolean awaited;

        Thumbnail(String scene, CompletableFuture<Boolean> idle) {
            image = idle.thenApplyAsync(now -> read(scene), ForkJoinPool.commonPool());
        }

        private static Optional<BufferedImage> read(String scene) {
            try (InputStream stream = Gallery.class.getResourceAsStream("/billow/viewer/scenes/" + scene + ".jpg")) {
                return stream == null ? Optional.empty() : Optional.of(halved(ImageIO.read(stream)));
            } catch (IOException e) {
                return Optional.empty();
            }
        }

        /** In steps, since one bilinear step would skip pixels. */
        private static BufferedImage halved(BufferedImage image) {
            if (image.getWidth() < 3 * WIDTH) {
                return image;
            }
            return halved(
                    new AffineTransformOp(AffineTransform.getScaleInstance(0.5, 0.5), AffineTransformOp.TYPE_BILINEAR)
                            .filter(image, null));
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored")
        public void paintIcon(Component tile, Graphics graphics, int x, int y) {
            if (!image.isDone() && !awaited) {
                awaited = true;
                image.thenRun(tile::repaint);
            }
            Graphics2D g = (Graphics2D) graphics.create();
            Theme.smooth(g);
            g.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
            Rectangle box = new Rectangle(x, y, getIconWidth(), getIconHeight());
            g.setPaint(image.getNow(Optional.empty())
                    .<Paint>map(picture -> new TexturePaint(picture, box))
                    .orElse(Theme.colour("Billow.well")));
            g.fillRoundRect(x, y, box.width, box.height, 8, 8);
            g.dispose();
        }

        @Override
        public int getIconWidth() {
            return Theme.scaled(WIDTH);
        }

        @Override
        public int getIconHeight() {
            return Theme.scaled(HEIGHT);
        }
    }
}
