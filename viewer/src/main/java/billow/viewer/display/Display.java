package billow.viewer.display;

import billow.device.gl.OffscreenContext;
import billow.error.DeviceException;
import billow.scene.Pixels;
import billow.service.Screen;
import java.awt.Component;
import java.awt.Graphics2D;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A widget that shows an engine's pictures, with a layer drawn over them. */
public interface Display extends Screen, AutoCloseable {
    /** OpenGL 3.3 if there is any, and otherwise Java2D. Starting OpenGL is slow, so call this off the event thread. */
    static Display create() {
        try {
            return Boolean.getBoolean("billow.nogl") ? new PlainDisplay() : new GlDisplay();
        } catch (DeviceException e) {
            return new PlainDisplay();
        }
    }

    Component component();

    /** The component's size in the screen's own pixels. */
    Pixels pixels();

    /** The context that a gl back end must share its buffers with. */
    @Nullable
    OffscreenContext sharedContext();

    /** How the last picture got here. */
    String route();

    /** How many pictures have been drawn on the screen. */
    long picturesDrawn();

    /** Draws the layer again, in the component's coordinates. */
    void setOverlay(Consumer<Graphics2D> painter);

    /** After the engine has been closed. */
    @Override
    void close();
}
