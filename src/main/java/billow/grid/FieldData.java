package billow.grid;

import billow.math.Int3;
import billow.math.Vec3;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A field on the host, with no border. x varies fastest.
 *
 * @param size the number of values along each axis
 */
@SuppressWarnings("ArrayRecordComponent") // Fields are too large to box or to copy.
public record FieldData(Int3 size, int dimensions, float[] values) {
    /** Numbers that lie on no grid. */
    public static FieldData row(float[] values) {
        return new FieldData(new Int3(values.length, 1, 1), 1, values);
    }

    public float at(int x, int y, int z) {
        return values[x + size.x() * (y + size.y() * z)];
    }

    /** Trilinear, at a position in values, clamped to the field. */
    public double sample(Vec3 position) {
        Vec3 inside = position.max(Vec3.ZERO).min(size.minus(Int3.ONE).toVec3());
        double total = 0;
        for (int corner = 0; corner < 8; corner++) {
            int bits = corner;
            Int3 node = Int3.of(axis -> (int) inside.get(axis) + ((bits >> axis) & 1));
            Vec3 weight = Vec3.all(1).minus(node.toVec3().minus(inside).abs());
            double product = weight.x() * weight.y() * weight.z();
            total += product > 0 ? product * at(node.x(), node.y(), node.z()) : 0;
        }
        return total;
    }

    public double mean() {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i])
                .average()
                .orElse(0);
    }

    /** As NumPy has it: [z, y, x], or [y, x] in 2D. */
    public static List<Integer> shape(Int3 size, int dimensions) {
        return dimensions == 2 ? List.of(size.y(), size.x()) : List.of(size.z(), size.y(), size.x());
    }
}
