package billow.device;

import billow.device.source.KernelLibrary;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** A device that only counts. Building something on it tells exactly what that needs on a real one. */
public final class MemoryPlan extends Device {
    private long largestBuffer;

    public MemoryPlan() {
        super(KernelLibrary.bundled());
    }

    public long largestBufferBytes() {
        return largestBuffer;
    }

    @Override
    public DeviceInfo info() {
        return new DeviceInfo(
                "plan", "memory plan", "counts only", DeviceInfo.Hardware.CPU, Long.MAX_VALUE, Long.MAX_VALUE);
    }

    @Override
    public void finish() {}

    @Override
    protected Buffer create(BufferSpec spec) {
        largestBuffer = Math.max(largestBuffer, spec.bytes());
        return new Buffer(this, spec) {
            @Override
            protected void download(long offset, int bytes, Consumer<ByteBuffer> reader) {}

            @Override
            protected void upload(long offset, int bytes, Consumer<ByteBuffer> writer) {}

            @Override
            protected void zero() {}

            @Override
            protected void free() {}
        };
    }

    @Override
    protected void execute(Launch launch) {}

    @Override
    protected void release() {}
}
