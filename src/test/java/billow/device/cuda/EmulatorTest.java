package billow.device.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static jcuda.driver.JCudaDriver.CU_LAUNCH_PARAM_BUFFER_POINTER;
import static jcuda.driver.JCudaDriver.CU_LAUNCH_PARAM_BUFFER_SIZE;
import static jcuda.driver.JCudaDriver.CU_LAUNCH_PARAM_END;
import static jcuda.driver.JCudaDriver.cuCtxCreate;
import static jcuda.driver.JCudaDriver.cuCtxDestroy;
import static jcuda.driver.JCudaDriver.cuDeviceGet;
import static jcuda.driver.JCudaDriver.cuLaunchKernel;
import static jcuda.driver.JCudaDriver.cuMemAlloc;
import static jcuda.driver.JCudaDriver.cuMemHostAlloc;
import static jcuda.driver.JCudaDriver.cuMemcpyDtoHAsync;
import static jcuda.driver.JCudaDriver.cuModuleGetFunction;
import static jcuda.driver.JCudaDriver.cuModuleLoadDataJIT;
import static jcuda.driver.JCudaDriver.cuStreamBeginCapture;
import static jcuda.driver.JCudaDriver.cuStreamCreate;
import static jcuda.driver.JCudaDriver.cuStreamEndCapture;
import static jcuda.driver.JCudaDriver.cuStreamSynchronize;
import static org.assertj.core.api.Assertions.assertThat;

import billow.testing.Emulator;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUgraph;
import jcuda.driver.CUmodule;
import jcuda.driver.CUstream;
import jcuda.driver.JITOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The emulator proves something only if it refuses what a card would. */
class EmulatorTest {
    private final CUcontext context = new CUcontext();
    private final CUstream stream = new CUstream();
    private final CUdeviceptr memory = new CUdeviceptr();
    private final Pointer pinned = new Pointer();
    private final CUmodule module = new CUmodule();
    private final CUfunction function = new CUfunction();

    @BeforeEach
    void open() {
        Emulator.require();
        CUdevice card = new CUdevice();
        assertThat(List.of(
                        cuDeviceGet(card, 0),
                        cuCtxCreate(context, 0, card),
                        cuStreamCreate(stream, 1),
                        cuMemAlloc(memory, 256),
                        cuMemHostAlloc(pinned, 256, 0)))
                .containsOnly(0);
    }

    @AfterEach
    void close() {
        if (!context.equals(new CUcontext())) {
            cuCtxDestroy(context);
            Emulator.takeViolations();
        }
    }

    /** A kernel of one pointer, with that in %rd1, the thread's number in %r1, and its own word's address in %rd2. */
    private int load(String version, String body) {
        String ptx = ".version " + version + "\n" + """
                .target sm_52
                .address_size 64
                .visible .entry test(
                .param .u64 test_param_0
                )
                .maxntid 64, 1, 1
                {
                .reg .pred %p<3>;
                .reg .b32 %r<4>;
                .reg .b64 %rd<3>;
                ld.param.u64 %rd1, [test_param_0];
                mov.u32 %r1, %tid.x;
                mad.wide.u32 %rd2, %r1, 4, %rd1;
                setp.eq.s32 %p1, %r1, 0;
                """ + body.replace(";", ";\n") + "\nret;\n}\n\0";
        int result = cuModuleLoadDataJIT(module, Pointer.to(ptx.getBytes(UTF_8)), new JITOptions());
        return result != 0 ? result : cuModuleGetFunction(function, module, "test");
    }

    private int launch(int threads) {
        return cuLaunchKernel(function, 1, 1, 1, threads, 1, 1, 0, stream, Pointer.to(Pointer.to(memory)), null);
    }

    private IntBuffer host() {
        return pinned.getByteBuffer(0, 256).order(ByteOrder.nativeOrder()).asIntBuffer();
    }

