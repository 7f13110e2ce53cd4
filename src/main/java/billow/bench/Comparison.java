package billow.bench;

import billow.device.Device;
import billow.device.DeviceInfo;
import billow.device.Timing;
import billow.grid.FieldData;
import billow.io.Picture;
import billow.render.Renderer;
import billow.scene.Scene;
import billow.scene.file.SceneFile;
import billow.service.InitialFields;
import billow.service.MemoryNeed;
import billow.service.Simulation;
import billow.solver.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * One scene on two devices. Flow is chaotic, so rounding alone parts two runs in the end. Each frame is therefore
 * judged on its own, with the second device starting it from the first one's state.
 *
 * @param locked the differences after each such frame
 * @param free the differences of a second run that is left to itself
 */
public record Comparison(String scene, List<Contender> contenders, List<Difference> locked, List<Difference> free) {
    /**
     * One device's part.
     *
     * @param stageMs the mean milliseconds in a frame, by the kernels' file
     * @param picture of the last frame, which both reach from the same state
     */
    public record Contender(DeviceInfo device, Map<String, Double> stageMs, Picture picture) {}

    /**
     * Of one field in one frame.
     *
     * @param relative the L2 norm of the difference over that of the field, or for a component over that of the velocity
     * @param largest in the field's unit
     */
    public record Difference(int frame, String field, double relative, double largest) {}

    public static Comparison run(SceneFile source, Device first, Device second, IntConsumer progress) {
        Scene scene = source.scene();
        MemoryNeed.require(scene, true, first.info());
        MemoryNeed.require(scene, true, second.info());
        Map<String, FieldData> initial = InitialFields.read(source);
        List<Difference> locked = new ArrayList<>();
        List<Difference> free = new ArrayList<>();
        Map<String, Double> firstMs = new LinkedHashMap<>();
        Map<String, Double> secondMs = new LinkedHashMap<>();
        try (Simulation reference = Simulation.start(first, scene, initial);
                Simulation other = Simulation.start(second, scene, initial)) {
            Snapshot drifting = other.snapshot();
            for (int frame = 1; frame <= scene.time().frames(); frame++) {
                Snapshot start = reference.snapshot();
                advanceTimed(first, reference, firstMs);
                other.restore(drifting);
                advanceTimed(second, other, secondMs);
                drifting = other.snapshot();
                free.addAll(differences(reference, other));

                other.restore(start);
                other.advanceFrame();
                locked.addAll(differences(reference, other));
                progress.accept(frame);
            }
            return new Comparison(
                    source.name(),
                    List.of(contender(first, reference, firstMs), contender(second, other, secondMs)),
                    locked,
                    free);
        }
    }

    private static void advanceTimed(Device device, Simulation simulation, Map<String, Double> stageMs) {
        int frames = simulation.scene().time().frames();
        Timing.millisecondsByStage(device.time(simulation::advanceFrame))
                .forEach((stage, ms) -> stageMs.merge(stage, ms / frames, Double::sum));
    }

    private static Contender contender(Device device, Simulation simulation, Map<String, Double> stageMs) {
        try (Renderer renderer = new Renderer(device)) {
            return new Contender(device.info(), stageMs, renderer.render(simulation.scene(), simulation.subject()));
        }
    }

    private static List<Difference> differences(Simulation reference, Simulation other) {
        Map<String, float[]> expected = new LinkedHashMap<>();
        reference
                .fieldNames()
                .forEach(name -> expected.put(name, reference.read(name).values()));
        // A component that is zero by symmetry holds only rounding, which is no measure of anything.
        Set<String> components = Set.of("u", "v", "w");
        double velocity = components.stream()
                .map(expected::get)
                .filter(Objects::nonNull)
                .mapToDouble(Comparison::squaredNorm)
                .sum();
        List<Difference> result = new ArrayList<>();
        expected.forEach((name, values) -> {
            float[] actual = other.read(name).values();
            double squared = 0;
            double largest = 0;
            for (int i = 0; i < values.length; i++) {
                double difference = (double) actual[i] - values[i];
                squared += difference * difference;
                largest = Math.max(largest, Math.abs(difference));
            }
            double scale = components.contains(name) ? velocity : squaredNorm(values);
            result.add(new Difference(
                    reference.stats().frame(), name, squared == 0 ? 0 : Math.sqrt(squared / scale), largest));
        });
        return result;
    }

    private static double squaredNorm(float[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> (double) values[i] * values[i])
                .sum();
    }

    public List<String> fields() {
        return locked.stream().map(Difference::field).distinct().toList();
    }

    /** The frame in which a field differed most. */
    public static Difference worst(List<Difference> differences, String field) {
        return differences.stream()
                .filter(one -> one.field.equals(field))
                .max(Comparator.comparingDouble(Difference::relative))
                .orElseThrow();
    }

    public boolean agrees(double tolerance) {
        return locked.stream().allMatch(difference -> difference.relative <= tolerance);
    }
}
