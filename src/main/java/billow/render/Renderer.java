package billow.render;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.scene.Pixels;
import billow.scene.Scene;

/** Makes a scene's picture in device memory. */
public final class Renderer {
    private static final int FRAME_PLANES = 5;
    private static final int MEAN_PLANES = 4;

    private final Device device;
    private final Scene scene;
    private final Pixels size;
    private final Painter painter;
    private final Buffer frame;
    private final Buffer mean;
    private final Buffer picture;

    public Renderer(Arena arena, Scene scene) {
        this.device = arena.device();
        this.scene = scene;
        size = scene.render().size();
        painter = scene.domain().dimensions() == 2 ? new FlatPainter(arena) : new VolumePainter(arena, scene);
        frame = arena.allocate("frame", Element.FLOAT, (long) FRAME_PLANES * size.count());
        mean = arena.allocate("mean frame", Element.FLOAT, (long) MEAN_PLANES * size.count());
        picture = arena.allocate("picture", Element.INT, size.count());
    }

    public Picture render(Subject subject) {
        Eye eye = Eye.of(scene.camera(), scene.domain(), size.aspect());
        painter.prepare(scene, subject, eye);
        for (int pass = 0; pass < scene.render().samples(); pass++) {
            painter.paint(scene, subject, eye, View.of(eye, size, pass), frame);
            device.launch("accumulate", Range.of(mean.length()), 1.0 / (pass + 1), frame, mean);
        }
        View view = View.of(eye, size, 0);
        device.launch("develop", view.pixels(), view, Math.pow(2, scene.render().exposure()), mean, picture);
        return new Picture(size, picture.readInts());
    }

    /** The last picture before tone mapping: planes of red, green, blue and alpha. */
    public float[] readLinear() {
        return mean.readFloats();
    }
}
