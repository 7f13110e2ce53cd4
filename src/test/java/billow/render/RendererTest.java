package billow.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.device.Device;
import billow.io.Picture;
import billow.io.Png;
import billow.math.Vec3;
import billow.scene.Pixels;
import billow.scene.Scene;
import billow.scene.file.SceneEdits;
import billow.service.Simulation;
import billow.testing.Devices;
import billow.testing.Fields;
import billow.testing.OnEveryBackend;
import billow.testing.TestMeshes;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RendererTest {
    /** A unit cube of fog, seen straight along -z through a long lens. */
    private static final String FOG = """
            domain.resolution = 16
            camera = { azimuth = 0, elevation = 0, distance = 5, fov = 20 }
            render = { size = [65, 65], samples = 1, extinction = 2, ground = false }
            """;

    @TempDir
    Path folder;

    private record Shot(Pixels size, List<Float> linear, Picture picture) {
        double at(int x, int y, int plane) {
            return linear.get(x + size.width() * (y + size.height() * plane));
        }

        double transmittance() {
            return 1 - at(size.width() / 2, size.height() / 2, 3);
        }

        double redAt(Scene scene, Vec3 point) {
            Vec3 pixel = Eye.of(scene, size.aspect()).project(point, size);
            return at((int) pixel.x(), (int) pixel.y(), 0);
        }
    }

    private static Shot shoot(Device device, Scene scene, Fields.Formula density) {
        // The obstacles are only drawn, so that they clear no cell of its smoke.
        try (Simulation simulation = Simulation.start(
                        device,
                        scene.with("obstacle", List.of()),
                        Map.of("density", Fields.of(scene.domain(), -1, density)));
                Renderer renderer = new Renderer(device)) {

            Picture picture = renderer.render(scene, simulation.subject());
            float[] linear = renderer.readLinear();
            return new Shot(
                    picture.size(),
                    IntStream.range(0, linear.length).mapToObj(i -> linear[i]).toList(),
                    picture);
        }
    }

    private static double ball(double x, double y, double z) {
        return Math.max(0, Math.min(1, 10 * (0.25 - new Vec3(x - 0.5, y - 0.6, z - 0.5).length())));
    }

    @OnEveryBackend
    void aSlabFollowsBeerAndLambertAtAnyStep(Device device) {
        for (double step : new double[] {0.1, 0.5, 0.77, 3, 7.3}) {
            Shot shot = shoot(device, Fields.scene(FOG, "render.step=" + step), (x, y, z) -> 1);
            assertThat(shot.transmittance()).as("step %s", step).isCloseTo(Math.exp(-2), withinPercentage(1));
        }
    }

    @OnEveryBackend
    void aCameraInsideSeesOnlyWhatIsInFront(Device device) {
        Shot shot = shoot(device, Fields.scene(FOG, "camera.distance=0.2"), (x, y, z) -> 1);
        assertThat(shot.transmittance()).isCloseTo(Math.exp(-2 * 0.7), withinPercentage(1));
    }

    /** Thin fog before a black plate glows in proportion to its depth, also between whole steps. */
    @OnEveryBackend
    void raysStopAtSolidsWithNoBands(Device device) {
        Scene scene = Fields.scene(
                FOG,
                "render.step=4",
                "render.extinction=0.01",
                "light={ elevation = 90, intensity = 100, sky_intensity = 0 }",
                "obstacle=[{ shape = 'box', size = [0.02, 0.02, 0.001], color = '#000000' }]",
                "render.size=[1, 1]",
                "render.ground_color=#000000");
        double whole = shoot(
                        device, SceneEdits.apply(scene, "obstacle=[]", "render.background=#000000"), (x, y, z) -> 1)
                .at(0, 0, 0);
        for (double wall : new double[] {0.1, 0.4, 0.45, 0.52, 0.9}) {
            Shot shot = shoot(
                    device, SceneEdits.apply(scene, "obstacle.0.position=[0.5, 0.5, " + wall + "]"), (x, y, z) -> 1);
            assertThat(shot.at(0, 0, 0) / whole).isCloseTo(1 - wall, within(0.01));
        }
    }

    @OnEveryBackend
    void smokeShadesItselfAndTheGround(Device device) {
        Scene scene = Fields.scene("""
                domain.resolution = 32
                camera = { azimuth = 0, elevation = 25, distance = 4 }
                light = { azimuth = -90, elevation = 45 }
                render = { size = [160, 120], samples = 1, extinction = 60 }
                """);
        Shot clear = shoot(device, scene, (x, y, z) -> 0);
        Shot smoky = shoot(device, scene, RendererTest::ball);
        Vec3 shadow = new Vec3(1.1, 0, 0.5);
        Vec3 sunlit = new Vec3(-0.1, 0, 0.5);
        assertThat(smoky.redAt(scene, shadow)).isLessThan(0.3 * clear.redAt(scene, shadow));
        assertThat(smoky.redAt(scene, sunlit)).isCloseTo(clear.redAt(scene, sunlit), withinPercentage(3));
        assertThat(smoky.redAt(scene, new Vec3(0.38, 0.7, 0.6)))
                .isGreaterThan(2 * smoky.redAt(scene, new Vec3(0.62, 0.5, 0.6)));
    }

    @OnEveryBackend
    void sparseRaysGiveThePictureOfAllRaysAndKeepEdgesSharp(Device device) {
        Scene scene = Fields.scene(
                FOG,
                "render.size=[200, 200]",
                "render.extinction=8",
                "render.downsample=1",
                "obstacle=[{ position = [0.4, 0.5, 0.9], radius = 0.1 }, { shape = 'box', position = [0.6, 0.6, 1.1], size = [0.012, 0.5, 0.012] }]");
        Picture full = shoot(device, scene, RendererTest::ball).picture();
        Picture sparse = shoot(device, SceneEdits.apply(scene, "render.downsample=3"), RendererTest::ball)
                .picture();
        IntSummaryStatistics errors = IntStream.range(0, 200 * 200)
                .map(i -> Math.abs(full.channel(i % 200, i / 200, 2) - sparse.channel(i % 200, i / 200, 2)))
                .summaryStatistics();
        assertThat(errors.getAverage()).isPositive().isLessThan(0.5);
        assertThat(errors.getMax()).isLessThan(24);
    }

    @OnEveryBackend
    void tricubicSamplingKeepsASlabAndRoundsOffACell(Device device) {
        Scene scene = Fields.scene(FOG, "render.filter=tricubic", "domain.resolution=17", "render.step=0.1");
        assertThat(shoot(device, scene, (x, y, z) -> 1).transmittance()).isCloseTo(Math.exp(-2), withinPercentage(1));
        // Through the middle of one cell, the B-spline weighs 2/3 along each of the two axes across the ray.
        Shot cell = shoot(device, scene, (x, y, z) -> new Vec3(x - 0.5, y - 0.5, z - 0.5).length() < 0.01 ? 17 : 0);
        assertThat(-Math.log(cell.transmittance())).isCloseTo(2 * 4 / 9.0, withinPercentage(1));
    }

    @OnEveryBackend
    void aTransparentPictureHasStraightAlpha(Device device) throws IOException {
        Picture picture = shoot(
                        device, Fields.scene(FOG, "render.transparent=true", "render.extinction=0.5"), (x, y, z) -> 1)
                .picture();
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(Png.encode(picture)));
        assertThat(image.getRGB(0, 0) >>> 24).isZero();
        assertThat((double) (image.getRGB(32, 32) >>> 24)).isCloseTo(255 * (1 - Math.exp(-0.5)), within(1.0));
        assertThat(image.getRGB(32, 32) >> 16 & 255)
                .as("not darkened by its alpha")
                .isGreaterThan(200);
    }

    @OnEveryBackend
    void fireLightsTheGroundByTheInverseSquareAndBlooms(Device device) {
        Scene scene = Fields.scene("""
        domain.resolution = 32
        emitter = [{ position = [0.5, 0.5, 0.5], radius = 0.1, fuel = 1 }]
        fire = { colors = ["#ff0000", "#ff0000"], brightness = 20 }
        camera = { azimuth = 0, elevation = 30, distance = 4 }
        light = { intensity = 0, sky_intensity = 0 }
        render = { size = [160, 120], samples = 1, background = "#000000", ground_color = "#ffffff", bloom = 0 }
        """);
        Shot shot = shoot(device, scene, (x, y, z) -> 0);
        double intensity = 20 * 4.0 / 3 * Math.PI * 1e-3;
        assertThat(shot.redAt(scene, new Vec3(0.5, 0, 0.5)))
                .isCloseTo(intensity / (Math.PI * 0.25), withinPercentage(30));
        assertThat(shot.redAt(scene, new Vec3(1, 0, 0.5)) / shot.redAt(scene, new Vec3(0.5, 0, 0.5)))
                .isBetween(0.25, 0.4);
        assertThat(shot.picture().channel(80, 60, 1))
                .as("the ramp has no green")
                .isZero();
        Picture bloomed = shoot(device, SceneEdits.apply(scene, "render.bloom=1"), (x, y, z) -> 0)
                .picture();
        assertThat(bloomed.channel(80, 46, 0)).isGreaterThan(shot.picture().channel(80, 46, 0) + 20);
    }

    @Test
    void aBlackBodyIsRedWhenCoolAndWhiteAtDaylight() {
        assertThat(Tints.blackBody(6500).minus(Vec3.all(1)).length()).isLessThan(1e-9);
        assertThat(Tints.blackBody(1200).y()).isLessThan(0.15);
    }

    @OnEveryBackend
    void aMeshHidesAndShadesLikeTheShapeThatItApproximates(Device device) throws IOException {
        Path file = TestMeshes.obj(folder.resolve("ball.obj"), TestMeshes.ball(0.25, 1));
        Scene shape = Fields.scene(
                "domain.resolution = 16\nrender = { size = [96, 96], samples = 4, extinction = 3 }\nobstacle = [{ position = [0.5, 0.5, 0.6], radius = 0.25 }]");
        Picture expected = shoot(device, shape, RendererTest::ball).picture();
        Picture actual = shoot(
                        device,
                        SceneEdits.apply(shape, "obstacle.0.shape=mesh", "obstacle.0.file=" + file),
                        RendererTest::ball)
                .picture();
        assertThat(IntStream.range(0, 96 * 96)
                        .map(i -> Math.abs(actual.channel(i % 96, i / 96, 0) - expected.channel(i % 96, i / 96, 0)))
                        .average()
                        .orElseThrow())
                .isLessThan(0.7);
        assertThat(actual.channel(40, 42, 0)).isGreaterThan(actual.channel(40, 42, 2) + 40);
    }

    @OnEveryBackend
    void aDeformingMeshIsRefitted(Device device) {
        Scene scene = Fields.builtIn(
                "wings",
                "domain.resolution=8",
                "render.size=[96, 54]",
                "render.samples=1",
                "time.fps=3",
                "time.substeps=1");
        try (Simulation simulation = Simulation.start(device, scene, Map.of());
                Renderer reused = new Renderer(device);
                Renderer fresh = new Renderer(device)) {
            int[] first = reused.render(scene, simulation.subject()).pixels();
            simulation.advanceFrame();
            assertThat(reused.render(scene, simulation.subject()).pixels())
                    .isNotEqualTo(first)
                    .isEqualTo(fresh.render(scene, simulation.subject()).pixels());
        }
    }

    @OnEveryBackend
    void aSliceShowsTheFieldOnItsScale(Device device) {
        Scene scene = Fields.scene(FOG, "debug={ field = 'density', range = 2, position = 0.8 }");
        Picture picture = shoot(device, scene, (x, y, z) -> z > 0.7 ? 0.8 : 2).picture();
        assertThat(picture.channel(32, 32, 0)).isCloseTo(0x93, within(2));
    }

    @OnEveryBackend
    void aColourInTheFileIsTheColourInThePicture(Device device) {
        Scene scene = Fields.scene("""
                domain = { size = [1, 1], resolution = 8 }
                obstacle = [{ position = [0.25, 0.75], radius = 0.2, color = "#b07005" }]
                render = { size = [80, 40], background = "#204060" }
                """);
        Picture picture = shoot(device, scene, (x, y, z) -> 0).picture();
        int[][] expected = {{30, 10, 0xb0, 0x70, 0x05}, {2, 20, 0x20, 0x40, 0x60}};
        for (int[] pixel : expected) {
            for (int channel = 0; channel < 3; channel++) {
                assertThat(picture.channel(pixel[0], pixel[1], channel)).isCloseTo(pixel[2 + channel], within(1));
            }
        }
    }

    @OnEveryBackend({"cpu:baseline", "cpu:checked", "gl", "cuda"})
    void backendsDrawTheSamePicture(Device device) {
        for (String name : List.of("smoke", "fire", "ink", "cloud", "wings", "paint", "liquid-texture", "karman")) {
            Scene scene = Fields.builtIn(name, "domain.resolution=16", "render.size=[161, 91]", "render.samples=1");
            Picture expected =
                    shoot(Devices.get("cpu"), scene, RendererTest::ball).picture();
            Picture actual = shoot(device, scene, RendererTest::ball).picture();
            assertThat(IntStream.range(0, 161 * 91 * 3)
                            .map(i -> Math.abs(actual.channel(i / 3 % 161, i / 3 / 161, i % 3)
                                    - expected.channel(i / 3 % 161, i / 3 / 161, i % 3)))
                            .average()
                            .orElseThrow())
                    .as(name)
                    .isLessThan(0.05);
        }
    }
}
