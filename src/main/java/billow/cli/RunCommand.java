package billow.cli;

import billow.error.Wording;
import billow.scene.file.SceneFile;
import billow.service.Export;
import billow.service.Job;
import billow.service.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Simulate a scene and write files. Needs no display.",
        footer = {
            "  billow run smoke",
            "  billow run smoke --set domain.resolution=192 --out out/fine",
            "  billow run mine.toml --frames 240 --every 10 --export png,npy --backend cpu"
        })
final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "SCENE", description = "A TOML file, or the name of a built-in scene.")
    private String scene = "";

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: out/ and the scene's name.")
    private @Nullable Path folder;

    @Option(names = "--frames", paramLabel = "N", description = "The last frame. Default: the scene's time.frames.")
    private @Nullable Integer frames;

    @Option(names = "--every", paramLabel = "N", description = "Write every Nth frame, and the last. Default: 1.")
    private int every = 1;

    @Option(
            names = "--export",
            paramLabel = "FORMAT",
            split = ",",
            defaultValue = "png",
            description = "png (the default), npy, or none.")
    private List<String> exports = new ArrayList<>();

    @Option(names = "--overwrite", description = "First delete the output of any earlier run in DIR.")
    private boolean overwrite;

    @Mixin
    private SetOption set = new SetOption();

    @Mixin
    private DeviceOptions devices = new DeviceOptions();

    @Override
    public Integer call() {
        SceneFile source = read(
                scene,
                frames == null
                        ? set.assignments()
                        : set.with("time.frames", inRange("--frames", frames, 0, 1_000_000)));
        Path target = folder != null ? folder : Path.of("out", source.name());
        int count = source.scene().time().frames();
        Job job = new Job(target, Export.parse(exports), inRange("--every", every, 1, 1_000_000), count, overwrite);
        long began = System.nanoTime();
        DoubleSummaryStatistics stepMs = new DoubleSummaryStatistics();
        try (Progress progress = new Progress(err(), count)) {
            Run.execute(source, job, () -> devices.open(err()), frame -> {
                stepMs.accept(frame.stepMs());
                progress.show(frame.frame());
            });
        }
        out().println(Wording.format(
                "Wrote %s: %d frames of %s cells in %.1f s, of which simulation took %.1f ms a frame.",
                target,
                count,
                source.scene().domain().describeCells(),
                (System.nanoTime() - began) * 1e-9,
                stepMs.getSum() / Math.max(1, count)));
        return 0;
    }
}
