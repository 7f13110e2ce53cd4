package billow.device.cuda;

import static jcuda.driver.JCudaDriver.cuMemFreeHost;
import static jcuda.driver.JCudaDriver.cuMemHostAlloc;
import static jcuda.driver.JCudaDriver.cuMemcpyDtoHAsync;
import static jcuda.driver.JCudaDriver.cuMemcpyHtoDAsync;
import static jcuda.driver.JCudaDriver.cuStreamSynchronize;

import billow.device.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;

/** Pinned memory that transfers go through. Uploads queue up in it, so that a small one never waits for the card. */
final class Staging implements AutoCloseable {
    private final CUstream stream;
    private final Pointer memory = new Pointer();
    private int used;

    Staging(CUstream stream) {
        this.stream = stream;
        Driver.check(cuMemHostAlloc(memory, Buffer.TRANSFER_BYTES, 0));
    }

    void upload(CUdeviceptr target, int bytes, Consumer<ByteBuffer> writer) {
        int offset = reserve(bytes);
        writer.accept(view(offset, bytes));
        Driver.check(cuMemcpyHtoDAsync(target, memory.withByteOffset(offset), bytes, stream));
    }

    void download(CUdeviceptr source, int bytes, Consumer<ByteBuffer> reader) {
        int offset = reserve(bytes);
        Driver.check(cuMemcpyDtoHAsync(memory.withByteOffset(offset), source, bytes, stream));
        drain();
        reader.accept(view(offset, bytes));
    }

    /** Waits for the stream, after which all of the memory is free. */
    void drain() {
        Driver.check(cuStreamSynchronize(stream));
        used = 0;
    }

    private int reserve(int bytes) {
        if (used + bytes > Buffer.TRANSFER_BYTES) {
            drain();
        }
        used += bytes;
        return used - bytes;
    }

    private ByteBuffer view(int offset, int bytes) {
        return memory.getByteBuffer(offset, bytes).order(ByteOrder.nativeOrder());
    }

    @Override
    public void close() {
        cuMemFreeHost(memory);
    }
}
