package billow.device.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static jcuda.driver.JCudaDriver.cuCtxCreate;
import static jcuda.driver.JCudaDriver.cuCtxDestroy;
import static jcuda.driver.JCudaDriver.cuCtxSetCurrent;
import static jcuda.driver.JCudaDriver.cuDeviceGet;
import static jcuda.driver.JCudaDriver.cuDeviceGetAttribute;
import static jcuda.driver.JCudaDriver.cuDeviceGetCount;
import static jcuda.driver.JCudaDriver.cuDeviceGetName;
import static jcuda.driver.JCudaDriver.cuEventCreate;
import static jcuda.driver.JCudaDriver.cuEventDestroy;
import static jcuda.driver.JCudaDriver.cuEventElapsedTime;
import static jcuda.driver.JCudaDriver.cuEventRecord;
import static jcuda.driver.JCudaDriver.cuEventSynchronize;
import static jcuda.driver.JCudaDriver.cuMemAlloc;
import static jcuda.driver.JCudaDriver.cuMemFree;
import static jcuda.driver.JCudaDriver.cuMemGetInfo;
import static jcuda.driver.JCudaDriver.cuStreamCreate;
import static jcuda.driver.JCudaDriver.cuStreamDestroy;
import static jcuda.driver.JCudaDriver.cuStreamSynchronize;

import billow.device.Buffer;
import billow.device.BufferSpec;
import billow.device.Device;
import billow.device.DeviceInfo;
import billow.device.Launch;
import billow.device.source.KernelLibrary;
import billow.error.DeviceException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import jcuda.driver.CUcontext;
import jcuda.driver.CUctx_flags;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUevent;
import jcuda.driver.CUresult;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;

/** Runs kernels on an NVIDIA card, in a context and on a stream of its own. */
public final class CudaDevice extends Device {
    /** The driver needs some of what it calls free, for compiled kernels and graphs. */
    private static final double USABLE_MEMORY = 0.94;

    /** A body of few launches is unrolled into graphs of about this many. */
    private static final int GRAPH_LAUNCHES = 16;

    private final CUdevice card;
    private final CUcontext context = new CUcontext();
    private final CUstream stream = new CUstream();
    private final CUevent began = new CUevent();
    private final CUevent ended = new CUevent();
    private final Launcher launcher = new Launcher(stream);
    private final Graphs graphs = new Graphs(stream, launcher);
    private final Staging staging;
    private final DeviceInfo info;
    /** Undoes what has been set up, the last first. Results are ignored: after a fatal error every call fails. */
    private final Deque<Runnable> teardown;

