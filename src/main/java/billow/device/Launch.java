package billow.device;

import billow.device.source.Parameter;
import billow.device.source.Signature;
import billow.math.Int3;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A kernel with checked arguments, sorted by kind. Two launches are equal when they do the same thing. */
public final class Launch {
    private final Signature signature;
    private final Range range;
    private final List<Buffer> buffers;
    private final List<Slot> slots;
    private final int[] words;

    Launch(Signature signature, Range range, List<Buffer> buffers, List<Slot> slots, int[] words) {
        this.signature = signature;
        this.range = range;
        this.buffers = buffers;
        this.slots = slots;
        this.words = words;
    }

    public Signature signature() {
        return signature;
    }

    public Range range() {
        return range;
    }

    /** One for each of {@link Signature#fields()}. */
    public List<Buffer> buffers() {
        return buffers;
    }

    /** One for each of {@link Signature#totals()}. */
    public List<Slot> slots() {
        return slots;
    }

    /** The bits of all the plain values, flattened. Not to be changed. */
    public int[] words() {
        return words;
    }

    /** How many GPU groups cover the range. */
    public Int3 groups() {
        Int3 group = signature.groupSize();
        return Int3.of(axis -> (range.size().get(axis) + group.get(axis) - 1) / group.get(axis));
    }

    /** The least traffic that the launch needs: each buffer once, and twice if it is updated in place. */
    public long bytesMoved() {
        double bytes = 0;
        for (int i = 0; i < buffers.size(); i++) {
            BufferSpec spec = buffers.get(i).spec();
            boolean updated = signature.fields().get(i).access() == Parameter.Access.UPDATES;
            if (updated || buffers.indexOf(buffers.get(i)) == i) {
                bytes += (double) spec.payload() * spec.element().bytes() * (updated ? 2 : 1);
            }
        }
        return Math.round(bytes * range.share());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Launch launch
                && signature.equals(launch.signature)
                && range.equals(launch.range)
                && buffers.equals(launch.buffers)
                && slots.equals(launch.slots)
                && Arrays.equals(words, launch.words);
    }

    @Override
    public int hashCode() {
        return Objects.hash(signature, range, buffers, slots, Arrays.hashCode(words));
    }
}
