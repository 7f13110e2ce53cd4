package billow.geometry;

import billow.math.Bounds;
import billow.math.Vec3;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A mesh's triangles in the order of a tree's leaves, with its vertices split along creases for smooth shading. */
public final class DrawnMesh {
    /** As in {@code kernels/common/bvh.cuh}. */
    private static final int LEAF_TRIANGLES = 4;

    /** Edges that bend more than 45 degrees stay sharp. */
    private static final double CREASE_COSINE = 0.707;

    private final Mesh mesh;
    private final int leaves;
    private final int[] corners;
    /** The mesh's vertex for each of these. */
    private final int[] sources;

    public DrawnMesh(Mesh mesh) {
        this.mesh = mesh;
        int count = mesh.firstCap();
        leaves = Integer.highestOneBit(2 * ((count + LEAF_TRIANGLES - 1) / LEAF_TRIANGLES) - 1);
        int[] given = mesh.model().triangles();
        float[] rest = mesh.model().poses().get(0);
        float[] centres = new float[3 * count];
        for (int corner = 0; corner < 3 * count; corner++) {
            for (int axis = 0; axis < 3; axis++) {
                centres[corner - corner % 3 + axis] += rest[3 * given[corner] + axis];
            }
        }
        int[] order = IntStream.range(0, count).toArray();
        sort(order, centres, 0, leaves * LEAF_TRIANGLES);
        int[] sorted = IntStream.range(0, 3 * count)
                .map(corner -> given[3 * order[corner / 3] + corner % 3])
                .toArray();

        int[] groups = smoothGroups(sorted, rest);
        int[] firsts = IntStream.range(0, groups.length)
                .filter(corner -> groups[corner] == corner)
                .toArray();
        corners = IntStream.range(0, groups.length)
                .map(corner -> Arrays.binarySearch(firsts, Adjacency.find(groups, corner)))
                .toArray();
        sources = IntStream.of(firsts).map(corner -> sorted[corner]).toArray();
    }

    /** Splits the triangles that fill some leaves, at the middle leaf, along the axis on which they are widest. */
    private static void sort(int[] order, float[] centres, int from, int room) {
        int to = Math.min(order.length, from + room);
        if (room <= LEAF_TRIANGLES || from >= to) {
            return;
        }
        Vec3 size = Bounds.of(Arrays.stream(order, from, to).mapToObj(triangle -> Model.vertex(centres, triangle)))
                .size();
        int axis = size.x() == size.largest() ? 0 : size.y() == size.largest() ? 1 : 2;
        long[] keyed = Arrays.stream(order, from, to)
                .mapToLong(triangle -> {
                    int bits = Float.floatToIntBits(centres[3 * triangle + axis]);
                    return (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << 32 | triangle;
                })
                .sorted()
                .toArray();
        IntStream.range(from, to).forEach(i -> order[i] = (int) keyed[i - from]);
        sort(order, centres, from, room / 2);
        sort(order, centres, from + room / 2, room / 2);
    }

    /** Union-find over the corners that share a normal. */
    private static int[] smoothGroups(int[] triangles, float[] pose) {
        int[] groups = IntStream.range(0, triangles.length).toArray();
        int[] twins = Adjacency.twins(triangles);
        for (int edge = 0; edge < twins.length; edge++) {
            int twin = twins[edge];
            if (twin != Adjacency.NONE
                    && triangles[Adjacency.next(twin)] == triangles[edge]
                    && Adjacency.areaOf(pose, triangles, edge / 3)
                                    .normalized()
                                    .dot(Adjacency.areaOf(pose, triangles, twin / 3)
                                            .normalized())
                            > CREASE_COSINE) {
                groups[Adjacency.find(groups, edge)] = Adjacency.find(groups, Adjacency.next(twin));
            }
        }
        return groups;
    }

    public int leaves() {
        return leaves;
    }

    public int[] corners() {
        return corners;
    }

    public int vertexCount() {
        return sources.length;
    }

    /** Four floats for each position, and then four for each normal. */
    public float[] vectorsAt(double seconds) {
        float[] pose = mesh.model().poseAt(seconds);
        float[] vectors = new float[8 * sources.length];
        float[] points = new float[3 * sources.length];
        for (int vertex = 0; vertex < sources.length; vertex++) {
            System.arraycopy(pose, 3 * sources[vertex], points, 3 * vertex, 3);
            System.arraycopy(pose, 3 * sources[vertex], vectors, 4 * vertex, 3);
        }
        Vec3[] sums = new Vec3[sources.length];
        Arrays.fill(sums, Vec3.ZERO);
        for (int corner = 0; corner < corners.length; corner++) {
            sums[corners[corner]] = sums[corners[corner]].plus(Adjacency.areaOf(points, corners, corner / 3));
        }
        for (int i = 0; i < 3 * sources.length; i++) {
            vectors[4 * (sources.length + i / 3) + i % 3] =
                    (float) (sums[i / 3].get(i % 3) / Math.max(sums[i / 3].length(), 1e-300));
        }
        return vectors;
    }
}
