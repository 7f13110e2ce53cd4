package billow.bench;

import static org.assertj.core.api.Assertions.assertThat;

import billow.device.Device;
import billow.device.source.KernelLibrary;
import billow.scene.Scene;
import billow.service.Simulation;
import billow.testing.Devices;
import billow.testing.Emulator;
import billow.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a card's speed depends on, as far as it can be counted without one. */
class DriverCountsTest {
    @BeforeEach
    void needsTheEmulator() {
        Emulator.require();
    }

    @AfterEach
    void noRuleWasBroken() {
        Emulator.verify();
    }

    @ParameterizedTest
    @CsvSource({"smoke, multigrid", "smoke, jacobi", "fire, multigrid", "benchmarks/plume.toml, multigrid"})
    void aSteadyGasStepMakesThirtySubmissionsAndThreeWaitsAtMost(String name, String pressure) {
        Device device = Devices.get("cuda");
        Scene scene = Fields.builtIn(name, "domain.resolution=14", "time.substeps=1", "solver.pressure=" + pressure);
        try (Simulation simulation = Simulation.start(device, scene, Map.of())) {
            IntStream.range(0, 60).forEach(frame -> simulation.advanceFrame());
            assertThat(Stream.generate(() -> DriverCounts.of(device, simulation::advanceFrame))
                            .limit(10))
                    .allSatisfy(step -> {
                        assertThat(step.kernels()).isGreaterThan(30);
                        assertThat(step.submissions()).isLessThanOrEqualTo(30);
                        assertThat(step.waits()).isBetween(1L, 3L);
                    });
        }
    }

    @Test
    void stencilsUseEightyFivePerCentOfTheirSectors() {
        Device device = Devices.get("cuda");
        Emulator.configure("trace=1");
        for (String pressure : List.of("multigrid", "jacobi")) {
            Fields.run(
                    device,
                    Fields.builtIn(
                            "benchmarks/plume.toml",
                            "domain={ size = [1, 0.25, 0.125], resolution = 64 }",
                            "time.frames=1",
                            "obstacle=[]",
                            "emitter.0.position=[0.5, 0.1, 0.06]",
                            "solver.iterations=2",
                            "solver.pressure=" + pressure));
        }
        assertThat(List.of(
                        "advect",
                        "correctAdvection",
                        "findCurl",
                        "addBuoyancyAndConfinement",
                        "findInflow",
                        "jacobi",
                        "presmoothFinest",
                        "restrictFinest",
                        "smoothFinest",
                        "smoothFinestAgain",
                        "chooseDirection",
                        "descend",
                        "subtractGradient"))
                .allSatisfy(name -> assertThat(
                                DriverCounts.sectorUse(KernelLibrary.bundled().signature(name)))
                        .isBetween(0.85, 1.0));
    }
}
