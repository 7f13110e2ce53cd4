package billow.bench;

import billow.device.Device;
import billow.device.source.KernelLibrary;
import billow.device.source.Signature;
import billow.device.source.Unit;
import billow.error.Wording;
import billow.render.Renderer;
import billow.scene.Key;
import billow.scene.Scene;
import billow.scene.file.SceneEdits;
import billow.service.Simulation;
import billow.testing.Devices;
import billow.testing.Emulator;
import billow.testing.Fields;
import billow.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What {@code scripts/card-model} runs: the GPU tables of {@code docs/performance.md}. Nothing here is timed. */
public final class CardModel {
    private static final double[] GB_PER_SECOND = {360, 1008};

    /** Of one multiprocessor of sm_86 and sm_89, which hands a thread its registers eight at a time. */
    private static final int REGISTERS = 65_536;

    private static final int THREADS = 1536;

    private CardModel() {}

    public static void main(String[] arguments) throws IOException {
        Device card = Devices.get("cuda");
        Scene scene = Fields.builtIn("benchmarks/plume.toml");
        System.out.println(
                "| Work | Kernels | Waits | Sectors, MB | Used | RTX 3060, ms | RTX 4090, ms |\n|---|---|---|---|---|---|---|");
        Emulator.configure("trace=1");
        DriverCounts step = trace(card, scene, true);
        row("A step at 256³, scaled from 128³", step, 8);
        trace(card, SceneEdits.apply(scene, "solver.pressure=jacobi"), false);
        trace(card, SceneEdits.apply(scene, "solver.pressure=jacobi", "solver.storage=half"), false);

        System.out.println("\n| Kernel | Sectors used | Registers | Occupancy |\n|---|---|---|---|");
        for (Unit unit : KernelLibrary.bundled().units()) {
            List<Signature> busy = unit.kernels().stream()
                    .filter(kernel -> !unit.halves() && Emulator.count("sectorBytes:" + kernel.entry()) > 20_000_000)
                    .toList();
            String report = busy.isEmpty() ? "" : assemble(unit);
            for (Signature kernel : busy) {
                int registers = Integer.parseInt(report.replaceFirst(
                        "(?s).*?entry function '" + kernel.entry() + "'.*?Used (\\d+) registers.*", "$1"));
                int blocks = REGISTERS / ((registers + 7) / 8 * 8 * Signature.GROUP_THREADS);
                System.out.println(Wording.format(
                        "| `%s` | %.0f%% | %d | %.0f%% |",
                        kernel.name(),
                        100 * DriverCounts.sectorUse(kernel),
                        registers,
                        100.0 * Math.min(THREADS, blocks * Signature.GROUP_THREADS) / THREADS));
            }
        }
        System.exit(0);
    }

    /** The emulator is slow, so the CPU develops the flow. */
    private static DriverCounts trace(Device card, Scene scene, boolean drawn) {
        try (Simulation developed = Simulation.start(Devices.get("cpu"), scene, Map.of());
                Simulation simulation = Simulation.start(card, scene, Map.of());
                Renderer renderer = new Renderer(card)) {
            IntStream.range(0, 40).forEach(frame -> developed.advanceFrame());
            simulation.restore(developed.snapshot());
            if (drawn) {
                row(
                        "A picture of 128³, 960 × 540, one sample",
                        DriverCounts.of(card, () -> {
                            renderer.begin(
                                    scene, simulation.subject(), scene.render().size());
                            renderer.develop();
                            card.finish();
                        }),
                        1);
            }
            DriverCounts step = DriverCounts.of(card, simulation::advanceFrame);
            row(
                    "A step at 128³, " + Key.spell(scene.solver().pressure()) + ", "
                            + Key.spell(scene.solver().storage()),
                    step,
                    1);
            return step;
        }
    }

    private static void row(String name, DriverCounts counts, double scale) {
        double megabytes = 1e-6 * scale * (double) counts.sectorBytes();
        System.out.println(Wording.format(
                "| %s | %d | %d | %.0f | %.0f%% | %.1f | %.1f |",
                name,
                counts.kernels(),
                counts.waits(),
                megabytes,
                100.0 * (double) counts.neededBytes() / (double) counts.sectorBytes(),
                megabytes / GB_PER_SECOND[0],
                megabytes / GB_PER_SECOND[1]));
    }

    private static String assemble(Unit unit) throws IOException {
        Path file = Files.createTempFile("billow", ".ptx");
        try {
            Files.write(
                    file, KernelLibrary.resource("ptx/" + unit.name() + ".ptx").orElseThrow());
            return Machine.succeed("ptxas", "-v", "-arch=sm_86", file.toString(), "-o", "/dev/null");
        } finally {
            Files.delete(file);
        }
    }
}
