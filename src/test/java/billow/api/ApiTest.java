package billow.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.error.InputException;
import billow.testing.Devices;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApiTest {
    private static final Scene SMOKE = Scene.builtIn("smoke").with("domain.resolution=20");
    private static final Vector NO_TURN = new Vector(0, 0, 0);

    @ParameterizedTest
    @ValueSource(strings = {"cpu:checked", "gl", "cuda"})
    void simulationsShareScratchMemoryAndNothingElse(String backend) {
        Devices.get(backend);
        try (Billow billow = Billow.open(backend)) {
            float[] alone;
            long one;
            try (Simulation simulation = billow.start(SMOKE)) {
                one = billow.memoryInUse();
                IntStream.range(0, 3).forEach(frame -> simulation.step());
                alone = simulation.read("density").values();
            }
            try (Simulation second = billow.start(SMOKE)) {
                try (Simulation first = billow.start(SMOKE.with("fluid.buoyancy=9"))) {
                    assertThat(2 * one - billow.memoryInUse()).isGreaterThan(4L * 4 * alone.length);
                    Stream.of(first, second, first, second).forEach(Simulation::step);
                }
                second.step();
                assertThat(second.read("density").values()).isEqualTo(alone);
            }
            assertThat(billow.memoryInUse()).isZero();
        }
    }

    @Test
    void aMovedObstaclePushesTheFluidAndThenRests() {
        Scene tube = Scene.parse(
                        "domain = { size = [2, 0.5], resolution = 64, boundary = { x_min = 'open', x_max = 'open' } }")
                .with("obstacle.0={ shape = 'box', position = [0.5, 0.25], size = [0.25, 1] }");
        try (Billow billow = Billow.open("cpu");
                Simulation simulation = billow.start(tube)) {
            for (int frame = 1; frame <= 4; frame++) {
                simulation.moveObstacle(0, new Vector(0.5 + 0.05 * frame, 0.25, 0), NO_TURN);
                simulation.step();
                assertThat(simulation.read("u").at(50, 8, 0)).isCloseTo(1.5f, withinPercentage(1));
            }
            simulation.step();
            assertThat(simulation.read("u").at(50, 8, 0)).isCloseTo(0, within(0.01f));
            assertThat(simulation.read("solid").at(25, 8, 0)).isEqualTo(1);
            assertThatThrownBy(() -> simulation.moveObstacle(1, NO_TURN, NO_TURN))
                    .isInstanceOf(InputException.class);
        }
    }

    @Test
    void aForceLastsOneStep() {
        try (Billow billow = Billow.open("cpu");
                Simulation simulation = billow.start(
                        Scene.parse("domain = { size = [1, 1], resolution = 16, boundary.all = 'periodic' }"))) {
            simulation.addForce(new Vector(0.5, 0.5, 0), 1000, new Vector(3, 0, 0));
            simulation.step();
            simulation.step();
            assertThat(simulation.read("u").at(3, 3, 0)).isCloseTo(0.1f, withinPercentage(0.1));
        }
    }

    @Test
    void fogDimsTheCallersPictureUpToItsDepth() {
        Scene fog = Scene.parse(
                "domain.resolution = 16\nemitter = [{ radius = 9, density = 1 }]\nrender = { extinction = 2, smoke_color = '#000000', samples = 1 }");
        try (Billow billow = Billow.open("cpu");
                Simulation simulation = billow.start(fog)) {
            float[] colour = new float[12];
            Arrays.fill(colour, 1);
            simulation.renderOver(
                    new Camera(new Vector(0.5, 0.5, 3), new Vector(0.5, 0.5, 0), new Vector(0, 1, 0), 1),
                    3,
                    colour,
                    new float[] {1, 2.25f, Float.POSITIVE_INFINITY});
            assertThat(new float[] {colour[0], colour[4], colour[8]})
                    .containsExactly(new float[] {1, (float) Math.exp(-0.5), (float) Math.exp(-2)}, within(0.003f));
        }
    }
}
