package billow.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.device.Arena;
import billow.device.Device;
import billow.math.Vec3;
import billow.scene.Pixels;
import billow.scene.Scene;
import billow.scene.file.BuiltInScenes;
import billow.scene.file.SceneEdits;
import billow.service.Simulation;
import billow.testing.Devices;
import billow.testing.Fields;
import billow.testing.OnEveryBackend;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

class RendererTest {
    /** A unit cube of fog, seen straight along -z through a long lens. */
    private static final String FOG = """
            domain.resolution = 16
            camera = { azimuth = 0, elevation = 0, distance = 5, fov = 20 }
            render = { size = [65, 65], samples = 1, extinction = 2, ground = false }
            """;

    private record Shot(Pixels size, List<Float> linear, Picture picture) {
        double at(int x, int y, int plane) {
            return linear.get(x + size.width() * (y + size.height() * plane));
        }

        double transmittance() {
            return 1 - at(size.width() / 2, size.height() / 2, 3);
        }

        double redAt(Scene scene, Vec3 point) {
            Vec3 pixel = Eye.of(scene.camera(), scene.domain(), size.aspect()).project(point, size);
            return at((int) pixel.x(), (int) pixel.y(), 0);
        }
    }

    private static Shot shoot(Device device, Scene scene, Fields.Formula density) {
        try (Simulation simulation =
                        Simulation.start(device, scene, Map.of("density", Fields.of(scene.domain(), -1, density))); Renderer renderer = new Renderer(device)) {
            
            Picture picture = renderer.render(scene,simulation.subject());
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
        for (String name : BuiltInScenes.names()) {
            Scene scene = Fields.builtIn(name, "domain.resolution=24", "render.size=[161, 91]", "render.samples=2");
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
