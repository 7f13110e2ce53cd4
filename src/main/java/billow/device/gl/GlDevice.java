package billow.device.gl;

import billow.device.Buffer;
import billow.device.BufferSpec;
import billow.device.Device;
import billow.device.DeviceInfo;
import billow.device.Element;
import billow.device.Host;
import billow.device.Launch;
import billow.device.Slot;
import billow.device.source.KernelLibrary;
import billow.device.source.Signature;
import billow.error.DeviceException;
import billow.math.Int3;
import com.jogamp.opengl.GL;
import com.jogamp.opengl.GL4;
import com.jogamp.opengl.GLException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs kernels as compute shaders. */
public final class GlDevice extends Device {
    private static final int STORAGE = GL4.GL_SHADER_STORAGE_BUFFER;
    private static final int MAX_GROUPS = 65_535;
    private static final int GPU_MEMORY_AVAILABLE_NVX = 0x9049;
    private static final int VBO_FREE_MEMORY_ATI = 0x87FB;
    private static final int CONTEXT_LOST = 0x0507;
    private static final Pattern SOFTWARE = Pattern.compile("(?i)llvmpipe|softpipe|swiftshader|basic render|software");
    private static final String FINISHER = "totals";

    private final KernelLibrary library;
    private final OffscreenContext context;
    private final DeviceInfo info;
    private final Map<String, Integer> programs = new HashMap<>();
    private final int[] partials = new int[1];
    private final int[] timer = new int[1];
    private long partialsBytes;
    private ByteBuffer staging = ByteBuffer.allocateDirect(0);

    private GlDevice(KernelLibrary library, OffscreenContext context) {
        super(library);
        this.library = library;
        this.context = context;
        GL4 gl = context.gl().getGL4();
        info = describe(gl);
        gl.glGenBuffers(1, partials, 0);
        gl.glGenQueries(1, timer, 0);
    }

    /** Its buffers are visible to {@code shared}. */
    public static GlDevice open(KernelLibrary library, @Nullable OffscreenContext shared) {
        return new GlDevice(library, OffscreenContext.open(shared, 43));
    }

    private static DeviceInfo describe(GL4 gl) {
        String renderer = gl.glGetString(GL.GL_RENDERER);
        long[] blockBytes = new long[1];
        gl.glGetInteger64v(GL4.GL_MAX_SHADER_STORAGE_BLOCK_SIZE, blockBytes, 0);
        // Core OpenGL cannot say how much memory there is. Without an extension, the GPU most likely shares the host's.
        int[] kilobytes = new int[4];
        if (gl.isExtensionAvailable("GL_NVX_gpu_memory_info")) {
            gl.glGetIntegerv(GPU_MEMORY_AVAILABLE_NVX, kilobytes, 0);
        } else if (gl.isExtensionAvailable("GL_ATI_meminfo")) {
            gl.glGetIntegerv(VBO_FREE_MEMORY_ATI, kilobytes, 0);
        }
        return new DeviceInfo(
                "gl",
                renderer,
                "OpenGL " + gl.glGetString(GL.GL_VERSION),
                SOFTWARE.matcher(renderer).find() ? DeviceInfo.Hardware.SOFTWARE_GL : DeviceInfo.Hardware.GPU,
                kilobytes[0] > 0 ? kilobytes[0] * 1024L : Host.memoryBytes(),
                Math.min(blockBytes[0], DeviceInfo.BUFFER_LIMIT));
    }

    @Override
    public DeviceInfo info() {
        return info;
    }

    @Override
    public void finish() {
        gl().glFinish();
        checkErrors();
    }

    @Override
    protected Buffer create(BufferSpec spec) {
        GL4 gl = gl();
        int[] id = new int[1];
        gl.glGenBuffers(1, id, 0);
        GlBuffer buffer = new GlBuffer(this, spec, id[0]);
        if (!reserve(id[0], spec.bytes())) {
            buffer.free();
            throw outOfMemory(spec);
        }
        buffer.zero();
        return buffer;
    }

    private boolean reserve(int id, long bytes) {
        checkErrors();
        GL4 gl = gl();
        gl.glBindBuffer(STORAGE, id);
        try {
            gl.glBufferData(STORAGE, bytes, null, GL4.GL_DYNAMIC_COPY);
            return gl.glGetError() == GL.GL_NO_ERROR;
        } catch (GLException e) {
            // JOGL itself looks for an error after this call.
            return false;
        }
    }

