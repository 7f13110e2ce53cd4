package billow.output;

import billow.grid.FieldData;
import billow.io.Picture;
import billow.scene.file.SceneFile;
import billow.solver.FrameStats;
import billow.solver.Snapshot;
import java.util.Map;

/** The present frame of a simulation, wherever it runs. */
public interface FrameSource {
    SceneFile source();

    FrameStats stats();

    /** At the scene's own size and quality. */
    Picture picture();

    /** A square picture of the fluid alone, with alpha. */
    Picture tile(int side);

    /** The exported fields by name. */
    Map<String, FieldData> fields();

    Snapshot snapshot();
}
