package billow.grid;

import billow.math.Int3;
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
public static FieldData row(float[] values) { return new FieldData(new Int3(values.length, 1, 1), 1, values); }

public float at(int x, int y, int z) {
        return values[x + size.x() * (y + size.y() * z)];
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
