package billow.solver.liquid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.device.Device;
import billow.error.InputException;
import billow.error.RunException;
import billow.io.Picture;
import billow.math.Vec3;
import billow.render.Renderer;
import billow.scene.Colour;
import billow.scene.Scene;
import billow.scene.file.SceneEdits;
import billow.service.Simulation;
import billow.solver.Measures;
import billow.solver.Stroke;
import billow.testing.Devices;
import billow.testing.Fields;
import billow.testing.OnEveryBackend;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiquidTest {
    private static final List<String> VOLUMES = List.of("level-set", "flip", "splat");
    private static final List<String> ALL = List.of("level-set", "flip", "splat", "shallow-water");
    private static final String DAM = """
            domain.resolution = 12
            time = { frames = 3, fps = 60 }
            fill = [{ shape = "box", position = [0.25, 0.25, 0.5], size = [0.5, 0.5, 1.0] }]
            obstacle = [{ position = [0.7, 0.2, 0.5], radius = 0.2, velocity = [0.1, 0, 0] }]
            """;
    private static final String FLAT = "domain = { size = [1, 1], resolution = 32 }\n";

    @TempDir
    Path folder;

    private static Simulation run(Device device, Scene scene) {
        Simulation simulation = Simulation.start(device, scene, Map.of());
        IntStream.range(0, scene.time().frames()).forEach(frame -> simulation.advanceFrame());
        return simulation;
    }

    private static Measures end(Device device, String toml, String... overrides) {
        Scene scene = Fields.scene(toml, overrides);
        try (Simulation simulation = Simulation.start(device, scene, Map.of())) {
            IntStream.range(0, scene.time().frames()).forEach(frame -> simulation.advanceFrame());
            return simulation.stats().measures();
        }
    }

    @OnEveryBackend
    void aBlockFallsFreely(Device device) {
        for (String method :
                List.of("type = 'level-set'", "type = 'flip'", "type = 'flip', transfer = 'apic'", "type = 'splat'")) {
            Measures fallen = end(
                    device,
                    FLAT + "time.frames = 4\nfill = [{ shape = 'box', position = [0.5, 0.7], size = [0.375, 0.375] }]",
                    "fluid={ " + method + " }");
            assertThat(fallen.maxSpeed()).as(method).isCloseTo(9.81 * 4 / 30, withinPercentage(3));
            assertThat(fallen.liquidVolume()).as(method).isCloseTo(0.375 * 0.375, withinPercentage(2));
        }
    }

    @OnEveryBackend({"cpu:baseline", "cpu:checked", "gl", "cuda"})
    void backendsAgreeOnTheLiquidAndItsPicture(Device device) {
        for (String type : ALL) {
            Scene scene = Fields.scene(
                    DAM,
                    "fluid.type=" + type,
                    "render={ size = [64, 36], samples = 1, denoise = true }",
                    "terrain.formula=0.1 * z");
            try (Simulation expected = run(Devices.get("cpu"), scene);
                    Simulation actual = run(device, scene);
                    Renderer first = new Renderer(Devices.get("cpu"));
                    Renderer second = new Renderer(device)) {
                for (String field : List.of("phi", "u")) {
                    assertThat(Fields.distance(actual.read(field), expected.read(field)))
                            .as("%s of %s", field, type)
                            .isLessThan(2e-3 * Fields.norm(expected.read(field)));
                }
                Scene shown = SceneEdits.apply(scene, "liquid.particles=" + type.equals("splat"));
                Picture a = first.render(shown, expected.subject());
                Picture b = second.render(shown, actual.subject());
                assertThat(IntStream.range(0, 64 * 36)
                                .map(i -> Math.abs(a.channel(i % 64, i / 64, 2) - b.channel(i % 64, i / 64, 2)))
                                .average()
                                .orElseThrow())
                        .as(type)
                        .isLessThan(0.5);
            }
        }
    }

    @OnEveryBackend
    void aJetBringsItsFlowRateAndADrainTakesItAway(Device device) {
        String jet = FLAT
                + "time = { frames = 3, fps = 10 }\nemitter = [{ shape = 'box', position = [0.125, 0.5], size = [0.125, 0.25], flow = [1, 0] }]";
        for (String type : VOLUMES) {
            String fluid = "fluid={ type = '" + type + "', gravity = [0, 0] }";
            assertThat(end(device, jet, fluid).liquidVolume())
                    .as(type)
                    .isCloseTo(0.25 * (0.125 + 0.3), withinPercentage(8));
            assertThat(end(device, jet, fluid, "drain=[{ shape = 'box', position = [0.625, 0.5], size = [0.75, 1] }]")
                            .liquidVolume())
                    .as(type)
                    .isCloseTo(0.25 * 0.1875, withinPercentage(10));
        }
    }

    @Test
    void liquidLeavesThroughAnOpenSide() {
        for (String type : ALL) {
            assertThat(end(
                                    Devices.get("cpu"),
                                    FLAT
                                            + "time.frames = 60\nfill = [{ shape = 'box', position = [0.75, 0.25], size = [0.5, 0.5] }]",
                                    "fluid.type=" + type,
                                    "domain.boundary.x_max=open")
                            .liquidVolume())
                    .as(type)
                    .isBetween(0.0, 0.12);
        }
    }

    @OnEveryBackend
    void storageGrowsAndThenStopsAtItsLimit(Device device) {
        String jet = FLAT
                + "time = { frames = 4, fps = 10 }\nemitter = [{ shape = 'box', position = [0.125, 0.5], size = [0.25, 0.75], flow = [1.25, 0] }]";
        assertThat(end(device, jet, "fluid={ type = 'flip', gravity = [0, 0] }").particles())
                .isEqualTo(24 * 24 * 4);
        assertThatThrownBy(() -> end(device, jet, "fluid={ type = 'flip', gravity = [0, 0], max_particles = 1500 }"))
                .isInstanceOf(RunException.class)
                .hasMessageContaining("fluid.max_particles is 1,500");
    }

    /** Nusselt's film: down a slope, the surface of a layer of depth d moves at g d² / (2 viscosity). */
    @Test
    void aViscousLayerCreepsAtNusseltsSpeed() {
        for (String type : List.of("level-set", "flip")) {
            Scene scene = Fields.scene("""
                    domain = { size = [4, 0.25], resolution = 320, boundary.y_min = "no-slip" }
                    time = { frames = 6, substeps = 8 }
                    fill = [{ shape = "box", position = [2, 0.05], size = [4, 0.1] }]
                    """, "fluid={ type = '" + type + "', viscosity = 0.1, gravity = [1, -1] }");
            assertThat((double) Fields.run(Devices.get("cpu"), scene).get("u").at(160, 7, 0))
                    .as(type)
                    .isCloseTo(0.05, withinPercentage(6));
        }
    }

    @Test
    void theEquilibriumBlendFillsUpToItsHeight() {
        assertThat(end(
                                Devices.get("cpu"),
                                FLAT + "time.frames = 60",
                                "fluid={ type = 'level-set', equilibrium_height = 0.3, equilibrium_damping = 10 }")
                        .liquidVolume())
                .isCloseTo(0.3, withinPercentage(4));
    }

    @Test
    void aStrokePushesAndPaintsEveryLiquid() {
        for (String type : ALL) {
            try (Simulation simulation = Simulation.start(
                    Devices.get("cpu"), Fields.scene(FLAT + "time.fps = 120", "fluid.type=" + type), Map.of())) {
                simulation.stir(new Stroke(new Vec3(0.5, 0.3, 0), 0.15, new Vec3(2, 0, 0), 1, Colour.ofPacked(0)));
                assertThat(simulation.advanceFrame().measures().liquidVolume())
                        .as(type)
                        .isGreaterThan(0.06);
                assertThat(simulation.read("u").mean()).as(type).isPositive();
            }
        }
    }

    @Test
    void anImageRaisesTheBed() throws IOException {
        BufferedImage image = new BufferedImage(64, 1, BufferedImage.TYPE_INT_RGB);
        IntStream.range(32, 64).forEach(x -> image.setRGB(x, 0, 0xffffff));
        ImageIO.write(image, "png", folder.resolve("bed.png").toFile());
        assertThat(end(
                                Devices.get("cpu"),
                                "domain.resolution = 32\ntime.frames = 0\nfill = [{ shape = 'box', position = [0.5, 0.25, 0.5], size = [1, 0.5, 1] }]",
                                "fluid.type=shallow-water",
                                "terrain.image=" + folder.resolve("bed.png"),
                                "terrain.height=0.25")
                        .liquidVolume())
                .isCloseTo(0.375, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            terrain.formula=sin(y)        | cannot be read
            domain.boundary.all=periodic  | slip, no-slip or open
            initial.density=d.npy         | cannot start from 'density'
            """)
    void whatALiquidCannotDoIsRefused(String assignment, String message) {
        assertThatThrownBy(() -> Fields.builtIn("waves", assignment))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
