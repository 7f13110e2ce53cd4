package billow.solver.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.device.Device;
import billow.device.backend.Backends;
import billow.grid.FieldData;
import billow.math.Int3;
import billow.scene.Domain;
import billow.scene.Scene;
import billow.scene.file.BuiltInScenes;
import billow.scene.file.SceneEdits;
import billow.service.Simulation;
import billow.solver.FrameStats;
import billow.testing.Devices;
import billow.testing.Fields;
import billow.testing.OnEveryBackend;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

class GasSolverTest {
    private static final String PLUME = """
            domain.resolution = 32
            time = { fps = 30, frames = 10 }
            fluid = { buoyancy = 6, weight = 1, vorticity = 3 }
            emitter = [{ position = [0.5, 0.2, 0.5], radius = 0.14, density = 1, temperature = 1 }]
            obstacle = [{ position = [0.5, 0.45, 0.5], radius = 0.12 }]
            """;

    @OnEveryBackend
    void aSymmetricPlumeStaysSymmetric(Device device) {
        FieldData density = Fields.run(device, Fields.scene(PLUME)).get("density");
        assertThat(density.at(12, 11, 16)).as("risen past the emitter").isGreaterThan(0.01f);
        for (int i = 0; i < density.values().length; i++) {
            Int3 c = Fields.place(density.size(), i);
            float[] mirrored = {
                density.at(31 - c.x(), c.y(), c.z()),
                density.at(c.x(), c.y(), 31 - c.z()),
                density.at(c.z(), c.y(), c.x())
            };
            for (float value : mirrored) {
                assertThat(value).isCloseTo(density.values()[i], within(1e-3f));
            }
        }
    }

    @OnEveryBackend
    void aStillFluidStaysStill(Device device) {
        Scene scene = Fields.scene(
                PLUME, "emitter=[]", "domain.resolution=16", "fluid.weight=0", "domain.boundary.y_max=open");
        FieldData smoke = Fields.of(scene.domain(), -1, (x, y, z) -> y < 0.2 ? 1 + x : 0);
        Map<String, FieldData> end = Fields.run(device, scene, Map.of("density", smoke));
        Stream.of("u", "v", "w")
                .forEach(name -> assertThat(Fields.norm(end.get(name))).isZero());
        assertThat(end.get("density").values()).containsExactly(smoke.values(), within(1e-12f));
    }

    @OnEveryBackend
    void evenHeatInAClosedBoxIsHeldByPressure(Device device) {
        Scene scene = Fields.scene(PLUME, "emitter=[]", "obstacle=[]", "domain.resolution=16");
        Map<String, FieldData> end =
                Fields.run(device, scene, Map.of("temperature", Fields.of(scene.domain(), -1, (x, y, z) -> 1)));
        double freeRise = 6.0 * 10 / 30;
        assertThat(Fields.stream(end.get("v")).map(Math::abs).max().orElseThrow())
                .isLessThan(1e-3 * freeRise);
    }

    @OnEveryBackend
    void anOpenColumnRisesAtItsBuoyancyAndFadesAtItsRates(Device device) {
        Scene scene = Fields.scene("""
                domain = { size = [1, 4], resolution = 64, boundary = { y_min = "open", y_max = "open" } }
                time = { fps = 100, frames = 1, substeps = 1 }
                fluid = { buoyancy = 3, weight = 1, dissipation = 20, cooling = 10, drag = 5 }
                """);
        Domain domain = scene.domain();
        Map<String, FieldData> end = Fields.run(
                device,
                scene,
                Map.of(
                        "temperature",
                        Fields.of(domain, -1, (x, y, z) -> 2),
                        "density",
                        Fields.of(domain, -1, (x, y, z) -> 1),
                        "v",
                        Fields.of(domain, 1, (x, y, z) -> 0.05)));
        double temperature = 2 * Math.exp(-0.1);
        double density = Math.exp(-0.2);
        assertThat((double) end.get("temperature").at(8, 32, 0)).isCloseTo(temperature, within(1e-5));
        assertThat((double) end.get("density").at(8, 32, 0)).isCloseTo(density, within(1e-5));
        assertThat((double) end.get("v").at(8, 32, 0))
                .isCloseTo(0.05 * Math.exp(-0.05) + 0.01 * (3 * temperature - density), withinPercentage(1));
    }

    /** Around a lone vortex N points inwards, so N x curl runs along the flow, with the size of the curl. */
    @OnEveryBackend
    void confinementPushesByVorticityTimesCellSizeTimesCurl(Device device) {
        double width = 0.12;
        Fields.Formula bell = (x, y, z) -> Math.exp(-(Math.pow(x - 0.5, 2) + Math.pow(y - 0.5, 2)) / (width * width));
        double[] speeds = Stream.of(0, 100)
                .mapToDouble(vorticity -> {
                    Scene scene = Fields.scene(
                            "domain = { size = [1, 1], resolution = 128 }\ntime = { fps = 1000, frames = 1 }",
                            "fluid.vorticity=" + vorticity);
                    return Fields.run(
                                    device,
                                    scene,
                                    Map.of(
                                            "u",
                                                    Fields.of(
                                                            scene.domain(),
                                                            0,
                                                            (x, y, z) -> (0.5 - y) * bell.at(x, y, z)),
                                            "v",
                                                    Fields.of(
                                                            scene.domain(),
                                                            1,
                                                            (x, y, z) -> (x - 0.5) * bell.at(x, y, z))))
                            .get("v")
                            .at(71, 64, 0);
                })
                .toArray();
        double r = 7.5 / 128;
        double curl = 2 * (1 - r * r / (width * width)) * bell.at(0.5 + r, 0.5, 0);
        assertThat(speeds[1] - speeds[0]).isCloseTo(100 * curl / 128 / 1000, withinPercentage(3));
    }

