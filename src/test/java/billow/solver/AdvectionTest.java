package billow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import billow.device.Arena;
import billow.device.Device;
import billow.grid.Field;
import billow.grid.FieldData;
import billow.grid.Grid;
import billow.grid.Velocity;
import billow.scene.Domain;
import billow.scene.Scene;
import billow.testing.Fields;
import billow.testing.OnEveryBackend;
import java.util.Map;
import java.util.Random;

class AdvectionTest {
    private static final String WIND = """
            domain = { size = [1, 1], boundary.all = "open" }
            time = { substeps = 1 }
            """;

    private static double blob(double x, double y) {
        return Math.exp(-(x * x + y * y) / (2 * 0.07 * 0.07));
    }

    /** The error of a blob carried a quarter turn about the middle, at a CFL number that reaches 1.6. */
    private static double turningError(Device device, String scheme, int resolution) {
        Scene scene = Fields.scene(WIND, "domain.resolution=" + resolution, "solver.advection=" + scheme);
        Domain domain = scene.domain();
        try (Arena arena = new Arena(device)) {
            Space space = new Space(arena, domain, 4);
            Velocity velocity = space.velocity();
            Field density = new Field(arena, "density", space.grid(), Grid.CENTRES);
            velocity.u().write(Fields.of(domain, 0, (x, y, z) -> 0.5 - y));
            velocity.v().write(Fields.of(domain, 1, (x, y, z) -> x - 0.5));
            density.write(Fields.of(domain, -1, (x, y, z) -> blob(x - 0.7, y - 0.5)));
            Advection advection = new Advection(space, scene.solver().advection());
            int steps = resolution / 2;
            for (int step = 0; step < steps; step++) {
                advection.carry(density, velocity, Math.PI / 2 / steps, 0);
            }
            FieldData exact = Fields.of(domain, -1, (x, y, z) -> blob(x - 0.5, y - 0.7));
            return Fields.distance(density.read(), exact) / Fields.norm(exact);
        }
    }

    private static double order(Device device, String scheme) {
        return Math.log(turningError(device, scheme, 64) / turningError(device, scheme, 128)) / Math.log(2);
    }

    @OnEveryBackend
    void macCormackIsOfSecondOrderAndSemiLagrangianOfFirst(Device device) {
        assertThat(order(device, "maccormack")).isGreaterThan(1.7);
        assertThat(order(device, "semi-lagrangian")).isBetween(0.7, 1.2);
    }

    @OnEveryBackend
    void noNewExtremaArise(Device device) {
        Random random = new Random(3);
        Scene scene = Fields.scene(
                "domain = { size = [1, 0.7, 0.5], resolution = 27 }\ntime = { substeps = 1, frames = 6, fps = 20 }");
        Domain domain = scene.domain();
        Fields.Formula noise = (x, y, z) -> random.nextGaussian();
        FieldData density = Fields.run(
                        device,
                        scene,
                        Map.of(
                                "u",
                                Fields.of(domain, 0, noise),
                                "v",
                                Fields.of(domain, 1, noise),
                                "w",
                                Fields.of(domain, 2, noise),
                                "density",
                                Fields.of(domain, -1, (x, y, z) -> x < 0.5 == y < 0.3 ? 1 : 2)))
                .get("density");
        assertThat(Fields.stream(density).min().orElseThrow()).isGreaterThanOrEqualTo(1);
        assertThat(Fields.stream(density).max().orElseThrow()).isLessThanOrEqualTo(2);
        assertThat(Fields.stream(density)
                        .filter(value -> value > 1.2 && value < 1.8)
                        .count())
                .isGreaterThan(100);
    }

    @OnEveryBackend
    void aWindOfWholeCellsShiftsExactlyAndBringsClearAir(Device device) {
        Scene scene = Fields.scene(
                WIND,
                "domain.size=[1, 1, 1]",
                "domain.resolution=16",
                "time.fps=16",
                "time.frames=2",
                "solver.advection=semi-lagrangian");
        Domain domain = scene.domain();
        Fields.Formula pattern = (x, y, z) -> x > 0 && y < 1 && z > 0 ? 1 + x + 2 * y * y + 4 * z : 0;
        Map<String, FieldData> end = Fields.run(
                device,
                scene,
                Map.of(
                        "u",
                        Fields.of(domain, 0, (x, y, z) -> 2),
                        "v",
                        Fields.of(domain, 1, (x, y, z) -> -1),
                        "w",
                        Fields.of(domain, 2, (x, y, z) -> 3),
                        "density",
                        Fields.of(domain, -1, pattern)));
        FieldData exact = Fields.of(domain, -1, (x, y, z) -> pattern.at(x - 0.25, y + 0.125, z - 0.375));
        assertThat(end.get("density").values()).containsExactly(exact.values(), within(1e-4f));
        assertThat(end.get("u").values()).containsOnly(2);
    }
}
