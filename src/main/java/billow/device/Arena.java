package billow.device;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Buffers that are freed together. */
public final class Arena implements AutoCloseable {
    private final Device device;
    private final List<Buffer> buffers = new ArrayList<>();

    private final List<Runnable> releases = new ArrayList<>();

    /** Something that several arenas use. */
    static final class Shared {
        final Arena arena;
        final Object value;
        int users;

        Shared(Arena arena, Object value) {
            this.arena = arena;
            this.value = value;
        }
    }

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

    /** The one thing with this key on the device. It is built in an arena of its own, which closes with its last user. */
    public <T> T shared(Object key, Class<T> type, Function<Arena, T> constructor) {
        Shared shared = device.shared.computeIfAbsent(
                key, absent -> build(device, own -> new Shared(own, requireNonNull(constructor.apply(own)))));
        shared.users++;
        releases.add(() -> {
            if (--shared.users == 0) {
                device.shared.remove(key);
                shared.arena.close();
            }
        });
        return type.cast(shared.value);
    }

    public void handOver(Buffer buffer, Arena other) {
        buffers.remove(buffer);
        other.buffers.add(buffer);
    }

    @Override
    public void close() {
        releases.forEach(Runnable::run);
        releases.clear();
        buffers.forEach(Buffer::close);
        buffers.clear();
    }
}