    @Test
    void itExecutesThePtxButOnlyOnceSomethingWaits() {
        assertThat(load("8.0", "shfl.sync.down.b32 %r2|%p2, %r1, 3, 31, -1; st.global.u32 [%rd2], %r2;"))
                .isZero();
        host().put(0, -1);
        assertThat(List.of(launch(32), cuMemcpyDtoHAsync(pinned, memory, 256, stream)))
                .containsOnly(0);
        assertThat(host().get(0)).isEqualTo(-1);
        assertThat(cuStreamSynchronize(stream)).isZero();
        assertThat(List.of(host().get(0), host().get(28), host().get(29))).containsExactly(3, 31, 29);
        assertThat(Float.intBitsToFloat(host().get(32)))
                .as("memory that nothing wrote")
                .isNaN();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            st.global.u32 [%rd2+4], %r1;                             # 700 # outside every live allocation
            ld.global.u32 %r2, [%rd2+-4];                            # 700 # outside every live allocation
            ld.global.u32 %r2, [%rd1+2];                             # 716 # misaligned
            st.shared.u32 [%r1], %r1;                                # 700 # shared or local access out of bounds
            @%p1 ret; bar.sync 0;                                    # 719 # barrier that not every thread
            @%p1 ret; shfl.sync.down.b32 %r2|%p2, %r1, 1, 31, -1;    # 719 # shuffle
            """)
    void aFaultEndsTheContext(String body, int code, String rule) {
        assertThat(List.of(load("8.0", body), launch(64))).containsOnly(0);
        assertThat(cuStreamSynchronize(stream)).isEqualTo(code);
        assertThat(cuMemAlloc(new CUdeviceptr(), 4)).isEqualTo(code);
        assertThat(Emulator.takeViolations()).contains(rule);
    }

    @Test
    void itRefusesPtxThatItDoesNotKnowOrTheDriverCouldNotRead() {
        assertThat(load("8.0", "brev.b32 %r2, %r1;")).isEqualTo(218);
        assertThat(Emulator.takeViolations()).contains("unknown instruction", "brev.b32");
        assertThat(load("9.0", "")).isEqualTo(222);
    }

    @Test
    void itChecksLaunchLimitsAndParameterSizes() {
        assertThat(load("8.0", "")).isZero();
        assertThat(List.of(
                        launch(65),
                        launch(0),
                        cuLaunchKernel(
                                function, 1, 65_536, 1, 1, 1, 1, 0, stream, Pointer.to(Pointer.to(memory)), null)))
                .containsOnly(1);
        for (long bytes : new long[] {4, 8, 12}) {
            Pointer extra = Pointer.to(
                    CU_LAUNCH_PARAM_BUFFER_POINTER,
                    Pointer.to(new int[3]),
                    CU_LAUNCH_PARAM_BUFFER_SIZE,
                    Pointer.to(new long[] {bytes}),
                    CU_LAUNCH_PARAM_END);
            assertThat(cuLaunchKernel(function, 1, 1, 1, 1, 1, 1, 0, stream, null, extra))
                    .isEqualTo(bytes == 8 ? 0 : 1);
        }
    }

    @Test
    void itWantsTheContextCurrentAndNothingIllegalDuringCapture() {
        assertThat(CompletableFuture.supplyAsync(() -> cuMemAlloc(new CUdeviceptr(), 4))
                        .join())
                .isEqualTo(201);
        assertThat(cuStreamBeginCapture(stream, 1)).isZero();
        assertThat(cuMemAlloc(new CUdeviceptr(), 4)).isEqualTo(900);
        assertThat(cuStreamEndCapture(stream, new CUgraph())).isEqualTo(901);
    }

    @Test
    void itReportsLeaks() {
        CUcontext other = new CUcontext();
        assertThat(List.of(
                        cuCtxCreate(other, 0, new CUdevice()), cuMemAlloc(new CUdeviceptr(), 4), cuCtxDestroy(other)))
                .containsOnly(0);
        assertThat(Emulator.takeViolations()).isEqualTo("leaked device memory\n");
    }
}
