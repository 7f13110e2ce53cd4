package billow.cli;

import billow.device.backend.Backends;
import billow.error.InputException;
import billow.error.Wording;
import billow.io.FolderLock;
import billow.output.Export;
import billow.scene.file.SceneReader;
import billow.sweep.Slurm;
import billow.sweep.Summary;
import billow.sweep.Sweep;
import billow.sweep.Variation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sweep",
        description =
                "Run a scene once for each combination of some values, here or through Slurm. Finished runs are skipped.",
        footer = {
            "  billow sweep smoke --vary fluid.buoyancy=1,2,4 --vary fluid.vorticity=0,2 --every 30",
            "  billow sweep mine.toml --vary domain.resolution=128,256 --slurm --partition gpu --gpus 1"
        })
final class SweepCommand extends Subcommand {
    private static final String SUMMARY_ONLY = "--summary-only";

    @Parameters(paramLabel = "SCENE", description = "A TOML file, or the name of a built-in scene.")
    private String scene = "";

    @Option(
            names = "--vary",
            paramLabel = "KEY=A,B,C",
            required = true,
            description = "A scene key and its values. May be repeated.")
    private List<String> varied = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the runs' folders go. Default: out/sweep- and the scene's name.")
    private @Nullable Path folder;

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            split = ",",
            defaultValue = Backends.AUTO,
            description =
                    "The devices, each of which takes one run at a time. Default: every card, or else the best there is.")
    private List<String> backends = new ArrayList<>();

    @Option(
            names = SUMMARY_ONLY,
            description = "Run nothing, and write the table and the contact sheet of what there is.")
    private boolean summaryOnly;

    @Option(names = "--slurm", description = "Submit the runs as a job array, and the summary as a job after it.")
    private boolean slurm;

    @Option(names = "--partition", paramLabel = "NAME", description = "Slurm's partition.")
    private @Nullable String partition;

    @Option(
            names = "--gpus",
            paramLabel = "[TYPE:]N",
            description = "The GPUs that each task asks Slurm for. Default: none.")
    private @Nullable String gpus;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "One more option for sbatch, as in --sbatch=--time=30. May be repeated.")
    private List<String> sbatch = new ArrayList<>();

    @Mixin
    private JobOptions output = new JobOptions();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Override
    public Integer call() {
        if (!slurm && (partition != null || gpus != null || !sbatch.isEmpty())) {
            throw new InputException("--partition, --gpus and --sbatch are for Slurm. Add --slurm.");
        }
        Path target = folder != null
                ? folder
                : Path.of(
                        "out",
                        "sweep-" + SceneReader.open(scene, output.assignments()).name());
        Sweep sweep = Sweep.plan(
                target,
                varied.stream().map(Variation::parse).toList(),
                values -> read(
                        scene,
                        Stream.concat(output.assignments().stream(), values.stream())
                                .toList()),
                (own, settings) -> output.job(own, settings, true).alsoExporting(Export.PNG));
        int waiting = sweep.unfinished().size();
        int failures = 0;
        FolderLock lock = FolderLock.take(target);
        try (lock) {
            if (!summaryOnly) {
                err().println("Runs: " + sweep.variants().size() + ", of which "
                        + (sweep.variants().size() - waiting) + " are finished.");
            }
            if (!summaryOnly && waiting > 0 && slurm) {
                return submit(sweep);
            } else if (!summaryOnly && waiting > 0) {
                failures = sweep.run(devices(), threads.count(), remark -> err().println(Wording.printable(remark)));
            }
            new Summary(sweep).write();
        }
        out().println("Wrote " + target.resolve(Summary.TABLE) + " and " + Summary.SHEET
                + (failures == 0 ? "." : ". Runs that failed: " + failures + "."));
        return failures == 0 ? 0 : Main.FAILED;
    }

    private List<String> devices() {
        List<String> cards = Backends.devices().stream()
                .filter(name -> name.startsWith("cuda:"))
                .toList();
        List<String> chosen = backends.equals(List.of(Backends.AUTO)) && !cards.isEmpty() ? cards : backends;
        chosen.forEach(name -> DeviceOptions.open(name, threads, err()).close());
        return chosen;
    }

    private int submit(Sweep sweep) {
        if (backends.size() > 1) {
            throw new InputException("Slurm gives each task its device. Name one back end.");
        }
        List<String> shared = Stream.concat(
                        Stream.ofNullable(partition).map(name -> "--partition=" + name), sbatch.stream())
                .toList();
        List<String> own = Stream.of(
                        Stream.ofNullable(gpus).map(count -> "--gres=gpu:" + count),
                        threads.given().stream().map(count -> "--cpus-per-task=" + count),
                        shared.stream())
                .flatMap(options -> options)
                .toList();
        List<String> run = Stream.concat(
                        Stream.of("--backend=" + backends.get(0)),
                        threads.given().stream().map(count -> "--threads=" + count))
                .toList();
        List<String> summary = new ArrayList<>(arguments());
        summary.add(summary.indexOf("sweep") + 1, SUMMARY_ONLY);
        List<String> jobs = new Slurm(own, shared, run).submit(sweep, summary);
        out().println("Submitted the array " + jobs.get(0) + ". When it has ended, the job " + jobs.get(1) + " writes "
                + sweep.folder().resolve(Summary.TABLE) + ".");
        return 0;
    }
}
