package billow.geometry;

import billow.grid.FieldData;
import billow.math.Int3;
import billow.math.Vec3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The closed surface of a liquid, by marching tetrahedra between the cell centres. It ends halfway to a solid cell or
 * a side, and encloses exactly what {@code kernels/volume.cu} measures.
 */
public final class Isosurface {
    /** Kuhn's six tetrahedra, as corners of a cube, each in the order that gives it a positive volume. */
    private static final int[][] TETRAHEDRA = {
        {0, 1, 3, 7}, {0, 3, 2, 7}, {0, 5, 1, 7}, {0, 4, 5, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}
    };
    /** Even permutations of a tetrahedron's corners, among which every corner and every pair comes first. */
    private static final int[][] TURNS = {
        {0, 1, 2, 3}, {1, 2, 0, 3}, {2, 3, 0, 1}, {3, 0, 2, 1}, {0, 2, 3, 1}, {1, 3, 2, 0}
    };
    /** Keeps vertices apart, so that programs that weld them find the same mesh. */
    private static final double MARGIN = 1e-3;

    private final FieldData phi;
    private final FieldData solid;
    private final Map<Long, Integer> numbers = new HashMap<>();
    private final List<Vec3> points = new ArrayList<>();
    private final List<Vec3> normals = new ArrayList<>();
    private final IntStream.Builder corners = IntStream.builder();
    private final int[] triangles;

    public Isosurface(FieldData phi, FieldData solid) {
        this.phi = phi;
        this.solid = solid;
        for (int z = -1; z < phi.size().z(); z++) {
            for (int y = -1; y < phi.size().y(); y++) {
                for (int x = -1; x < phi.size().x(); x++) {
                    int wet = 0;
                    for (int corner = 0; corner < 8; corner++) {
                        wet |= valueAt(x + (corner & 1), y + ((corner >> 1) & 1), z + (corner >> 2)) < 0
                                ? 1 << corner
                                : 0;
                    }
                    for (int i = 0; i < TETRAHEDRA.length && wet % 255 != 0; i++) {
                        cut(new Int3(x, y, z), TETRAHEDRA[i], wet);
                    }
                }
            }
        }
        triangles = corners.build().toArray();
    }

    /** NaN in solids and outside. */
    private float valueAt(int x, int y, int z) {
        Int3 size = phi.size();
        return x < 0 || y < 0 || z < 0 || x >= size.x() || y >= size.y() || z >= size.z() || solid.at(x, y, z) != 0
                ? Float.NaN
                : phi.at(x, y, z);
    }

    private float valueAt(Int3 cell) {
        return valueAt(cell.x(), cell.y(), cell.z());
    }

    private void cut(Int3 cube, int[] tetrahedron, int wetCorners) {
        for (int[] turn : TURNS) {
            int[] c = {tetrahedron[turn[0]], tetrahedron[turn[1]], tetrahedron[turn[2]], tetrahedron[turn[3]]};
            int wet = 0;
            for (int i = 0; i < 4; i++) {
                wet |= ((wetCorners >> c[i]) & 1) << i;
            }
            if (wet == 0b0001) {
                triangle(vertex(cube, c[0], c[1]), vertex(cube, c[0], c[2]), vertex(cube, c[0], c[3]));
                return;
            } else if (wet == 0b1110) {
                triangle(vertex(cube, c[1], c[0]), vertex(cube, c[3], c[0]), vertex(cube, c[2], c[0]));
                return;
            } else if (wet == 0b0011) {
                triangle(vertex(cube, c[0], c[2]), vertex(cube, c[0], c[3]), vertex(cube, c[1], c[3]));
                triangle(vertex(cube, c[0], c[2]), vertex(cube, c[1], c[3]), vertex(cube, c[1], c[2]));
                return;
            }
        }
    }

    private void triangle(int a, int b, int c) {
        corners.add(a).add(b).add(c);
    }

    private int vertex(Int3 cube, int wetCorner, int dryCorner) {
        Int3 wet = cube.plus(Int3.of(axis -> (wetCorner >> axis) & 1));
        Int3 dry = cube.plus(Int3.of(axis -> (dryCorner >> axis) & 1));
        long cell = wet.x() + phi.size().x() * (wet.y() + (long) phi.size().y() * wet.z());
        return numbers.computeIfAbsent(16 * cell + (wetCorner ^ dryCorner) + (wetCorner < dryCorner ? 8 : 0), key -> {
            boolean atWall = Float.isNaN(valueAt(dry));
            double share =
                    atWall ? 0.5 : Math.max(MARGIN, Math.min(1 - MARGIN, valueAt(wet) / (valueAt(wet) - valueAt(dry))));
            Vec3 way = dry.minus(wet).toVec3();
            Vec3 normal = atWall
                    ? towardsWalls(wet)
                    : slope(wet).times(1 - share).plus(slope(dry).times(share));
            points.add(wet.toVec3().plus(way.times(share)).plus(Vec3.all(0.5)));
            normals.add((normal.length() > 1e-20 ? normal : way).normalized());
            return points.size() - 1;
        });
    }

    private Vec3 slope(Int3 cell) {
        return Vec3.of(axis -> riseTo(cell, cell.plus(Int3.unit(axis))) - riseTo(cell, cell.minus(Int3.unit(axis))));
    }

    private double riseTo(Int3 cell, Int3 other) {
        return Float.isNaN(valueAt(other)) ? 0 : valueAt(other) - valueAt(cell);
    }

    private Vec3 towardsWalls(Int3 cell) {
        return Vec3.of(axis -> Boolean.compare(
                Float.isNaN(valueAt(cell.plus(Int3.unit(axis)))), Float.isNaN(valueAt(cell.minus(Int3.unit(axis))))));
    }

    /** In cells. */
    public List<Vec3> points() {
        return points;
    }

    public List<Vec3> normals() {
        return normals;
    }

    /** Anticlockwise from outside. */
    public int[] triangles() {
        return triangles;
    }
}
