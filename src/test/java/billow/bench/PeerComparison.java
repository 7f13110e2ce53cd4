package billow.bench;

import billow.error.Wording;
import billow.io.AtomicFile;
import billow.testing.Machine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** What {@code scripts/against-mantaflow} runs. Its argument is Billow's back end. */
public final class PeerComparison {
    private static final Path OUT = Path.of("target/against-mantaflow");
    private static final int RUNS = 3;

    private PeerComparison() {}

    public static void main(String[] arguments) {
        List<String> names = new ArrayList<>();
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        System.out.println("| Scene | Mantaflow, ms a step | Billow | Ratio |\n|---|---|---|---|");
        for (List<String> trial : List.of(List.of("plume", "128"), List.of("plume", "64"), List.of("dam", "64"))) {
            String scene = "benchmarks/" + trial.get(0) + ".toml";
            double peer = Double.parseDouble(Machine.succeed(
                            "blender",
                            "--background",
                            "--factory-startup",
                            "--python-exit-code",
                            "1",
                            "--python",
                            "benchmarks/mantaflow.py",
                            "--",
                            scene,
                            trial.get(1))
                    .replaceFirst("(?s).*step_ms (\\S+).*", "$1"));
            double own = Spread.of(DoubleStream.generate(() -> meanStepMs(scene, trial.get(1), arguments[0]))
                            .limit(RUNS))
                    .median();
            System.out.println(Wording.format(
                    "| %s, %s³ | %.0f | %.1f | %.1f |", trial.get(0), trial.get(1), peer, own, peer / own));
            names.add(trial.get(0) + ", " + trial.get(1) + "³");
            ours.add(own);
            theirs.add(peer);
        }
        AtomicFile.write(
                Path.of("docs/images/against-mantaflow.svg"),
                BarChart.svg(
                        "Milliseconds for one step (less is better)",
                        names,
                        List.of(
                                new BarChart.Series("Billow, " + arguments[0], ours),
                                new BarChart.Series("Mantaflow", theirs))));
    }

    /** Of a fresh process, with its first steps. */
    private static double meanStepMs(String scene, String resolution, String backend) {
        return Double.parseDouble(Machine.succeed(
                        "./billow",
                        "run",
                        scene,
                        "--set=domain.resolution=" + resolution,
                        "--backend=" + backend,
                        "--export=none",
                        "--overwrite",
                        "--out=" + OUT)
                .replaceFirst("(?s).*simulation took (\\S+) ms.*", "$1"));
    }
}
