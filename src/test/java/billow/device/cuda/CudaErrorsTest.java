package billow.device.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import billow.device.Device;
import billow.device.backend.Backends;
import billow.scene.Scene;
import billow.service.Simulation;
import billow.testing.Devices;
import billow.testing.Emulator;
import billow.testing.Fields;
import billow.testing.Machine;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What users are told when the driver fails, and that nothing is left behind. */
class CudaErrorsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needsTheEmulator() {
        Emulator.require();
    }

    @AfterEach
    void noRuleWasBroken() {
        Emulator.verify();
    }

    private Machine.Output run(String backend, String settings) {
        long objects = Emulator.count("objects");
        Emulator.configure(settings);
        Machine.Output output = Machine.billow(
                "run",
                "smoke",
                "--backend",
                backend,
                "--frames",
                2,
                "--out",
                folder,
                "--set",
                "domain.resolution=12",
                "--set",
                "render.size=[16, 9]");
        assertThat(Emulator.count("objects")).as("live objects").isEqualTo(objects);
        assertThat(output.err()).doesNotContain("\tat ", "internal error");
        return output;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            version=11080                                        | too old: it has CUDA 11.8, and Billow needs 12.0. Install the NVIDIA driver, r525
            cuInit=100                                           | sees no card. Check nvidia-smi
            devices=0                                            | sees no card
            cuInit=803                                           | Restart the machine
            cuInit=34                                            | the toolkit's stub
            cuCtxCreate_v2=46                                    | compute mode
            cuCtxCreate_v2=2                                     | ran out of memory
            cuEventCreate=2,cuEventCreateAfter=1                 | ran out of memory
            cuMemHostAlloc=2                                     | ran out of memory
            memory=1                                             | fits
            cuMemAlloc_v2=2,cuMemAlloc_v2After=7                 | ran out of memory for
            cuMemsetD32Async=999,cuMemsetD32AsyncAfter=3         | CUDA_ERROR_UNKNOWN
            cuModuleLoadDataEx=218                               | could not compile Billow's kernels
            cuModuleLoadDataEx=222,cuModuleLoadDataExAfter=4     | Update the NVIDIA driver
            cuStreamSynchronize=702,cuStreamSynchronizeAfter=3   | watchdog stopped a kernel
            cuGraphLaunch=702                                    | watchdog
            cuLaunchKernel=700,cuLaunchKernelAfter=40            | CUDA_ERROR_ILLEGAL_ADDRESS
            """)
    void eachErrorGetsItsMessageAndLeaksNothing(String settings, String message) {
        Machine.Output output = run("cuda", settings);
        assertThat(output.status()).isEqualTo(3);
        assertThat(output.err()).contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"version=11080", "cuInit=100", "cuCtxCreate_v2=2", "cuModuleLoadDataEx=218"})
    void autoMovesOnAndSaysWhy(String settings) {
        Machine.Output output = run("auto", settings);
        assertThat(output.status()).isZero();
        assertThat(output.err()).containsPattern("Not using cuda: The ").containsPattern("(?m)^Using (cpu|gl)");
    }

    @Test
    void aCardIsPickedByNumber() {
        assertThat(run("auto", "").err()).contains("Using cuda: Billow PTX emulator 0");
        assertThat(run("cuda:1", "").err()).contains("emulator 1");
        assertThat(run("cuda:2", "").err()).contains("the last card is cuda:1");
        assertThat(Machine.billow("devices").out()).containsPattern("cuda:1 .*emulator 1.*self-test passed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cuStreamBeginCapture_v2=801", "cuGraphInstantiateWithFlags=2"})
    void plainLaunchesStandInForGraphsWithTheSameBits(String settings) {
        Scene scene = Fields.builtIn("smoke", "domain.resolution=16", "time.frames=2");
        long before = Emulator.count("cuGraphLaunch");
        float[] replayed = Fields.run(Devices.get("cuda"), scene).get("v").values();
        long after = Emulator.count("cuGraphLaunch");
        assertThat(after).isGreaterThan(before);
        Emulator.configure(settings);
        try (Device device = Backends.open("cuda", 1)) {
            assertThat(Fields.run(device, scene).get("v").values()).containsExactly(replayed);
        }
        assertThat(Emulator.count("cuGraphLaunch")).isEqualTo(after);
    }

    @Test
    void aSteadyStepCapturesNoNewGraph() {
        try (Simulation simulation = Simulation.start(
                Devices.get("cuda"), Fields.builtIn("smoke", "domain.resolution=10", "time.substeps=1"), Map.of())) {
            IntStream.range(0, 40).forEach(frame -> simulation.advanceFrame());
            List<Long> before = Stream.of("cuStreamBeginCapture_v2", "cuMemAlloc_v2")
                    .map(Emulator::count)
                    .toList();
            IntStream.range(0, 40).forEach(frame -> simulation.advanceFrame());
            assertThat(Stream.of("cuStreamBeginCapture_v2", "cuMemAlloc_v2").map(Emulator::count))
                    .containsExactlyElementsOf(before);
        }
    }
}
