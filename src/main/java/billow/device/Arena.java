package billow.device;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Buffers that are freed together. */
public final class Arena implements AutoCloseable {
    private final Device device;
    private final List<Buffer> buffers = new ArrayList<>();

    public Arena(Device device) {
        this.device = device;
    }

    /** Builds the owner of a new arena. If that fails, what it had allocated is freed. */
    public static <T> T build(Device device, Function<Arena, T> constructor) {
        Arena arena = new Arena(device);
        try {
            return constructor.apply(arena);
        } catch (RuntimeException | Error e) {
            arena.close();
            throw e;
        }
    }

    public Device device() {
        return device;
    }

    public Buffer allocate(BufferSpec spec) {
        Buffer buffer = device.allocate(spec);
        buffers.add(buffer);
        return buffer;
    }

    public Buffer allocate(String name, Element element, long length) {
        return allocate(new BufferSpec(name, element, length));
    }

    /** A buffer that holds the given words, or one zero if there are none. */
    public Buffer constant(String name, int[] words) {
        Buffer buffer = allocate(name, Element.INT, Math.max(1, words.length));
        buffer.write(0, words);
        return buffer;
    }

    @Override
    public void close() {
        buffers.forEach(Buffer::close);
        buffers.clear();
    }
}
