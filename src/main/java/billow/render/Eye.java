package billow.render;

import billow.device.Range;
import billow.math.Bounds;
import billow.math.Int3;
import billow.math.Vec3;
import billow.scene.Camera;
import billow.scene.Domain;
import billow.scene.Pixels;
import billow.scene.Scene;
import java.util.Objects;
import java.util.stream.Stream;

/** A camera placed in the world. */
public record Eye(Vec3 position, Vec3 forward, Vec3 right, Vec3 up, double tanHalfFov, Vec3 target) {
    private static final double MARGIN = 1.04;

    /** A window that is narrower than the scene's own picture still shows this much of that picture's width. */
    private static final double WIDTH_KEPT = 0.85;

    public static Eye of(Scene scene, double aspect) {
        Camera camera = scene.camera();
        Domain domain = scene.domain();
        Bounds bounds = domain.bounds();
        boolean flat = domain.dimensions() == 2;
        double azimuth = flat ? 0 : camera.azimuth();
        Vec3 back = Vec3.towards(azimuth, flat ? 0 : camera.elevation());
        Vec3 right = Vec3.towards(azimuth + 90, 0);
        Vec3 up = back.cross(right);
        Vec3 target = Objects.requireNonNullElse(camera.target(), bounds.centre());
        double tan = Math.tan(Math.toRadians(camera.fov()) / 2)
                * Math.max(1, WIDTH_KEPT * scene.render().size().aspect() / aspect);
        double fitting = bounds.corners()
                .map(corner -> corner.minus(target))
                .mapToDouble(corner -> corner.dot(back)
                        + MARGIN * Math.max(Math.abs(corner.dot(up)), Math.abs(corner.dot(right)) / aspect) / tan)
                .max()
                .orElseThrow();
        Vec3 position = target.plus(back.times(Objects.requireNonNullElse(camera.distance(), fitting)));
        return new Eye(position, back.times(-1), right, up, tan, target);
    }

    public double distance() {
        return target.minus(position).length();
    }

    /** The direction through a point of the picture, in pixels from its top left corner. It is not of unit length. */
    public Vec3 through(double x, double y, Pixels size) {
        double pixel = pixelAngle(size);
        return forward.plus(right.times((x - size.width() / 2.0) * pixel))
                .minus(up.times((y - size.height() / 2.0) * pixel));
    }

    /** Where a point shows, in pixels, with its distance in front of the camera as z. */
    public Vec3 project(Vec3 point, Pixels size) {
        Vec3 offset = point.minus(position);
        double depth = offset.dot(forward);
        double scale = 1 / (depth * pixelAngle(size));
        return new Vec3(
                size.width() / 2.0 + offset.dot(right) * scale, size.height() / 2.0 - offset.dot(up) * scale, depth);
    }

    double pixelAngle(Pixels size) {
        return 2 * tanHalfFov / size.height();
    }

    /** The pixels in which a box may show. */
    Range pixelsOf(Bounds box, Pixels size) {
        return pixelsOf(box.corners(), size);
    }

    Range pixelsOf(Stream<Vec3> corners, Pixels size) {
        Range all = Range.of(size.width(), size.height());
        Bounds shown = Bounds.of(corners.map(corner -> project(corner, size)));
        if (shown.min().z() <= 1e-9) {
            return all;
        }
        Vec3 low = shown.min().max(Vec3.ZERO).min(Vec3.all(1e6));
        Vec3 high = shown.max().max(Vec3.ZERO).min(Vec3.all(1e6));
        return all.part(
                new Int3((int) low.x() - 1, (int) low.y() - 1, 0), new Int3((int) high.x() + 2, (int) high.y() + 2, 1));
    }
}
