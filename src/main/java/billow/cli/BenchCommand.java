package billow.cli;

import billow.bench.BenchReport;
import billow.bench.BenchResult;
import billow.bench.Benchmark;
import billow.device.Device;
import billow.device.backend.Backends;
import billow.device.source.KernelLibrary;
import billow.device.source.Signature;
import billow.error.InputException;
import billow.error.Wording;
import billow.io.AtomicFile;
import billow.scene.Domain;
import billow.scene.file.SceneFile;
import billow.service.MemoryNeed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description = "Time whole steps, pictures and each kernel.",
        footer = {
            "  billow bench",
            "  billow bench smoke --backend cuda,gl --resolution 64,128,256 --json bench.json",
            "  billow bench --kernel multigrid"
        })
final class BenchCommand extends Subcommand {
    @Parameters(
            paramLabel = "SCENE",
            arity = "0..*",
            defaultValue = "smoke",
            description = "TOML files or built-in scenes. Default: smoke.")
    private List<String> scenes = new ArrayList<>();

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            split = ",",
            defaultValue = Backends.AUTO,
            description = "The back ends to time. Default: auto.")
    private List<String> backends = new ArrayList<>();

    @Option(
            names = "--resolution",
            paramLabel = "N",
            split = ",",
            description = "The resolutions to time. Default: each scene's own.")
    private List<Integer> resolutions = new ArrayList<>();

    @Option(
            names = "--kernel",
            paramLabel = "NAME",
            description = "Show only the kernels and stages whose names contain this.")
    private String kernel = "";

    @Option(
            names = "--json",
            paramLabel = "FILE",
            description = "Also write the results, hardware and versions as JSON.")
    private @Nullable Path json;

    @Option(
            names = "--svg",
            paramLabel = "FILE",
            description = "Also write a chart. Default: beside the JSON file, if there is one.")
    private @Nullable Path svg;

    @Option(names = "--warmup", paramLabel = "N", description = "Frames to simulate before timing. Default: 30.")
    private int warmUp = 30;

    @Option(names = "--samples", paramLabel = "N", description = "Repetitions of each measurement. Default: 9.")
    private int samples = 9;

    @Mixin
    private SetOption set = new SetOption();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Override
    public Integer call() {
        inRange("--warmup", warmUp, 0, 100_000);
        inRange("--samples", samples, 1, 10_000);
        Predicate<Signature> wanted = filter();
        List<SceneFile> sources =
                scenes.stream().flatMap(this::atEachResolution).toList();
        Path chart = svg != null || json == null
                ? svg
                : json.resolveSibling(String.valueOf(json.getFileName()).replaceFirst("(?i)(\\.json)?$", ".svg"));
        Stream.of(json, chart).filter(Objects::nonNull).forEach(AtomicFile::requireWritable);
        // A back end that is missing or too small must not come to light after minutes of measuring the others.
        for (String backend : backends) {
            try (Device device = DeviceOptions.open(backend, threads, err())) {
                sources.forEach(source -> MemoryNeed.require(source.scene(), true, device.info()));
            }
        }
        List<BenchResult> results = new ArrayList<>();
        for (String backend : backends) {
            try (Device device = Backends.open(backend, threads.count())) {
                for (SceneFile source : sources) {
                    results.add(new Benchmark(device, warmUp, samples).measure(source, wanted));
                    out().println(BenchReport.table(results.get(results.size() - 1)));
                }
            }
        }
        out().println(
                        "Times are medians for one step or picture, ± half the interquartile range. < marks an upper bound.");
        if (json != null) {
            BenchReport.writeJson(json, results);
        }
        if (chart != null) {
            AtomicFile.write(chart, BenchReport.chart(results));
        }
        return 0;
    }

    private Stream<SceneFile> atEachResolution(String scene) {
        return resolutions.isEmpty()
                ? Stream.of(read(scene, set.assignments()))
                : resolutions.stream()
                        .map(cells -> read(
                                scene,
                                set.with(
                                        "domain.resolution",
                                        inRange("--resolution", cells, Domain.MIN_RESOLUTION, Domain.MAX_RESOLUTION))));
    }

    private Predicate<Signature> filter() {
        String part = kernel.toLowerCase(Locale.ROOT);
        Predicate<Signature> wanted = signature -> (signature.name() + " " + signature.module())
                .toLowerCase(Locale.ROOT)
                .contains(part);
        KernelLibrary library = KernelLibrary.bundled();
        if (library.signatures().stream().noneMatch(wanted)) {
            throw new InputException("No kernel or stage is named like " + Wording.quote(kernel) + ". "
                    + Wording.suggest(kernel, library.modules()));
        }
        return wanted;
    }
}
