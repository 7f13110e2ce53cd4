package billow.cli;

import billow.output.Export;
import billow.output.Job;
import billow.scene.Scene;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code sweep} write. */
final class JobOptions {
    @Option(names = "--frames", paramLabel = "N", description = "The last frame. Default: the scene's time.frames.")
    private @Nullable Integer frames;

    @Option(names = "--every", paramLabel = "N", description = "Write every Nth frame, and the last. Default: 1.")
    private int every = 1;

    @Option(
            names = "--export",
            paramLabel = "FORMAT",
            split = ",",
            defaultValue = "png",
            description = "Any of png (the default), mp4, flipbook, vdb, ply, vti and npy; or none.")
    private List<String> exports = new ArrayList<>();

    @Option(names = "--half", description = "Write 16-bit floats into VDB files.")
    private boolean half;

    @Option(
            names = "--tile",
            paramLabel = "PIXELS",
            description = "The side of each picture in a flipbook. Default: 256.")
    private int tile = Job.Options.PLAIN.tile();

    @Option(
            names = "--checkpoint-every",
            paramLabel = "SECONDS",
            description = "The time between checkpoints. Default: 60.")
    private int checkpointSeconds = 60;

    @Option(names = "--overwrite", description = "First delete the output of any earlier run in DIR.")
    private boolean overwrite;

    @Mixin
    private SetOption set = new SetOption();

    /** Those of {@code --set}, and the one that {@code --frames} stands for. */
    List<String> assignments() {
        return frames == null
                ? set.assignments()
                : set.with("time.frames", Subcommand.inRange("--frames", frames, 0, 1_000_000));
    }

    Job job(Path folder, Scene scene, boolean resume) {
        return new Job(
                folder,
                Export.parse(exports),
                Subcommand.inRange("--every", every, 1, 1_000_000),
                scene.time().frames(),
                overwrite ? Job.Start.OVERWRITE : resume ? Job.Start.RESUME : Job.Start.FRESH,
                new Job.Options(half, Subcommand.inRange("--tile", tile, 8, 4096), (double)
                        Subcommand.inRange("--checkpoint-every", checkpointSeconds, 0, 1_000_000)));
    }
}
