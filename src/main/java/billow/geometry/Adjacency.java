package billow.geometry;

import billow.math.Vec3;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Which triangles meet along which edges. An edge is named by the corner that it starts from: 3 × triangle + 0, 1 or 2. */
final class Adjacency {
    /** In place of an edge's twin, where it has none or several. */
    static final int NONE = -1;

    private Adjacency() {}

    static int next(int corner) {
        return corner - corner % 3 + (corner + 1) % 3;
    }

    /** For each edge, the one other between the same two vertices. */
    static int[] twins(int[] triangles) {
        int[] twins = new int[triangles.length];
        Arrays.fill(twins, NONE);
        Map<Long, Integer> first = new HashMap<>(triangles.length);
        for (int edge = 0; edge < triangles.length; edge++) {
            int a = triangles[edge];
            int b = triangles[next(edge)];
            long key = Welding.mix(Welding.mix(0, Math.min(a, b)), Math.max(a, b));
            Integer other = first.putIfAbsent(key, edge);
            if (other == null || other == NONE) {
                continue;
            }
            if (twins[other] == NONE) {
                twins[other] = edge;
                twins[edge] = other;
            } else {
                twins[twins[other]] = NONE;
                twins[other] = NONE;
                first.put(key, NONE);
            }
        }
        return twins;
    }

    /** Twice the triangle's area, along its normal. */
    static Vec3 areaOf(float[] pose, int[] triangles, int triangle) {
        Vec3 first = Model.vertex(pose, triangles[3 * triangle]);
        return Model.vertex(pose, triangles[3 * triangle + 1])
                .minus(first)
                .cross(Model.vertex(pose, triangles[3 * triangle + 2]).minus(first));
    }

    /** Union-find: the representative of an item's set. */
    static int find(int[] parents, int item) {
        int root = item;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }
}
