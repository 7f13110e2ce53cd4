package billow.geometry;

import billow.math.Bounds;
import billow.math.Vec3;
import java.util.List;
import java.util.stream.Stream;

/** A solid at one moment, in metres. It mirrors {@code kernels/common/shapes.cuh}, which says what the extent means. */
public record Shape(
        int kind, Vec3 centre, Vec3 axisX, Vec3 axisY, Vec3 axisZ, Vec3 extent, double scale, double bound) {
    private static final int SPHERE = 0;
    private static final int BOX = 1;
    static final int MESH = 5;

    public static Shape ball(Vec3 centre, double radius) {
        return upright(SPHERE, centre, Vec3.all(radius), radius);
    }

    /** One that is known only by its cells, as a mesh is. */
    public static Shape ofCells(Bounds bounds) {
        return upright(
                MESH, bounds.centre(), bounds.size().times(0.5), bounds.size().length() / 2);
    }

    private static Shape upright(int kind, Vec3 centre, Vec3 extent, double bound) {
        return new Shape(kind, centre, new Vec3(1, 0, 0), Vec3.UP, new Vec3(0, 0, 1), extent, 1, bound);
    }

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

    /** Larger by a margin all round, unless it is a mesh. */
    public Shape grown(double margin) {
        return kind == MESH
                ? this
                : new Shape(
                        kind, centre, axisX, axisY, axisZ, extent.plus(Vec3.all(margin)), scale, bound + 2 * margin);
    }

    /** An upright box, with each face that lies in a side of the domain moved out, so that it is not taken for a surface. */
    public Shape pastSides(Bounds domain, double margin) {
        if (kind != BOX || axisX.x() != 1 || axisY.y() != 1) {
            return this;
        }
        Bounds box = Bounds.around(centre, extent);
        double near = 0.01 * margin;
        Bounds wider = new Bounds(
                Vec3.of(axis -> box.min().get(axis)
                        - (box.min().get(axis) < domain.min().get(axis) + near ? margin : 0)),
                Vec3.of(axis -> box.max().get(axis)
                        + (box.max().get(axis) > domain.max().get(axis) - near ? margin : 0)));
        return upright(
                BOX, wider.centre(), wider.size().times(0.5), wider.size().length() / 2);
    }

    /** Of a box that is turned with it. */
    public Stream<Vec3> corners() {
        return Bounds.around(Vec3.ZERO, extent)
                .corners()
                .map(corner -> centre.plus(axisX.times(corner.x()))
                        .plus(axisY.times(corner.y()))
                        .plus(axisZ.times(corner.z())));
    }
}
