package billow.bench;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.DeviceInfo;
import billow.device.Element;
import billow.device.Range;
import billow.device.Timing;
import billow.device.source.Signature;
import billow.render.Renderer;
import billow.scene.Scene;
import billow.scene.Solver;
import billow.scene.file.SceneEdits;
import billow.scene.file.SceneFile;
import billow.service.InitialFields;
import billow.service.MemoryNeed;
import billow.service.Simulation;
import billow.solver.FrameStats;
import billow.solver.Snapshot;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times one device.
 *
 * @param warmUp frames before any timing, in which the flow develops and everything is compiled
 * @param samples of each measurement
 */
public record Benchmark(Device device, int warmUp, int samples) {
    /** Of each side of the copy: well beyond any cache, yet within what OpenGL guarantees. */
    private static final int COPY_FLOATS = 1 << 25;

    private static final int EMULATED_COPY_FLOATS = 1 << 16;

    /** Keeps the rows of the kernels that {@code wanted} accepts. */
    public BenchResult measure(SceneFile source, Predicate<Signature> wanted) {
        Scene scene = source.scene();
        MemoryNeed need = MemoryNeed.require(scene, true, device.info());
        double copy = copyBandwidth();
        KernelTimes kernels = new KernelTimes();
        List<FrameStats> frames;
        Spread renderMs;
        Snapshot developed;
        try (Simulation simulation = Simulation.start(device, scene, InitialFields.read(source));
                Renderer renderer = new Renderer(device)) {
            IntStream.range(0, warmUp).forEach(frame -> simulation.advanceFrame());
            frames = Stream.generate(simulation::advanceFrame).limit(samples).toList();
            timeSteps(simulation, kernels);
            developed = simulation.snapshot();

            Runnable render = () -> {
                renderer.expose(scene, simulation.subject());
                renderer.peek();
            };
            renderMs = Spread.of(DoubleStream.generate(() -> seconds(render) * 1e3)
                    .limit(samples + 1L)
                    .skip(1));
            kernels.addPhase(Stream.generate(() -> new KernelTimes.Sample(device.time(render), 1))
                    .limit(samples)
                    .toList());
        }
        timeOtherPressureSolver(scene, developed, kernels);

        long cells = scene.domain().cells().product();
        Spread stepMs = Spread.of(frames.stream().mapToDouble(frame -> frame.stepMs() / frame.substeps()));
        return new BenchResult(
                source.name(),
                scene.domain().resolution(),
                scene.domain().describeCells(),
                cells,
                device.info(),
                !isEmulated(),
                copy,
                (double) need.simulation() / (double) cells,
                stepMs,
                1e3 * (double) cells / stepMs.median(),
                frames.stream()
                        .mapToInt(frame -> frame.pressure().iterations())
                        .average()
                        .orElseThrow(),
                renderMs,
                kernels.rows(wanted, copy));
    }

    private void timeSteps(Simulation simulation, KernelTimes kernels) {
        kernels.addPhase(Stream.generate(() -> new KernelTimes.Sample(
                        device.time(simulation::advanceFrame),
                        simulation.stats().substeps()))
                .limit(samples)
                .toList());
    }

    /** So that both have their rows, whichever the scene uses. */
    private void timeOtherPressureSolver(Scene scene, Snapshot start, KernelTimes kernels) {
        Scene other = SceneEdits.apply(
                scene,
                "solver.pressure=" + (scene.solver().pressure() == Solver.Pressure.JACOBI ? "multigrid" : "jacobi"));
        if (MemoryNeed.of(other, false).fits(device.info())) {
            try (Simulation simulation = Simulation.start(device, other, Map.of())) {
                simulation.restore(start);
                simulation.advanceFrame();
                timeSteps(simulation, kernels);
            }
        }
    }

    /** In GB/s. */
    private double copyBandwidth() {
        int length = (int) Math.min(
                isEmulated() ? EMULATED_COPY_FLOATS : COPY_FLOATS, device.info().memoryBytes() / 16);
        try (Arena arena = new Arena(device)) {
            Buffer first = arena.allocate("copy source", Element.FLOAT, length);
            Buffer second = arena.allocate("copy target", Element.FLOAT, length);
            // Back and forth, since pages that were never written can be read without touching memory.
            List<Timing> timings = device.time(() -> IntStream.range(0, 11)
                    .forEach(round -> device.launch(
                            "probeCopy",
                            Range.of(length),
                            round % 2 == 0 ? first : second,
                            round % 2 == 0 ? second : first)));
            return 8e-9
                    * length
                    / Spread.of(timings.stream().skip(2).mapToDouble(Timing::seconds))
                            .median();
        }
    }

    private boolean isEmulated() {
        return device.info().hardware() == DeviceInfo.Hardware.EMULATOR;
    }

    private static double seconds(Runnable work) {
        long began = System.nanoTime();
        work.run();
        return (System.nanoTime() - began) * 1e-9;
    }
}
