package billow.render;

import billow.device.Buffer;
import billow.scene.Scene;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One way to draw a fluid into a frame of linear light. */
sealed interface Painter permits VolumePainter, WaterPainter, FlatPainter {
    /** The work that all the passes over one picture share. */
    void prepare(Scene scene, Subject subject, Eye eye);

    /** Fills the frame with what lies behind everything. */
    void paintBackdrop(Scene scene, View view, Buffer frame);

    /** {@code behind} is a copy of the frame, if it holds a caller's picture in place of that backdrop. */
    void paint(Scene scene, Subject subject, Eye eye, View view, @Nullable Buffer behind, Buffer frame);

    /** What the colours mean, if they stand for numbers. */
    default Optional<Legend> legend() {
        return Optional.empty();
    }
}
