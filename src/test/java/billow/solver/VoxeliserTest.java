package billow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.device.Device;
import billow.error.Wording;
import billow.geometry.Mask;
import billow.geometry.Mesh;
import billow.geometry.Model;
import billow.geometry.ModelBuilder;
import billow.grid.FieldData;
import billow.math.Vec3;
import billow.scene.Domain;
import billow.scene.Scene;
import billow.service.Simulation;
import billow.testing.Fields;
import billow.testing.OnEveryBackend;
import billow.testing.TestMeshes;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VoxeliserTest {
    /** Shared by the back ends, so that each mesh is imported once. */
    @TempDir
    static Path folder;

    private static String mesh(String name, Model... models) {
        Path file = folder.resolve(name + ".obj");
        return "shape = 'mesh', file = '" + (Files.exists(file) ? file : TestMeshes.obj(file, models)) + "'";
    }

    private static FieldData solid(Device device, int resolution, String keys) {
        return Fields.run(
                        device,
                        Fields.scene(
                                "time.frames = 0\nobstacle = [{ " + keys + " }]", "domain.resolution=" + resolution))
                .get("solid");
    }

    private static void assertCells(FieldData solid, Fields.Formula depth, double tolerance) {
        Domain domain = Fields.scene("domain.resolution = " + solid.size().x()).domain();
        float[] depths = Fields.of(domain, -1, depth).values();
        assertThat(IntStream.range(0, depths.length)
                        .filter(i -> Math.abs(depths[i]) > tolerance && depths[i] > 0 != solid.values()[i] > 0)
                        .mapToObj(i -> Fields.place(solid.size(), i)))
                .as("wrong cells")
                .isEmpty();
    }

    private static double inBox(double x, double y, double z, Vec3 from, Vec3 to) {
        Vec3 point = new Vec3(x, y, z);
        return -from.minus(point).max(point.minus(to)).largest();
    }

    @OnEveryBackend
    void aTurnedTorusHasItsVolume(Device device) {
        Model torus = new ModelBuilder()
                .tube(
                        96,
                        48,
                        (angle, t) -> Vec3.towards(Math.toDegrees(angle), 0)
                                .times(0.3 + 0.1 * Math.cos(2 * Math.PI * t))
                                .with(1, 0.1 * Math.sin(2 * Math.PI * (t % 1))))
                .build();
        for (String shape : List.of(mesh("torus", torus), "shape = 'torus', radius = 0.3, tube_radius = 0.1")) {
            double cells = Fields.stream(
                            solid(device, 96, shape + ", position = [0.5, 0.5, 0.5], rotation = [35, 20, 50]"))
                    .sum();
            assertThat(cells / Math.pow(96, 3))
                    .as(shape)
                    .isCloseTo(2 * Math.PI * Math.PI * 0.3 * 0.01, withinPercentage(2));
        }
    }

    @OnEveryBackend
    void cylindersAndCapsulesHaveTheirVolumes(Device device) {
        String keys = ", radius = 0.2, height = 0.8, position = [0.5, 0.5, 0.5], rotation = [35, 20, 50]";
        assertThat(Fields.stream(solid(device, 40, "shape = 'cylinder'" + keys)).sum() / 64_000)
                .isCloseTo(Math.PI * 0.04 * 0.8, withinPercentage(2));
        assertThat(Fields.stream(solid(device, 40, "shape = 'capsule'" + keys)).sum() / 64_000)
                .isCloseTo(Math.PI * 0.04 * (0.4 + 0.8 / 3), withinPercentage(2));
    }

    @OnEveryBackend
    void aCubeHasExactlyItsCellsWhereverItsFacesLie(Device device) {
        String cube = mesh("cube", TestMeshes.box(Vec3.ZERO, Vec3.all(0.5)));
        // On the cells' faces, on their centres, and between.
        for (double cells : new double[] {4, 4.5, 4.3}) {
            FieldData solid = solid(device, 16, cube + Wording.format(", position = [%1$s, %1$s, %1$s]", cells / 16));
            assertThat(Fields.stream(solid).sum()).as("from %s", cells).isEqualTo(512);
            assertCells(solid, (x, y, z) -> inBox(x, y, z, Vec3.all(cells / 16), Vec3.all(0.5 + cells / 16)), 1e-6);
        }
    }

    @OnEveryBackend
    void holesAndMixedWindingLeaveNoStreaks(Device device) {
        Random random = new Random(2);
        Model holed = TestMeshes.ball(0.35, 0.85);
        Model clutter = new Model(
                List.of(new float[] {0, 0, 0, 0.1f, 0, 0, 0.2f, 0, 0, 9, 9, 9}), 0, new int[] {0, 0, 1, 0, 1, 2});
        FieldData solid = solid(
                device,
                32,
                mesh("mess", TestMeshes.flipped(holed, triangle -> random.nextBoolean()), holed, clutter)
                        + ", position = [0.5, 0.5, 0.5]");
        assertCells(
                solid,
                (x, y, z) ->
                        Math.min(0.35 - new Vec3(x - 0.5, y - 0.5, z - 0.5).length(), y > 0.78 && y < 0.86 ? 0 : 1),
                0.03);
    }

    @OnEveryBackend
    void overlappingShellsUniteWhicheverWayEachIsWoundAndACavityStays(Device device) {
        Vec3 corner = new Vec3(0.625, 0.75, 0.75);
        Model second = TestMeshes.flipped(
                TestMeshes.box(new Vec3(0.5, 0.25, 0.25), new Vec3(1.5, 0.5, 0.5)), triangle -> true);
        Model cavity = TestMeshes.flipped(TestMeshes.box(Vec3.all(0.125), Vec3.all(0.375)), triangle -> true);
        FieldData solid = solid(device, 16, mesh("shells", TestMeshes.box(Vec3.all(-1), corner), second, cavity));
        assertCells(
                solid,
                (x, y, z) -> Math.min(
                        -inBox(x, y, z, Vec3.all(0.125), Vec3.all(0.375)),
                        Math.max(
                                inBox(x, y, z, Vec3.all(-1), corner),
                                inBox(x, y, z, new Vec3(0.5, 0.25, 0.25), new Vec3(1.5, 0.5, 0.5)))),
                0);
    }

    @OnEveryBackend
    void aMeshIsFittedTurnedUprightAndSimulatedByItsProxy(Device device) {
        String tall = mesh("tall", TestMeshes.box(new Vec3(10, 10, 10), new Vec3(20, 30, 50)))
                + ", fit = 1, up = 'z', position = [0.5, 0.5, 0.5]";
        assertCells(
                solid(device, 16, tall),
                (x, y, z) -> inBox(x, y, z, new Vec3(0.375, 0, 0.25), new Vec3(0.625, 1, 0.75)),
                0);
        String proxy = mesh("proxy", TestMeshes.box(new Vec3(10, 10, 10), new Vec3(20, 30, 30)))
                .replace("shape = 'mesh', file", ", proxy");
        assertCells(
                solid(device, 16, tall + proxy),
                (x, y, z) -> inBox(x, y, z, new Vec3(0.375, 0, 0.25), new Vec3(0.625, 0.5, 0.75)),
                0);
    }

    @OnEveryBackend
    void aMaskIsTheBrightPartOfItsImage(Device device) throws IOException {
        BufferedImage image = new BufferedImage(4, 2, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster().setSample(3, 0, 0, 200);
        image.getRaster().setSample(0, 1, 0, 100);
        ImageIO.write(image, "png", folder.resolve("mask.png").toFile());
        String mask = "shape = 'mask', file = '" + folder.resolve("mask.png")
                + "', size = [1, 0.25, 1], position = [0.5, 0.125, 0.5]";
        assertCells(
                solid(device, 16, mask), (x, y, z) -> inBox(x, y, z, new Vec3(0.75, 0, 0), new Vec3(1, 0.25, 0.5)), 0);
        assertThat(Fields.stream(solid(device, 16, mask + ", invert = true")).sum())
                .isEqualTo(7 * 128);
    }

    @Test
    void onlyTheOutsideOfAMaskIsDrawn() {
        // A T of 4 pixels, 1 deep: 4 + 4 on its faces, and 10 around its rim.
        Mask tee = new Mask(3, 2, BitSet.valueOf(new long[] {0b010_111}));
        for (boolean upright : List.of(false, true)) {
            Mesh mesh = tee.extrude(upright ? new Vec3(3, 2, 0) : new Vec3(3, 1, 2), false, upright)
                    .orElseThrow();
            IntFunction<Vec3> corner =
                    i -> Model.vertex(mesh.model().poses().get(0), mesh.model().triangles()[i]);
            List<Vec3> areas = IntStream.range(0, mesh.firstCap())
                    .mapToObj(i -> corner.apply(3 * i + 1)
                            .minus(corner.apply(3 * i))
                            .cross(corner.apply(3 * i + 2).minus(corner.apply(3 * i)))
                            .times(0.5))
                    .toList();
            assertThat(areas.stream().mapToDouble(Vec3::length).sum())
                    .isCloseTo(upright ? 8 + 3 * 10 : 8 + 10, within(1e-4));
            assertThat(IntStream.range(0, areas.size())
                            .mapToDouble(i -> areas.get(i).dot(corner.apply(3 * i)) / 3)
                            .sum())
                    .as("the volume within")
                    .isCloseTo(upright ? 12 : 4, within(1e-4));
        }
    }

    @OnEveryBackend
    void aTiltedSheetOfNoThicknessLetsNoSmokeThrough(Device device) {
        Model sheet = new ModelBuilder()
                .patch(1, 1, (s, t) -> new Vec3(3 * s - 1, 0.3 + 0.31 * (3 * s - 1) + 0.17 * (3 * t - 1), 3 * t - 1))
                .build();
        Scene scene = Fields.scene("""
                domain.resolution = 16
                time = { frames = 200, substeps = 1 }
                fluid = { buoyancy = 5, vorticity = 2 }
                emitter = [{ position = [0.5, 0.15, 0.5], radius = 0.12, density = 1, temperature = 1 }]
                force = [{ position = [0.5, 0.8, 0.5], radius = 0.2, acceleration = [3, 0, 1] }]
                """, "obstacle.0={ " + mesh("sheet", sheet) + " }");
        float[] density = Fields.run(device, scene).get("density").values();
        float[] above = Fields.of(scene.domain(), -1, (x, y, z) -> y > 0.3 + 0.31 * x + 0.17 * z ? 1 : 0)
                .values();
        double total =
                IntStream.range(0, density.length).mapToDouble(i -> density[i]).sum();
        assertThat(total).isGreaterThan(200);
        assertThat(IntStream.range(0, density.length)
                        .mapToDouble(i -> density[i] * above[i])
                        .sum())
                .isLessThan(1e-3 * total);
    }

    @OnEveryBackend
    void theFluidAheadOfAPistonMovesAtItsSpeed(Device device) {
        String plate = mesh("plate", TestMeshes.box(new Vec3(-0.06, -1, -1), new Vec3(0.06, 1, 1)));
        for (String shape : List.of(plate, "shape = 'box', size = [0.12, 2, 2]")) {
            Scene scene = Fields.scene(
                    "domain = { size = [1, 0.25, 0.25], resolution = 32, boundary = { x_min = 'open', x_max = 'open' } }\ntime.frames = 10",
                    "obstacle.0={ " + shape + ", position = [0.3, 0.1, 0.1], velocity = [0.5, 0, 0] }");
            Map<String, FieldData> end =
                    Fields.run(device, scene, Map.of("density", Fields.of(scene.domain(), -1, (x, y, z) -> 1)));
            assertThat(end.get("solid").at(15, 4, 4)).isEqualTo(1);
            assertThat(Fields.stream(end.get("u"))).allMatch(u -> Math.abs(u - 0.5) < 0.005);
            assertThat(end.get("density").at(11, 4, 4)).as("uncovered").isBetween(0.3f, 1f);
        }
    }

    /** The gas ahead is squeezed evenly, so its speed falls in a straight line to the far wall. */
    @OnEveryBackend
    void aPistonInASealedTubeStillConverges(Device device) {
        Scene scene = Fields.scene(
                "domain = { size = [1, 0.25, 0.25], resolution = 32 }\ntime.frames = 2\n"
                        + "obstacle = [{ shape = 'box', size = [0.125, 2, 2], position = [0.425, 0.1, 0.1], velocity = [0.2, 0, 0] }]");
        try (Simulation simulation = Simulation.start(device, scene, Map.of())) {
            assertThat(simulation.advanceFrame().pressure().relativeResidual()).isLessThan(1e-3);
            assertThat(simulation.advanceFrame().pressure().iterations())
                    .as("with nothing but rounding left to remove")
                    .isLessThan(15);
            assertThat((double) simulation.read("u").at(24, 4, 4)).isCloseTo(0.1, withinPercentage(1));
        }
    }

    @OnEveryBackend
    void aSpinningBodyHasItsVelocityAndFollowsItsKeyframes(Device device) {
        Scene scene = Fields.scene("""
                domain = { size = [1, 1], resolution = 32 }
                time = { fps = 10, frames = 5, substeps = 1 }
                [[obstacle]]
                position = [0.25, 0.5]
                radius = 0.2
                spin = 90
                easing = "linear"
                keyframe = [{ time = 0 }, { time = 1, offset = [0.5, 0] }]
                """);
        Map<String, FieldData> end = Fields.run(device, scene);
        assertThat(end.get("solid").values())
                .containsExactly(Fields.of(scene.domain(), -1, (x, y, z) -> Math.hypot(x - 0.5, y - 0.5) < 0.2 ? 1 : 0)
                        .values());
        assertThat((double) end.get("u").at(16, 19, 0)).isCloseTo(0.5 - Math.PI / 2 * 3.5 / 32, within(1e-4));
    }

    @OnEveryBackend
    void aFastEmitterLeavesAnUnbrokenTrail(Device device) {
        for (String shape : List.of("radius = 0.04", mesh("pellet", TestMeshes.box(Vec3.all(-0.04), Vec3.all(0.04))))) {
            Scene scene = Fields.scene(
                    "domain.resolution = 32\ntime = { frames = 1, substeps = 1 }",
                    "emitter.0={ " + shape + ", position = [0.3, 0.5, 0.5], velocity = [13, 0, 0], density = 1 }");
            FieldData density = Fields.run(device, scene).get("density");
            assertThat(IntStream.range(10, 24).mapToObj(x -> density.at(x, 16, 16)))
                    .containsOnly(1f);
        }
    }
}
