package billow.device.cpu;

import billow.device.Buffer;
import billow.device.BufferSpec;
import billow.device.Device;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;

/** Native memory. */
final class CpuBuffer extends Buffer {
    /** Fields that start at the same place in a page compete for the same cache sets, so each starts elsewhere. */
    private static final int STAGGER = 7 * 64;

    private static final int PAGE = 4096;
    static final int SLACK = 2 * PAGE;

    private final long block;
    private final long address;

    /** {@code block} is {@link #SLACK} bytes longer than the buffer. */
    CpuBuffer(Device device, BufferSpec spec, long block) {
        super(device, spec);
        this.block = block;
        this.address = (block + PAGE - 1) / PAGE * PAGE + device.allocations() * STAGGER % PAGE;
    }

    long address() {
        return address;
    }

    @Override
    protected void download(long offset, int bytes, Consumer<ByteBuffer> reader) {
        reader.accept(view(offset, bytes));
    }

    @Override
    protected void upload(long offset, int bytes, Consumer<ByteBuffer> writer) {
        writer.accept(view(offset, bytes));
    }

    @Override
    protected void zero() {
        ByteBuffer memory = view(0, spec().bytes());
        byte[] zeros = new byte[PAGE];
        while (memory.hasRemaining()) {
            memory.put(zeros, 0, Math.min(PAGE, memory.remaining()));
        }
    }

    @Override
    protected void free() {
        NativeCpu.free(block);
    }

    private ByteBuffer view(long offset, long bytes) {
        return NativeCpu.view(address + offset, bytes).order(ByteOrder.nativeOrder());
    }
}
