package billow.render;

import billow.device.Buffer;
import billow.scene.Scene;
import java.util.Optional;

/** One way to draw a fluid into a frame of linear light. */
sealed interface Painter permits VolumePainter, WaterPainter, FlatPainter {
    /** The work that all the passes over one picture share. */
    void prepare(Scene scene, Subject subject, Eye eye);

    void paint(Scene scene, Subject subject, Eye eye, View view, Buffer frame);

    /** What the colours mean, if they stand for numbers. */
    default Optional<Legend> legend() {
        return Optional.empty();
    }
}
