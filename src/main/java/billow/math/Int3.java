package billow.math;

import java.util.function.IntUnaryOperator;

/** Three whole numbers: a cell, a size or a set of strides. A kernel sees an {@code ivec3}. */
public record Int3(int x, int y, int z) {
    public static final Int3 ZERO = new Int3(0, 0, 0);
    public static final Int3 ONE = new Int3(1, 1, 1);

    public static Int3 of(IntUnaryOperator alongAxis) {
        return new Int3(alongAxis.applyAsInt(0), alongAxis.applyAsInt(1), alongAxis.applyAsInt(2));
    }

    public static Int3 unit(int axis) {
        return of(a -> a == axis ? 1 : 0);
    }

    public int get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Int3 plus(Int3 other) {
        return new Int3(x + other.x, y + other.y, z + other.z);
    }

    public Int3 minus(Int3 other) {
        return new Int3(x - other.x, y - other.y, z - other.z);
    }

    /** The number of blocks of the given edge that cover this size. */
    public Int3 blocksOf(int edge) {
        return of(axis -> (get(axis) + edge - 1) / edge);
    }

    public long product() {
        return (long) x * y * z;
    }

    public int largest() {
        return Math.max(x, Math.max(y, z));
    }

    public Vec3 toVec3() {
        return new Vec3(x, y, z);
    }

    @Override
    public String toString() {
        return x + " x " + y + " x " + z;
    }
}
