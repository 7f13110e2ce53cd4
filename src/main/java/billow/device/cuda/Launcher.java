package billow.device.cuda;

import static jcuda.driver.JCudaDriver.CU_LAUNCH_PARAM_BUFFER_POINTER;
import static jcuda.driver.JCudaDriver.CU_LAUNCH_PARAM_BUFFER_SIZE;
import static jcuda.driver.JCudaDriver.CU_LAUNCH_PARAM_END;
import static jcuda.driver.JCudaDriver.cuLaunchKernel;
import static jcuda.driver.JCudaDriver.cuMemAlloc;
import static jcuda.driver.JCudaDriver.cuMemsetD32Async;

import billow.device.Launch;
import billow.device.source.Signature;
import billow.math.Int3;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;

/** Launches kernels on a stream, with their parameters in the order that {@code CudaEntries} gives them. */
final class Launcher implements AutoCloseable {
    private final CUstream stream;
    private final Modules modules = new Modules();
    /** For {@code kernels/platform/cuda_reduce.cuh}. Graphs hold addresses, so outgrown ones stay until the end. */
    private final Deque<CUdeviceptr> workspaces = new ArrayDeque<>();

    /** The parameters go in one buffer of known size, which the driver checks against the kernel's. */
    private final ByteBuffer parameters = ByteBuffer.allocateDirect(4096).order(ByteOrder.nativeOrder());

    private final ByteBuffer parameterBytes = ByteBuffer.allocateDirect(8).order(ByteOrder.nativeOrder());
    private final Pointer extra = Pointer.to(
            CU_LAUNCH_PARAM_BUFFER_POINTER,
            Pointer.to(parameters),
            CU_LAUNCH_PARAM_BUFFER_SIZE,
            Pointer.to(parameterBytes),
            CU_LAUNCH_PARAM_END);
    private long workspaceWords;

    Launcher(CUstream stream) {
        this.stream = stream;
    }

    /** Does all that a launch needs and that is not allowed while a graph is being captured. */
    void prepare(Launch launch) {
        modules.function(launch.signature());
        long words = launch.slots().isEmpty()
                ? 0
                : 1 + launch.groups().product() * launch.slots().size();
        if (words > workspaceWords) {
            CUdeviceptr workspace = new CUdeviceptr();
            Driver.check(cuMemAlloc(workspace, 8 * words));
            workspaces.push(workspace);
            workspaceWords = 2 * words;
            Driver.check(cuMemsetD32Async(workspace, 0, 1, stream));
        }
    }

    void load(Signature kernel) {
        modules.function(kernel);
    }

    /** Returns the driver's result. */
    int launch(Launch launch) {
        Int3 origin = launch.range().origin();
        Int3 end = origin.plus(launch.range().size());
        parameters.clear();
        launch.buffers().forEach(buffer -> parameters.putLong(Address.of(((CudaBuffer) buffer).at(0))));
        launch.slots()
                .forEach(slot -> parameters.putLong(Address.of(((CudaBuffer) slot.buffer()).at(4L * slot.index()))));
        if (!launch.slots().isEmpty()) {
            parameters.putLong(Address.of(workspaces.element()));
        }
        IntStream.of(origin.x(), origin.y(), origin.z(), end.x(), end.y()).forEach(parameters::putInt);
        IntStream.of(launch.words()).forEach(parameters::putInt);
        parameterBytes.putLong(0, parameters.position());
        Int3 blocks = launch.groups();
        Int3 threads = launch.signature().groupSize();
        return cuLaunchKernel(
                modules.function(launch.signature()),
                blocks.x(),
                blocks.y(),
                blocks.z(),
                threads.x(),
                threads.y(),
                threads.z(),
                0,
                stream,
                null,
                extra);
    }

    /** JCuda shows a pointer's address only to its subclasses. */
    private static final class Address extends Pointer {
        private Address(Pointer pointer) {
            super(pointer);
        }

        static long of(Pointer pointer) {
            Address address = new Address(pointer);
            return address.getNativePointer() + address.getByteOffset();
        }
    }

    @Override
    public void close() {
        workspaces.forEach(JCudaDriver::cuMemFree);
        modules.close();
    }
}