    @Override
    protected void execute(Launch launch) {
        Signature kernel = launch.signature();
        GL4 gl = gl();
        gl.glUseProgram(program(kernel));
        for (int i = 0; i < launch.buffers().size(); i++) {
            gl.glBindBufferBase(
                    STORAGE,
                    ComputeShaders.binding(kernel, i),
                    ((GlBuffer) launch.buffers().get(i)).id());
        }
        Int3 origin = launch.range().origin();
        Int3 end = origin.plus(launch.range().size());
        int vectors = ComputeShaders.uniformVectors(kernel);
        int[] uniform = Arrays.copyOf(
                new int[] {origin.x(), origin.y(), origin.z(), 0, end.x(), end.y(), end.z()}, 4 * vectors);
        System.arraycopy(launch.words(), 0, uniform, ComputeShaders.HEADER_WORDS, launch.words().length);
        gl.glUniform4iv(0, vectors, uniform, 0);

        Int3 groups = launch.groups();
        if (groups.x() > MAX_GROUPS) {
            int rows = (groups.x() + MAX_GROUPS - 1) / MAX_GROUPS;
            groups = new Int3((groups.x() + rows - 1) / rows, rows, 1);
        }
        if (!launch.slots().isEmpty()) {
            reservePartials(4 * groups.product() * launch.slots().size());
            gl.glBindBufferBase(STORAGE, ComputeShaders.partialsBinding(kernel), partials[0]);
        }
        dispatch(gl, groups);
        finishTotals(launch, (int) groups.product());
    }

    private void reservePartials(long bytes) {
        if (bytes > partialsBytes) {
            if (!reserve(partials[0], bytes)) {
                throw outOfMemory(new BufferSpec("partial totals", Element.FLOAT, bytes / 4));
            }
            partialsBytes = bytes;
        }
    }

    private void finishTotals(Launch launch, int groups) {
        GL4 gl = gl();
        for (int i = 0; i < launch.slots().size(); i++) {
            Slot slot = launch.slots().get(i);
            gl.glUseProgram(program(FINISHER, () -> ComputeShaders.finisher(library)));
            gl.glBindBufferBase(STORAGE, 0, partials[0]);
            gl.glBindBufferBase(STORAGE, 1, ((GlBuffer) slot.buffer()).id());
            gl.glUniform4i(
                    0, i * groups, groups, slot.index(), launch.signature().maxMask() >> i & 1);
            dispatch(gl, Int3.ONE);
        }
    }

    /** Whatever comes next, a launch, a transfer or a picture's upload, sees what this wrote. */
    private static void dispatch(GL4 gl, Int3 groups) {
        gl.glDispatchCompute(groups.x(), groups.y(), groups.z());
        gl.glMemoryBarrier(
                GL4.GL_SHADER_STORAGE_BARRIER_BIT | GL4.GL_BUFFER_UPDATE_BARRIER_BIT | GL4.GL_PIXEL_BUFFER_BARRIER_BIT);
    }

    @Override
    protected double executeTimed(Launch launch) {
        program(launch.signature());
        if (info.hardware() != DeviceInfo.Hardware.GPU) {
            // llvmpipe's timer queries do not cover compute work.
            return super.executeTimed(launch);
        }
        GL4 gl = gl();
        gl.glBeginQuery(GL4.GL_TIME_ELAPSED, timer[0]);
        execute(launch);
        gl.glEndQuery(GL4.GL_TIME_ELAPSED);
        long[] nanoseconds = new long[1];
        gl.glGetQueryObjecti64v(timer[0], GL4.GL_QUERY_RESULT, nanoseconds, 0);
        return (double) nanoseconds[0] * 1e-9;
    }

    private int program(Signature kernel) {
        return program(kernel.entry(), () -> ComputeShaders.kernel(library, kernel));
    }

    private int program(String name, Supplier<String> source) {
        return programs.computeIfAbsent(
                name, key -> GlPrograms.link(gl(), name, Map.of(GL4.GL_COMPUTE_SHADER, source.get())));
    }

    GL4 gl() {
        return context.gl().getGL4();
    }

    ByteBuffer staging(int bytes) {
        if (staging.capacity() < bytes) {
            staging = ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
        }
        return staging.clear().limit(bytes);
    }

    void checkErrors() {
        int error = gl().glGetError();
        if (error == GL.GL_OUT_OF_MEMORY || error == CONTEXT_LOST) {
            throw new DeviceException(
                    info.name() + (error == CONTEXT_LOST ? " was reset by its driver." : " ran out of memory.")
                            + " Lower domain.resolution or render.size, and start again.");
        } else if (error != GL.GL_NO_ERROR) {
            throw new IllegalStateException("OpenGL error 0x" + Integer.toHexString(error));
        }
    }

    @Override
    protected void release() {
        GL4 gl = gl();
        gl.glUseProgram(0);
        programs.values().forEach(gl::glDeleteProgram);
        gl.glDeleteBuffers(1, partials, 0);
        gl.glDeleteQueries(1, timer, 0);
        context.close();
    }
}
