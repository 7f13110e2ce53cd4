package billow.device;

import billow.math.Int3;

/**
 * The elements that a launch covers.
 *
 * @param share how much of its buffers the launch works on, from 0 to 1
 */
public record Range(Int3 origin, Int3 size, double share) {
    /** For a team kernel, or a kernel of one element. */
    public static final Range SINGLE = of(1);

    public static Range of(int length) {
        return of(length, 1);
    }

    public static Range of(int width, int height) {
        return of(new Int3(width, height, 1));
    }

    public static Range of(Int3 size) {
        return new Range(Int3.ZERO, size, 1);
    }

    /** What lies within this range from {@code from} up to but excluding {@code to}. It may be empty. */
    public Range part(Int3 from, Int3 to) {
        Int3 end = origin.plus(size);
        Int3 first = Int3.of(axis -> Math.min(end.get(axis), Math.max(from.get(axis), origin.get(axis))));
        Int3 extent =
                Int3.of(axis -> Math.max(first.get(axis), Math.min(to.get(axis), end.get(axis))) - first.get(axis));
        return new Range(first, extent, share * (double) extent.product() / (double) Math.max(1, size.product()));
    }

    public long elements() {
        return size.product();
    }
}