    @OnEveryBackend
    void hugeAndTinyStepsStayFinite(Device device) {
        for (String fps : List.of("1e-3", "1e9")) {
            Scene scene = Fields.scene(
                    PLUME, "domain.resolution=16", "time.substeps=1", "time.fps=" + fps, "domain.boundary.y_max=open");
            Map<String, FieldData> end = Fields.run(device, scene);
            assertThat(Fields.norm(end.get("v"))).isFinite().isPositive();
            assertThat(Fields.stream(end.get("density")).max().orElseThrow()).isEqualTo(1);
        }
    }

    @OnEveryBackend
    void nothingEntersOrCrossesASolid(Device device) {
        Scene scene = Fields.scene(
                PLUME,
                "domain.resolution=20",
                "time.substeps=1",
                "time.frames=20",
                "emitter.0.flow=[0, 6, 0]",
                "obstacle=[{ shape = 'box', position = [0.5, 0.425, 0.5], size = [2, 0.05, 2] }]");
        Map<String, FieldData> end = Fields.run(device, scene);
        assertThat(Fields.stream(end.get("solid")).sum()).isEqualTo(400);
        assertThat(end.get("density").at(10, 7, 10)).isGreaterThan(0.3f);
        for (String name : List.of("density", "temperature", "v")) {
            FieldData data = end.get(name);
            int last = name.equals("v") ? 9 : 19;
            assertThat(IntStream.range(0, data.values().length)
                            .filter(i -> data.values()[i] != 0)
                            .map(i -> Fields.place(data.size(), i).y()))
                    .as(name)
                    .noneMatch(y -> y >= 8 && y <= last);
        }
    }

    @OnEveryBackend
    void emittersHoldExactlyTheirCellsWhileTheyAreOn(Device device) {
        Scene scene = Fields.scene("""
                domain.resolution = 10
                time = { fps = 10, frames = 3 }
                emitter = [{ shape = "box", position = [0.3, 0.5, 0.5], size = [0.4, 0.2, 0.6], rotation = [0, 0, 90], density = 2, start = 0.15 }]
                """);
        assertThat(Fields.run(device, scene).get("density").values())
                .containsExactly(
                        Fields.of(
                                        scene.domain(),
                                        -1,
                                        (x, y, z) -> Math.abs(x - 0.3) < 0.1
                                                        && Math.abs(y - 0.5) < 0.2
                                                        && Math.abs(z - 0.5) < 0.3
                                                ? 2
                                                : 0)
                                .values(),
                        within(1e-12f));
        assertThat(Fields.norm(Fields.run(device, SceneEdits.apply(scene, "time.frames=1"))
                        .get("density")))
                .isZero();
    }

    @OnEveryBackend
    void substepsObeyTheCflLimitAndAllocateNothing(Device device) {
        Scene scene = Fields.scene(PLUME, "domain.resolution=16", "time.fps=5", "time.max_cfl=1");
        try (Simulation simulation = Simulation.start(device, scene, Map.of())) {
            long allocations = device.allocations();
            for (int frame = 0; frame < 4; frame++) {
                FrameStats stats = simulation.advanceFrame();
                assertThat(stats.measures().maxSpeed() / 5 / stats.substeps() * 16)
                        .isBetween(0.2, 1.2);
                assertThat(stats.pressure().relativeResidual()).isLessThanOrEqualTo(1e-3);
            }
            assertThat(simulation.stats().substeps()).isGreaterThan(1);
            assertThat(device.allocations()).isEqualTo(allocations);
        }
    }

    @OnEveryBackend({"cpu:baseline", "cpu:checked", "gl", "cuda"})
    void backendsAgreeAfterTenSteps(Device device) {
        for (String name : BuiltInScenes.names()) {
            Scene given = Fields.builtIn(
                    name, "domain.resolution=" + (name.equals("smoke") ? 40 : 24), "time.frames=10", "time.substeps=1");
            // A column as deep as its tank has no w yet, and there would be only rounding to compare.
            Scene scene = name.equals("dam-break") ? SceneEdits.apply(given, "fill.0.size=[0.4, 0.5, 0.35]") : given;
            Map<String, FieldData> expected = Fields.run(Devices.get("cpu"), scene);
            Fields.run(device, scene)
                    .forEach((field, data) -> assertThat(Fields.distance(data, expected.get(field)))
                            .as("%s of %s", field, name)
                            .isLessThanOrEqualTo(1e-3 * Fields.norm(expected.get(field))));
        }
    }

    /** Air that comes in through an opening must not bring ever more energy with it. */
    @OnEveryBackend("cpu")
    void openSidesStayCalmForHalfAMinute(Device device) {
        try (Simulation simulation =
                Simulation.start(device, Fields.builtIn("smoke", "domain.resolution=48"), Map.of())) {
            assertThat(Stream.generate(simulation::advanceFrame).limit(900))
                    .allMatch(stats -> stats.measures().maxSpeed() < 2.5);
        }
    }

    @OnEveryBackend("cpu")
    void theThreadCountChangesNoBit(Device device) {
        Scene scene = Fields.scene(PLUME, "domain.resolution=45");
        Map<String, FieldData> expected = Fields.run(device, scene);
        for (int threads : new int[] {1, 5}) {
            try (Device other = Backends.open("cpu", threads)) {
                Fields.run(other, scene)
                        .forEach((name, data) -> assertThat(Arrays.equals(
                                        data.values(), expected.get(name).values()))
                                .as(name)
                                .isTrue());
            }
        }
    }
}