    private CudaDevice(CUdevice card, String version, Deque<Runnable> teardown) {
        super(KernelLibrary.bundled());
        this.card = card;
        this.teardown = teardown;
        acquire(cuCtxCreate(context, CUctx_flags.CU_CTX_SCHED_AUTO, card), () -> cuCtxDestroy(context));
        acquire(cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING), () -> cuStreamDestroy(stream));
        acquire(cuEventCreate(began, 0), () -> cuEventDestroy(began));
        acquire(cuEventCreate(ended, 0), () -> cuEventDestroy(ended));
        staging = new Staging(stream);
        teardown.push(staging::close);
        teardown.push(launcher::close);
        teardown.push(graphs::close);
        // A driver that cannot compile the PTX must fail here, while auto can still take another back end.
        launcher.load(KernelLibrary.bundled().signature("probeCopy"));
        info = describe(card, version);
    }

    /** How many cards the driver sees. */
    public static int count() {
        Driver.start();
        int[] count = new int[1];
        Driver.check(cuDeviceGetCount(count));
        return count[0];
    }

    public static CudaDevice open(int number) {
        Modules.ptx("probe");
        int count = count();
        if (count == 0) {
            throw Driver.failure(CUresult.CUDA_ERROR_NO_DEVICE, "");
        } else if (number >= count) {
            throw new DeviceException("There is no cuda:" + number + ": the last card is cuda:" + (count - 1)
                    + ". 'billow devices' lists them.");
        }
        CUdevice card = new CUdevice();
        Driver.check(cuDeviceGet(card, number));
        Deque<Runnable> teardown = new ArrayDeque<>();
        try {
            return new CudaDevice(card, Driver.start(), teardown);
        } catch (RuntimeException e) {
            teardown.forEach(Runnable::run);
            throw e;
        }
    }

    private void acquire(int result, Runnable undo) {
        Driver.check(result);
        teardown.push(undo);
    }

    private static DeviceInfo describe(CUdevice card, String version) {
        byte[] text = new byte[256];
        int[] major = new int[1];
        int[] minor = new int[1];
        long[] free = new long[1];
        Driver.check(cuDeviceGetName(text, text.length, card));
        Driver.check(
                cuDeviceGetAttribute(major, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR, card));
        Driver.check(
                cuDeviceGetAttribute(minor, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR, card));
        Driver.check(cuMemGetInfo(free, new long[1]));
        String name = new String(text, UTF_8).replaceFirst("(?s)\\x00.*", "");
        return new DeviceInfo(
                "cuda",
                name,
                "sm_" + major[0] + minor[0] + ", CUDA " + version,
                name.contains("emulator") ? DeviceInfo.Hardware.EMULATOR : DeviceInfo.Hardware.GPU,
                (long) (USABLE_MEMORY * (double) free[0]),
                DeviceInfo.BUFFER_LIMIT);
    }

    @Override
    public DeviceInfo info() {
        return info;
    }

    @Override
    protected void executeBatch(List<Launch> launches) {
        makeCurrent();
        graphs.launchOrReplay(launches);
    }

    @Override
    protected void executeRepeatedly(List<Launch> round, int times) {
        if (times == 0) {
            return;
        }
        makeCurrent();
        int unrolled = Math.max(1, Math.min(times, GRAPH_LAUNCHES / Math.max(1, round.size())));
        graphs.replay(
                Collections.nCopies(unrolled, round).stream()
                        .flatMap(List::stream)
                        .toList(),
                times / unrolled);
        if (times % unrolled > 0) {
            graphs.replay(round, times % unrolled);
        }
    }

    @Override
    public void finish() {
        staging().drain();
    }

    @Override
    protected Buffer create(BufferSpec spec) {
        makeCurrent();
        CUdeviceptr address = new CUdeviceptr();
        int result = cuMemAlloc(address, spec.bytes());
        if (result == CUresult.CUDA_ERROR_OUT_OF_MEMORY) {
            throw outOfMemory(spec);
        }
        Driver.check(result);
        CudaBuffer buffer = new CudaBuffer(this, spec, address, () -> {
            cuStreamSynchronize(stream);
            cuMemFree(address);
        });
        try {
            buffer.zero();
            return buffer;
        } catch (DeviceException e) {
            buffer.free();
            throw e;
        }
    }

    @Override
    protected void execute(Launch launch) {

        makeCurrent();
        launcher.prepare(launch);
        Driver.check(launcher.launch(launch));
    }

    @Override
    protected double executeTimed(Launch launch) {
        makeCurrent();
        launcher.prepare(launch);
        Driver.check(cuEventRecord(began, stream));
        Driver.check(launcher.launch(launch));
        Driver.check(cuEventRecord(ended, stream));
        Driver.check(cuEventSynchronize(ended));
        float[] milliseconds = new float[1];
        Driver.check(cuEventElapsedTime(milliseconds, began, ended));
        return milliseconds[0] * 1e-3;
    }

    Staging staging() {
        makeCurrent();
        return staging;
    }

    CUstream stream() {
        makeCurrent();
        return stream;
    }

    Buffer wrap(BufferSpec spec, CUdeviceptr address) {
        return adopt(new CudaBuffer(this, spec, address, () -> {}));
    }

    CUdevice card() {
        return card;
    }

    void forgetGraphsOf(Buffer buffer) {
        makeCurrent();
        graphs.forget(buffer);
    }

    /** Another device, or the program that embeds Billow, may have changed the thread's context. */
    private void makeCurrent() {
        cuCtxSetCurrent(context);
    }

    @Override
    protected void release() {
        makeCurrent();
        cuStreamSynchronize(stream);
        teardown.forEach(Runnable::run);
    }
}
