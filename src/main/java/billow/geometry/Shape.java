package billow.geometry;

import billow.math.Bounds;
import billow.math.Vec3;
import billow.scene.Body;

/** A solid in metres. It mirrors {@code kernels/common/shapes.cuh}. */
public record Shape(int kind, Vec3 centre, Vec3 axisX, Vec3 axisY, Vec3 axisZ, Vec3 extent, double bound) {
    public static Shape of(Body body, int dimensions) {
        Vec3 degrees = body.rotation().degrees();
        Vec3 extent =
                switch (body.shape()) {
                    case SPHERE -> Vec3.all(body.radius() * body.scale());
                    case BOX -> body.size().times(body.scale() / 2);
                };
        double bound = body.shape() == Body.Shape.SPHERE ? extent.x() : extent.length();
        // A rectangle is the section of a box so deep that its front and back are never the nearest faces.
        return new Shape(
                body.shape().ordinal(),
                body.position(),
                new Vec3(1, 0, 0).rotated(degrees),
                Vec3.UP.rotated(degrees),
                new Vec3(0, 0, 1).rotated(degrees),
                dimensions == 2 ? extent.with(2, bound) : extent,
                bound);
    }

    public Bounds bounds() {
        Vec3 reach = axisX.abs()
                .times(extent.x())
                .plus(axisY.abs().times(extent.y()))
                .plus(axisZ.abs().times(extent.z()));
        return Bounds.around(centre, reach.min(Vec3.all(bound)));
    }
}
