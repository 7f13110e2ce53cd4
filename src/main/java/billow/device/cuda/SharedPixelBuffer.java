package billow.device.cuda;

import static jcuda.driver.JCudaDriver.cuGLGetDevices;
import static jcuda.driver.JCudaDriver.cuGraphicsGLRegisterBuffer;
import static jcuda.driver.JCudaDriver.cuGraphicsMapResources;
import static jcuda.driver.JCudaDriver.cuGraphicsResourceGetMappedPointer;
import static jcuda.driver.JCudaDriver.cuGraphicsUnmapResources;
import static jcuda.driver.JCudaDriver.cuGraphicsUnregisterResource;

import billow.device.Buffer;
import billow.device.BufferSpec;
import billow.device.Element;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jcuda.driver.CUGLDeviceList;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUgraphicsRegisterFlags;
import jcuda.driver.CUgraphicsResource;
import jcuda.driver.CUresult;

/**
 * An OpenGL buffer that kernels write straight into. Every method needs the GL context current on the calling thread.
 * Close this before the buffer is resized or deleted.
 */
public final class SharedPixelBuffer implements AutoCloseable {
    private final CudaDevice device;
    private final CUgraphicsResource[] resource;

    private SharedPixelBuffer(CudaDevice device, CUgraphicsResource resource) {
        this.device = device;
        this.resource = new CUgraphicsResource[] {resource};
    }

    /** Empty if the current GL context is not on this card, as on a laptop with two GPUs, or cannot share with it. */
    public static Optional<SharedPixelBuffer> register(CudaDevice device, int glBuffer) {
        device.stream();
        // JCuda fills in as many entries as the array has, whatever the count.
        CUdevice[] cards =
                Stream.generate(CUdevice::new).limit(CudaDevice.count()).toArray(CUdevice[]::new);
        int[] count = new int[1];
        CUgraphicsResource resource = new CUgraphicsResource();
        boolean shared = cuGLGetDevices(count, cards, cards.length, CUGLDeviceList.CU_GL_DEVICE_LIST_ALL)
                        == CUresult.CUDA_SUCCESS
                && Stream.of(cards).limit(count[0]).anyMatch(device.card()::equals)
                && cuGraphicsGLRegisterBuffer(
                                resource, glBuffer, CUgraphicsRegisterFlags.CU_GRAPHICS_REGISTER_FLAGS_WRITE_DISCARD)
                        == CUresult.CUDA_SUCCESS;
        return shared ? Optional.of(new SharedPixelBuffer(device, resource)) : Optional.empty();
    }

    /** Maps the buffer for the launches that {@code writer} makes. GL must leave it alone meanwhile. */
    public void fill(Consumer<Buffer> writer) {
        Driver.check(cuGraphicsMapResources(1, resource, device.stream()));
        try {
            // The address may differ after every map.
            CUdeviceptr address = new CUdeviceptr();
            long[] bytes = new long[1];
            Driver.check(cuGraphicsResourceGetMappedPointer(address, bytes, resource[0]));
            try (Buffer buffer = device.wrap(new BufferSpec("pixel buffer", Element.INT, bytes[0] / 4), address)) {
                writer.accept(buffer);
            }
        } catch (RuntimeException e) {
            cuGraphicsUnmapResources(1, resource, device.stream());
            throw e;
        }
        Driver.check(cuGraphicsUnmapResources(1, resource, device.stream()));
    }

    @Override
    public void close() {
        device.stream();
        cuGraphicsUnregisterResource(resource[0]);
    }
}
