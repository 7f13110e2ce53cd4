package billow.geometry;

import billow.math.Bounds;
import billow.math.Vec3;
import java.util.List;

/** A solid at one moment, in metres. It mirrors {@code kernels/common/shapes.cuh}, which says what the extent means. */
public record Shape(
        int kind, Vec3 centre, Vec3 axisX, Vec3 axisY, Vec3 axisZ, Vec3 extent, double scale, double bound) {
    private static final int BOX = 1;

    public Bounds bounds() {
        Vec3 reach = axisX.abs()
                .times(extent.x())
                .plus(axisY.abs().times(extent.y()))
                .plus(axisZ.abs().times(extent.z()));
        return Bounds.around(centre, reach.min(Vec3.all(bound)));
    }

    /** A box that is too thin to cover an unbroken wall of cells, made just thick enough. */
    public Shape blocking(double cellSize) {
        List<Vec3> axes = List.of(axisX, axisY, axisZ);
        Vec3 least = Vec3.of(axis -> 0.5 * cellSize * axes.get(axis).abs().dot(Vec3.all(1)));
        Vec3 thick = Vec3.of(
                axis -> extent.get(axis) < 0.999 * least.get(axis) ? 1.001 * least.get(axis) : extent.get(axis));
        return kind == BOX ? new Shape(kind, centre, axisX, axisY, axisZ, thick, scale, thick.length()) : this;
    }
}
