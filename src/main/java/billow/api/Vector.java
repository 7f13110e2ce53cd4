package billow.api;

import billow.error.InputException;
import billow.math.Vec3;

/**
 * A point or direction in metres. y is up, and in a 2D scene z is ignored.
 *
 * @param x to the right
 * @param y up
 * @param z towards the front
 */
public record Vector(double x, double y, double z) {
    /** Refuses what is not finite. */
    public Vector {
        if (!Double.isFinite(x + y + z)) {
            throw new InputException("A vector must be finite, not [" + x + ", " + y + ", " + z + "].");
        }
    }

    Vec3 in(int dimensions) {
        return new Vec3(x, y, dimensions == 2 ? 0 : z);
    }
}
