package billow.device;

import billow.device.source.KernelLibrary;
import billow.error.DeviceException;
import billow.error.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Somewhere that kernels run. Work is done in the order given. A device belongs to the thread that opened it. */
public abstract class Device implements AutoCloseable {
    final Map<Object, Arena.Shared> shared = new HashMap<>();
    final ValuePacker packer = new ValuePacker();
    private final KernelLibrary library;
    private final Thread owner = Thread.currentThread();
    private final Set<Buffer> live = new LinkedHashSet<>();
    private long allocations;
    private LongConsumer budget = bytes -> {};
    private boolean closed;
    private @Nullable List<Timing> timings;
    private @Nullable List<Launch> recording;

    protected Device(KernelLibrary library) {
        this.library = library;
    }

    public abstract DeviceInfo info();

    /** A buffer full of zeros. */
    public final Buffer allocate(BufferSpec spec) {
        requireUsable();
        if (spec.length() < 1) {
            throw new IllegalArgumentException("Buffer '" + spec.name() + "' has no elements");
        }
        if (spec.bytes() > info().maxBufferBytes()) {
            throw new DeviceException(Wording.format(
                    "'%s' needs %s, but %s allows %s in one buffer. Lower domain.resolution or render.size.",
                    spec.name(),
                    Wording.bytes(spec.bytes()),
                    info().backend(),
                    Wording.bytes(info().maxBufferBytes())));
        }
        budget.accept(allocatedBytes() + spec.bytes());
        Buffer buffer = create(spec);
        live.add(buffer);
        allocations++;
        return buffer;
    }

    /**
     * Runs a kernel on every element of a range.
     *
     * @throws IllegalArgumentException if the arguments do not fit the kernel's signature
     */
    public final Launch launch(String kernel, Range range, Object... arguments) {
        requireUsable();
        Launch launch = new LaunchBinder(this, library.signature(kernel)).bind(range, Arguments.spread(arguments));
        if (range.elements() == 0) {
            launch.slots().forEach(slot -> slot.buffer().write(slot.index(), new float[1]));
        } else if (recording != null) {
            recording.add(launch);
        } else if (timings == null) {
            execute(launch);
        } else {
            timings.add(new Timing(launch, executeTimed(launch)));
        }
        return launch;
    }

    /** Runs a body that does nothing but launch kernels. If it often launches the same ones, they may go as one. */
    public final void batch(Runnable body) {
        if (timings == null) {
            executeBatch(record(body));
        } else {
            body.run();
        }
    }

    /** Repeats such a body, which launches the same kernels each time. */
    public final void repeat(int times, Runnable body) {
        executeRounds(record(body), times);
    }

    /**
     * Repeats such a body while {@code proceed}, which reads from the device, says so; at most {@code limit} times. To be
     * read a GPU must stop, so it runs the {@code expected} rounds first: a round too many must change nothing that matters.
     */
    public final void repeatWhile(BooleanSupplier proceed, int expected, int limit, Runnable body) {
        List<Launch> round = record(body);
        int done = 0;
        for (int rounds = isAsynchronous() ? Math.max(1, expected) : 0;
                ;
                rounds = isAsynchronous() ? Math.max(2, done / 2) : 1) {
            executeRounds(round, Math.min(rounds, limit - done));
            done += rounds;
            if (!proceed.getAsBoolean() || done >= limit) {
                return;
            }
        }
    }

    private List<Launch> record(Runnable body) {
        List<Launch> launches = new ArrayList<>();
        recording = launches;
        try {
            body.run();
        } finally {
            recording = null;
        }
        return launches;
    }

    private void executeRounds(List<Launch> round, int times) {
        if (timings == null) {
            executeRepeatedly(round, times);
            return;
        }
        for (int i = 0; i < times; i++) {
            for (Launch launch : round) {
                timings.add(new Timing(launch, executeTimed(launch)));
            }
        }
    }

    /** Waits until all the work given so far is done. */
    public abstract void finish();

    /** False once the device has been lost. */
    public final boolean isWorking() {
        try {
            finish();
            return true;
        } catch (RuntimeException e) {
            return false;
        }
    }

    /** Does some work with every launch timed on its own, by the device's clock. */
    public final List<Timing> time(Runnable work) {
        List<Timing> result = new ArrayList<>();
        timings = result;
        try {
            work.run();
        } finally {
            timings = null;
        }
        return result;
    }

    /** Before each allocation, {@code guard} is told how many bytes would then be held, and may throw. */
    public final void setBudget(LongConsumer guard) {
        budget = guard;
    }

    public final long allocatedBytes() {
        return live.stream().mapToLong(buffer -> buffer.spec().bytes()).sum();
    }

    /** How many buffers have ever been allocated. */
    public final long allocations() {
        return allocations;
    }

    /** Also frees the buffers that are still open. */
    @Override
    public final void close() {
        if (closed) {
            return;
        }
        try {
            List.copyOf(live).forEach(Buffer::close);
        } finally {
            closed = true;
            release();
        }
    }

    protected abstract Buffer create(BufferSpec spec);

    protected abstract void execute(Launch launch);

    protected void executeBatch(List<Launch> launches) {
        executeRepeatedly(launches, 1);
    }

    protected void executeRepeatedly(List<Launch> round, int times) {
        for (int i = 0; i < times; i++) {
            for (Launch launch : round) {
                execute(launch);
            }
        }
    }

    /** Whether launches return before they are done, so that reading a result means waiting. */
    protected boolean isAsynchronous() {
        return true;
    }

    /** Executes, waits, and returns the seconds taken. */
    protected double executeTimed(Launch launch) {
        finish();
        long start = System.nanoTime();
        execute(launch);
        finish();
        return (System.nanoTime() - start) * 1e-9;
    }

    protected abstract void release();

    /** Lets launches use memory that was not allocated here, until it is closed. */
    protected final Buffer adopt(Buffer buffer) {
        live.add(buffer);
        return buffer;
    }

    protected final DeviceException outOfMemory(BufferSpec spec) {
        return new DeviceException(Wording.format(
                "%s ran out of memory for '%s' (%s, with %s in use). Lower domain.resolution, or close other programs.",
                info().name(), spec.name(), Wording.bytes(spec.bytes()), Wording.bytes(allocatedBytes())));
    }

    final boolean owns(Buffer buffer) {
        return live.contains(buffer);
    }

    final void requireTransferable(Buffer buffer) {
        requireUsable();
        if (recording != null) {
            throw new IllegalStateException("A batch cannot read or write the " + buffer);
        }
        if (!owns(buffer)) {
            throw new IllegalStateException("The " + buffer + " is closed");
        }
    }

    final boolean forget(Buffer buffer) {
        return live.remove(buffer);
    }

    private void requireUsable() {
        if (closed || !Thread.currentThread().equals(owner)) {
            throw new IllegalStateException(
                    closed ? "The device is closed" : "The device belongs to " + owner.getName());
        }
    }
}
