package billow.math;

import java.util.function.IntToDoubleFunction;

/** A point or direction. A kernel sees a {@code vec3} of floats. */
public record Vec3(double x, double y, double z) {
    public static final Vec3 ZERO = new Vec3(0, 0, 0);
    public static final Vec3 UP = new Vec3(0, 1, 0);

    public static Vec3 of(IntToDoubleFunction alongAxis) {
        return new Vec3(alongAxis.applyAsDouble(0), alongAxis.applyAsDouble(1), alongAxis.applyAsDouble(2));
    }

    public static Vec3 all(double value) {
        return new Vec3(value, value, value);
    }

    /** The unit vector turned from +z towards +x by {@code azimuth}, and raised by {@code elevation}; in degrees. */
    public static Vec3 towards(double azimuth, double elevation) {
        double around = Math.toRadians(azimuth);
        double up = Math.toRadians(elevation);
        return new Vec3(Math.sin(around) * Math.cos(up), Math.sin(up), Math.cos(around) * Math.cos(up));
    }

    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Vec3 with(int axis, double value) {
        return of(a -> a == axis ? value : get(a));
    }

    public Vec3 plus(Vec3 other) {
        return new Vec3(x + other.x, y + other.y, z + other.z);
    }

    public Vec3 minus(Vec3 other) {
        return new Vec3(x - other.x, y - other.y, z - other.z);
    }

    public Vec3 times(double factor) {
        return new Vec3(x * factor, y * factor, z * factor);
    }

    public Vec3 min(Vec3 other) {
        return of(axis -> Math.min(get(axis), other.get(axis)));
    }

    public Vec3 max(Vec3 other) {
        return of(axis -> Math.max(get(axis), other.get(axis)));
    }

    public Vec3 abs() {
        return of(axis -> Math.abs(get(axis)));
    }

    public double dot(Vec3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vec3 cross(Vec3 other) {
        return new Vec3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public double largest() {
        return Math.max(x, Math.max(y, z));
    }

    public Vec3 normalized() {
        return times(1 / length());
    }

    /** Turned about x, then y, then z, by the components of {@code degrees}. */
    public Vec3 rotated(Vec3 degrees) {
        Vec3 result = this;
        for (int axis = 0; axis < 3; axis++) {
            double angle = Math.toRadians(degrees.get(axis));
            int first = (axis + 1) % 3;
            int second = (axis + 2) % 3;
            double a = result.get(first);
            double b = result.get(second);
            result = result.with(first, a * Math.cos(angle) - b * Math.sin(angle))
                    .with(second, a * Math.sin(angle) + b * Math.cos(angle));
        }
        return result;
    }
}
