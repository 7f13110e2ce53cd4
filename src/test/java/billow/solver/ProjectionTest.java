package billow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.device.Arena;
import billow.device.Device;
import billow.grid.Field;
import billow.grid.Velocity;
import billow.math.Int3;
import billow.scene.Scene;
import billow.solver.pressure.Projection;
import billow.testing.Fields;
import billow.testing.OnEveryBackend;
import java.util.List;
import java.util.Random;

class ProjectionTest {
    private static final String AWKWARD = "domain = { size = [0.37, 0.53, 0.19], resolution = 53 }\n";

    private static final String OBSTACLES = """
            [[obstacle]]
            position = [0.2, 0.2, 0.1]
            radius = 0.07
            [[obstacle]]
            shape = "box"
            position = [0.15, 0.4, 0.1]
            size = [0.2, 0.04, 0.1]
            rotation = [10, 20, 30]
            """;

    /** Walls one and two cells thick, which cut the box into four sealed rooms. */
    private static final String POCKETS = """
            [[obstacle]]
            shape = "box"
            position = [0.2, 0.305, 0.1]
            size = [2, 0.01, 2]
            [[obstacle]]
            shape = "box"
            position = [0.22, 0.2, 0.1]
            size = [0.02, 2, 2]
            """;

    private record Result(int iterations, double reported, double measured) {}

    private static Result project(Device device, Scene scene, Fields.Formula formula) {
        try (Arena arena = new Arena(device)) {
            Space space = new Space(arena, scene.domain(), 4);
            Velocity velocity = space.velocity();
            Projection projection = new Projection(space, scene.solver());
            new Solids(space, new Voxeliser(space)).set(scene, 0);
            projection.solidsChanged(false);
            for (Field component : velocity.components()) {
                component.write(Fields.of(scene.domain(), component.axis(), formula));
                space.clearSolids(component);
            }
            double before = Fields.divergence(
                    velocity.components().stream().map(Field::read).toList());
            projection.project(velocity);
            Convergence convergence = projection.convergence();
            double after = Fields.divergence(
                    velocity.components().stream().map(Field::read).toList());
            return new Result(convergence.iterations(), convergence.relativeResidual(), after / before);
        }
    }

    private static Result projectRandom(Device device, Scene scene) {
        Random random = new Random(7);
        return project(device, scene, (x, y, z) -> random.nextGaussian());
    }

    private static void assertConverged(Result result, String what) {
        assertThat(result.measured()).as(what).isLessThanOrEqualTo(1e-3);
        assertThat(result.reported()).as(what).isCloseTo(result.measured(), withinPercentage(2));
        assertThat(result.iterations()).as(what).isBetween(1, 8);
    }

    @OnEveryBackend
    void aRandomFieldLosesItsDivergenceInEightIterations(Device device) {
        for (String solids : List.of("", OBSTACLES, POCKETS)) {
            for (String top : List.of("slip", "open")) {
                Scene scene = Fields.scene(AWKWARD + solids, "domain.boundary.y_max=" + top);
                assertThat(scene.domain().cells()).isEqualTo(new Int3(37, 53, 19));
                assertConverged(projectRandom(device, scene), top + " " + solids);
            }
        }
    }

    /** Coarse cells span the walls between such rooms, so this takes more iterations; see docs/methods.md. */
    @OnEveryBackend
    void roomsASingleCellThickConvergeToo(Device device) {
        Scene scene = Fields.scene(
                AWKWARD + POCKETS,
                "domain.boundary.y_max=open",
                "obstacle.2={ shape = 'box', position = [0.015, 0.2, 0.1], size = [0.01, 2, 2] }",
                "obstacle.3={ shape = 'box', position = [0.2, 0.015, 0.1], size = [2, 0.01, 2] }",
                "obstacle.4={ shape = 'box', position = [0.2, 0.2, 0.015], size = [2, 2, 0.01] }");
        Result result = projectRandom(device, scene);
        assertThat(result.measured()).isLessThanOrEqualTo(1e-3);
        assertThat(result.iterations()).isLessThanOrEqualTo(11);
    }

    @OnEveryBackend
    void flatThinAndOpenGridsConvergeToo(Device device) {
        for (String size : List.of("[1, 0.61]", "[1, 0.01]", "[0.02, 1, 0.03]", "[0.3, 0.2, 1]", "[1, 1, 0.01]")) {
            for (String sides : List.of("slip", "open", "periodic")) {
                Scene scene =
                        Fields.scene("", "domain.size=" + size, "domain.resolution=77", "domain.boundary.all=" + sides);
                assertConverged(projectRandom(device, scene), size + " " + sides);
            }
        }
    }

    @OnEveryBackend
    void iterationsHardlyGrowWithResolution(Device device) {
        Result coarse = projectRandom(device, Fields.scene("domain.resolution = 32"));
        Result fine = projectRandom(device, Fields.scene("domain.resolution = 128"));
        assertConverged(fine, "128");
        assertThat(fine.iterations()).isLessThanOrEqualTo(coarse.iterations() + 1);
    }

    /** Noise is the easy case for multigrid. A smooth field is all for the coarse levels. */
    @OnEveryBackend
    void aSmoothFieldConvergesAsWell(Device device) {
        assertConverged(
                project(device, Fields.scene(AWKWARD + OBSTACLES), (x, y, z) -> Math.sin(6 * y + 1) + x * z), "smooth");
    }

    @OnEveryBackend
    void jacobiApproachesTheSameAnswerSlowly(Device device) {
        String jacobi = "domain.resolution = 12\nsolver.pressure = 'jacobi'";
        Result few = projectRandom(device, Fields.scene(jacobi, "solver.iterations=21"));
        Result many = projectRandom(device, Fields.scene(jacobi, "solver.iterations=600"));
        assertThat(few.iterations()).isEqualTo(21);
        assertThat(few.measured()).isBetween(1e-3, 0.2).isCloseTo(few.reported(), withinPercentage(1));
        assertThat(many.measured()).isLessThan(1e-3);
    }

    @OnEveryBackend
    void aToleranceBelowRoundingEndsAtRounding(Device device) {
        Result result = project(
                device,
                Fields.scene("domain.size = [1, 1]\nsolver.tolerance = 1e-6"),
                (x, y, z) -> Math.sin(Math.PI * y) * (y - 0.4));
        assertThat(result.iterations()).isLessThan(20);
        assertThat(result.measured()).isLessThan(2e-4);
    }
}
