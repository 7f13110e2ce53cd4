package billow.api;

import billow.error.InputException;
import billow.math.Vec3;
import billow.render.Eye;

/**
 * A pinhole camera.
 *
 * @param position where it is
 * @param target the point that it looks at
 * @param up the direction that is up in the picture
 * @param fov the angle from the bottom of the picture to its top, in degrees
 */
public record Camera(Vector position, Vector target, Vector up, double fov) {
    Eye eye() {
        Vec3 forward = target.in(3).minus(position.in(3)).normalized();
        Vec3 right = forward.cross(up.in(3)).normalized();
        if (!(Double.isFinite(right.length()) && fov > 0 && fov < 180)) {
            throw new InputException(
                    "A camera needs a target apart from its position, an up that is across its view, and a fov under 180.");
        }
        return new Eye(
                position.in(3), forward, right, right.cross(forward), Math.tan(Math.toRadians(fov) / 2), target.in(3));
    }
}
