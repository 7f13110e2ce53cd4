package billow.device.cuda;

import billow.device.Buffer;
import billow.device.BufferSpec;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;

/** Memory on the card. */
final class CudaBuffer extends Buffer {
    private final CudaDevice device;
    private final CUdeviceptr address;
    private final Runnable release;

    CudaBuffer(CudaDevice device, BufferSpec spec, CUdeviceptr address, Runnable release) {
        super(device, spec);
        this.device = device;
        this.address = address;
        this.release = release;
    }

    CUdeviceptr at(long byteOffset) {
        return address.withByteOffset(byteOffset);
    }

    @Override
    protected void download(long offset, int bytes, Consumer<ByteBuffer> reader) {
        device.staging().download(at(offset), bytes, reader);
    }

    @Override
    protected void upload(long offset, int bytes, Consumer<ByteBuffer> writer) {
        device.staging().upload(at(offset), bytes, writer);
    }

    @Override
    protected void zero() {
        Driver.check(JCudaDriver.cuMemsetD32Async(address, 0, spec().bytes() / 4, device.stream()));
    }

    @Override
    protected void free() {
        device.forgetGraphsOf(this);
        release.run();
    }
}
