package billow.device.cpu;

import billow.device.Buffer;
import billow.device.BufferSpec;
import billow.device.Device;
import billow.device.DeviceInfo;
import billow.device.Host;
import billow.device.Launch;
import billow.device.Slot;
import billow.device.source.KernelLibrary;
import billow.device.source.Parameter;
import billow.device.source.Signature;
import billow.error.DeviceException;
import billow.error.Wording;
import billow.math.Int3;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs kernels on this machine's cores. A launch returns when it is done. */
public final class CpuDevice extends Device {
    /** Elements in one thread's task: enough to hide the cost of fetching it, few enough to share the work evenly. */
    private static final int VECTOR_GRAIN = 8192;

    private static final int BRANCHING_GRAIN = 512;
    private static final int HEADER_LENGTHS = 11;

    private final CpuVariant variant;
    private final DeviceInfo info;
    private final long runtime;
    private final Map<Signature, Long> entries = new HashMap<>();
    private final long[] addresses = new long[Signature.MAX_FIELDS + Signature.MAX_TOTALS];

    private CpuDevice(CpuVariant variant, int threads) {
        super(KernelLibrary.bundled());
        this.variant = variant;
        String detail = variant + ", " + threads + (threads == 1 ? " thread" : " threads");
        info = new DeviceInfo(
                "cpu", Host.processor(), detail, DeviceInfo.Hardware.CPU, Host.memoryBytes(), DeviceInfo.BUFFER_LIMIT);
        runtime = NativeCpu.start(threads);
    }

    /** With no variant, the best that the processor has. */
    @SuppressWarnings("EnumOrdinal")
    public static CpuDevice open(@Nullable CpuVariant variant, int threads) {
        NativeCpu.load();
        CpuVariant best = CpuVariant.values()[NativeCpu.instructionLevel()];
        if (variant != null && variant != CpuVariant.CHECKED && variant.compareTo(best) > 0) {
            throw new DeviceException(
                    "This processor lacks " + variant + ". Use --backend cpu, which takes " + best + ".");
        }
        return new CpuDevice(variant == null ? best : variant, threads);
    }

    @Override
    public DeviceInfo info() {
        return info;
    }

    @Override
    protected boolean isAsynchronous() {
        return false;
    }

    @Override
    public void finish() {}

    @Override
    protected Buffer create(BufferSpec spec) {
        long block = NativeCpu.allocate(spec.bytes() + CpuBuffer.SLACK);
        if (block == 0) {
            throw outOfMemory(spec);
        }
        return new CpuBuffer(this, spec, block);
    }

    @Override
    protected void execute(Launch launch) {
        Signature signature = launch.signature();
        Int3 origin = launch.range().origin();
        Int3 size = launch.range().size();
        int grain = signature.kind() == Signature.Kind.KERNEL ? VECTOR_GRAIN : BRANCHING_GRAIN;
        int[] header = Arrays.copyOf(
                new int[] {
                    origin.x(),
                    origin.y(),
                    origin.z(),
                    size.x(),
                    size.y(),
                    size.z(),
                    grain,
                    launch.buffers().size(),
                    launch.slots().size(),
                    signature.maxMask(),
                    signature.scattered()
                },
                HEADER_LENGTHS + Signature.MAX_FIELDS);
        int next = 0;
        for (Buffer buffer : launch.buffers()) {
            header[HEADER_LENGTHS + next] = buffer.length();
            addresses[next++] = ((CpuBuffer) buffer).address();
        }
        for (Slot slot : launch.slots()) {
            addresses[next++] = ((CpuBuffer) slot.buffer()).address() + 4L * slot.index();
        }
        long entry = entries.computeIfAbsent(signature, this::find);
        int[] fault = NativeCpu.launch(runtime, entry, header, addresses, launch.words());
        if (fault != null) {
            Buffer buffer = launch.buffers().get(fault[0]);
            Parameter.Field field = signature.fields().get(fault[0]);
            throw new IndexOutOfBoundsException(Wording.format(
                    "Kernel '%s' %s element %d of '%s', the %s%s with %d elements",
                    signature.name(),
                    fault[2] == 0 ? "read" : "wrote",
                    fault[1],
                    field.name(),
                    field.isWritten() ? "" : "read-only ",
                    buffer,
                    buffer.length()));
        }
    }

    private long find(Signature kernel) {
        long entry = NativeCpu.find(variant + ":" + kernel.entry());
        if (entry == 0) {
            throw new IllegalStateException("The CPU library lacks the kernel '" + kernel.name() + "'");
        }
        return entry;
    }

    @Override
    protected void release() {
        NativeCpu.stop(runtime);
    }
}
