package billow.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.device.Device;
import billow.scene.Colour;
import billow.scene.Pixels;
import billow.scene.Scene;
import billow.scene.file.SceneEdits;
import billow.service.Simulation;
import billow.testing.Devices;
import billow.testing.Fields;
import billow.testing.OnEveryBackend;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WaterTest {
    /** A layer half a metre deep, seen straight down over a white floor that only the sky lights. */
    private static final String POOL = """
            domain.resolution = 16
            fluid.type = "level-set"
            fill = [{ shape = "box", position = [0.5, 0.25, 0.5], size = [1, 0.5, 1] }]
            camera = { azimuth = 0, elevation = 90, distance = 5, fov = 10 }
            light = { intensity = 0, sky_intensity = 0, sky_color = "#ffffff" }
            liquid = { color = [1.0, 0.5, 1.0], depth = 0.5 }
            render.samples = 1
            """;

    private static final Pixels SIZE = new Pixels(65, 65);

    /** Linear planes, over a picture whose brightness is given by the column. */
    private static float[] over(Device device, Scene scene, IntToDoubleFunction brightness, float depth) {
        float[] colour = new float[4 * SIZE.count()];
        float[] depths = new float[SIZE.count()];
        IntStream.range(0, colour.length)
                .forEach(i -> colour[i] = (float) brightness.applyAsDouble(i / 4 % SIZE.width()));
        Arrays.fill(depths, depth);
        try (Simulation simulation = Simulation.start(device, scene, Map.of());
                Renderer renderer = new Renderer(device)) {
            return renderer.renderOver(
                    scene, simulation.subject(), new Backdrop(Eye.of(scene, 1), SIZE, colour, depths));
        }
    }

    private static double middle(float[] planes, int channel) {
        return planes[channel * SIZE.count() + SIZE.count() / 2];
    }

    @OnEveryBackend
    void lightIsReflectedAsFresnelSaysAndAbsorbedByDepth(Device device) {
        double passed = 1 - Math.pow(0.333 / 2.333, 2);
        double green = new Colour(1, 0.5, 1).linear().y();
        float[] through = over(device, Fields.scene(POOL), x -> 1, 9);
        assertThat(middle(through, 0)).isCloseTo(passed * passed, withinPercentage(0.2));
        assertThat(middle(through, 1) / middle(through, 0)).isCloseTo(green, withinPercentage(1));
        float[] submerged =
                over(device, Fields.scene(POOL, "camera.target=[0.5, 0, 0.5]", "camera.distance=0.25"), x -> 1, 9);
        assertThat(middle(submerged, 1)).isCloseTo(passed * Math.sqrt(green), withinPercentage(1));
        assertThat(middle(over(device, Fields.scene(POOL), x -> 1, 2), 1))
                .as("hidden by the caller's depth")
                .isEqualTo(1);
    }

    /** At 45 degrees a ray bends to 32.0, so a point 0.5 m down shows 0.312 m beyond where the ray enters. */
    @OnEveryBackend
    void raysBendAsSnellSays(Device device) {
        for (double beyond : new double[] {0.312, 0.5}) {
            Scene scene = Fields.scene(
                    POOL,
                    "camera={ target = [0.5, 0.5, 0.8], azimuth = 0, elevation = 45, distance = 5, fov = 1 }",
                    "light.sky_intensity=1",
                    "obstacle=[{ shape = 'box', position = [0.5, 0, " + (0.8 - beyond)
                            + "], size = [0.2, 0.002, 0.02], color = '#ff0000' }]",
                    "render={ size = [65, 65], samples = 1, ground_color = '#000000', background = '#000000' }",
                    "liquid={ color = '#ffffff' }");
            try (Simulation simulation = Simulation.start(device, scene, Map.of());
                    Renderer renderer = new Renderer(device)) {
                renderer.render(scene, simulation.subject());
                float[] planes = renderer.readLinear();
                assertThat(middle(planes, 0) - middle(planes, 1) > 0.4)
                        .as("seen at %s m", beyond)
                        .isEqualTo(beyond < 0.4);
            }
        }
    }

    @Test
    void blurSoftensAnEdgeAndDenoiseKeepsIt() {
        Scene scene = Fields.scene(
                "domain = { size = [1, 1], resolution = 8 }\nobstacle = [{ shape = 'box', position = [0, 0.5], size = [1, 2], color = '#ffffff' }]\n"
                        + "render = { size = [40, 40], samples = 1, background = '#000000' }");
        try (Simulation simulation = Simulation.start(Devices.get("cpu"), scene, Map.of());
                Renderer renderer = new Renderer(Devices.get("cpu"))) {
            assertThat(renderer.render(SceneEdits.apply(scene, "render.blur=2"), simulation.subject())
                            .channel(21, 20, 0))
                    .isBetween(110, 150);
            assertThat(renderer.render(SceneEdits.apply(scene, "render.denoise=true"), simulation.subject())
                            .channel(20, 20, 0))
                    .isLessThan(3);
        }
    }
}
