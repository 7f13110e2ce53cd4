package billow.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Joins vertices that coincide in every pose, and drops unused vertices and degenerate and repeated triangles. */
final class Welding {
    /** Vertices closer than about this share of the model's size are one. */
    private static final double TOLERANCE = 1e-6;

    private Welding() {}

    static Model weld(Model model) {
        double step = Math.max(model.bounds().size().largest() * TOLERANCE, Double.MIN_NORMAL);
        Map<Long, Integer> numbers = new HashMap<>();
        List<Integer> kept = new ArrayList<>();
        int[] welded = new int[model.vertexCount()];
        Arrays.fill(welded, -1);
        for (int vertex : model.triangles()) {
            if (welded[vertex] < 0) {
                welded[vertex] = numbers.computeIfAbsent(fingerprint(model, vertex, step), key -> {
                    kept.add(vertex);
                    return kept.size() - 1;
                });
            }
        }
        Set<Long> seen = new HashSet<>();
        IntStream.Builder triangles = IntStream.builder();
        for (int corner = 0; corner < model.triangles().length; corner += 3) {
            int[] own = {
                welded[model.triangles()[corner]],
                welded[model.triangles()[corner + 1]],
                welded[model.triangles()[corner + 2]]
            };
            int[] sorted = own.clone();
            Arrays.sort(sorted);
            if (sorted[0] != sorted[1]
                    && sorted[1] != sorted[2]
                    && seen.add(mix(mix(mix(0, sorted[0]), sorted[1]), sorted[2]))) {
                IntStream.of(own).forEach(triangles);
            }
        }
        return new Model(
                model.poses().stream().map(pose -> select(pose, kept)).toList(),
                model.duration(),
                triangles.build().toArray());
    }

    /** With 64 bits, two different places share one about once in ten million meshes of a million vertices. */
    private static long fingerprint(Model model, int vertex, double step) {
        long hash = 0;
        for (float[] pose : model.poses()) {
            for (int axis = 0; axis < 3; axis++) {
                hash = mix(hash, Math.round(pose[3 * vertex + axis] / step));
            }
        }
        return hash;
    }

    static long mix(long hash, long value) {
        long mixed = (hash ^ (value + 0x632be59bd9b4e019L)) * 0x9e3779b97f4a7c15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xd6e8feb86659fd93L;
        return mixed ^ (mixed >>> 32);
    }

    private static float[] select(float[] pose, List<Integer> vertices) {
        float[] selected = new float[3 * vertices.size()];
        IntStream.range(0, vertices.size())
                .forEach(i -> System.arraycopy(pose, 3 * vertices.get(i), selected, 3 * i, 3));
        return selected;
    }
}
