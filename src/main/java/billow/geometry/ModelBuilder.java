package billow.geometry;

import billow.math.Bounds;
import billow.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Puts a model together from patches. */
public final class ModelBuilder {
    /** A point of a patch, by two parameters from 0 to 1. */
    public interface Patch {
        Vec3 at(double s, double t);
    }

    private final List<Vec3> vertices = new ArrayList<>();
    private final List<Integer> triangles = new ArrayList<>();

    /** Seams and poles are left for welding to close. */
    public ModelBuilder patch(int columns, int rows, Patch patch) {
        int first = vertices.size();
        for (int row = 0; row <= rows; row++) {
            for (int column = 0; column <= columns; column++) {
                vertices.add(patch.at((double) column / columns, (double) row / rows));
                if (row < rows && column < columns) {
                    int corner = first + column + row * (columns + 1);
                    IntStream.of(0, 1, columns + 2, 0, columns + 2, columns + 1)
                            .forEach(offset -> triangles.add(corner + offset));
                }
            }
        }
        return this;
    }

    /** One of a box's two faces across an axis. It is cut along the same diagonal whichever way it faces. */
    public void face(Bounds box, int axis, boolean far, boolean outwards) {
        patch(1, 1, (s, t) -> {
            Vec3 share = Vec3.ZERO
                    .with(axis, far ? 1 : 0)
                    .with((axis + 1) % 3, far == outwards ? s : t)
                    .with((axis + 2) % 3, far == outwards ? t : s);
            return Vec3.of(a -> (share.get(a) == 0 ? box.min() : box.max()).get(a));
        });
    }

    /** A closed surface around the z axis: {@code section} gives the point at an angle, a share of the way along. */
    public ModelBuilder tube(int around, int along, Patch section) {
        return patch(around, along, (s, t) -> section.at(2 * Math.PI * (s % 1), t));
    }

    int triangleCount() {
        return triangles.size() / 3;
    }

    public Model build() {
        float[] pose = new float[3 * vertices.size()];
        IntStream.range(0, vertices.size()).forEach(i -> Model.put(pose, i, vertices.get(i)));
        return new Model(
                List.of(pose), 0, triangles.stream().mapToInt(Integer::intValue).toArray());
    }
}
