package billow.cli;

import billow.bench.Comparison;
import billow.bench.ComparisonReport;
import billow.device.Device;
import billow.error.InputException;
import billow.io.AtomicFile;
import billow.scene.file.SceneFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Run one scene on two back ends: differences, timings and pictures. Exits with 1 if they differ.",
        footer = {"  billow compare smoke", "  billow compare mine.toml --backends cuda,cpu --frames 60 --out out/check"
        })
final class CompareCommand extends Subcommand {
    @Parameters(paramLabel = "SCENE", description = "A TOML file, or the name of a built-in scene.")
    private String scene = "";

    @Option(
            names = "--backends",
            paramLabel = "NAME",
            split = ",",
            defaultValue = "cuda,gl",
            description = "The two back ends. Default: cuda,gl.")
    private List<String> backends = new ArrayList<>();

    @Option(names = "--frames", paramLabel = "N", description = "Frames to compare. Default: 30.")
    private int frames = 30;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "The relative L2 difference allowed after a frame. Default: 0.001.")
    private double tolerance = 1e-3;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write the report. Default: out/compare- and the scene's name.")
    private @Nullable Path folder;

    @Mixin
    private SetOption set = new SetOption();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Override
    public Integer call() {
        if (backends.size() != 2) {
            throw new InputException("--backends takes two names, such as cuda,gl.");
        } else if (!Double.isFinite(tolerance) || tolerance < 0) {
            throw new InputException("--tolerance must be zero or more, not " + tolerance + ".");
        }
        SceneFile source = read(scene, set.with("time.frames", inRange("--frames", frames, 1, 1_000_000)));
        Path target = folder != null ? folder : Path.of("out", "compare-" + source.name());
        Comparison comparison;
        try (Device first = DeviceOptions.open(backends.get(0), threads, err());
                Device second = DeviceOptions.open(backends.get(1), threads, err());
                Progress progress = new Progress(err(), frames)) {
            AtomicFile.requireWritable(target.resolve("report.html"));
            comparison = Comparison.run(source, first, second, progress::show);
        }
        ComparisonReport report = new ComparisonReport(comparison, tolerance);
        report.write(target);
        out().println(report.text() + "Wrote " + target.resolve("report.html"));
        return comparison.agrees(tolerance) ? 0 : Main.FAILED;
    }
}
