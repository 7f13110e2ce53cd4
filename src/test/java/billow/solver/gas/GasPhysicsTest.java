package billow.solver.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.device.Device;
import billow.grid.FieldData;
import billow.scene.Scene;
import billow.scene.file.SceneEdits;
import billow.testing.Fields;
import billow.testing.OnEveryBackend;
import java.util.Map;

/** Each term of the gas's equations against a solution that is known exactly. */
class GasPhysicsTest {
    @OnEveryBackend
    void diffusionDampsAWaveByItsImplicitFactorAtAnyStep(Device device) {
        for (double diffusion : new double[] {1e-3, 0.05, 30}) {
            Scene scene = Fields.scene(
                    "domain = { size = [1, 0.4, 0.3], resolution = 23, boundary.all = 'periodic' }\ntime = { fps = 10, frames = 1 }",
                    "fluid.diffusion=" + diffusion);
            double factor = 1 / (1 + 0.1 * diffusion * Math.pow(2 * 23 * Math.sin(Math.PI / 23), 2));
            FieldData end = Fields.run(
                            device,
                            scene,
                            Map.of(
                                    "density",
                                    Fields.of(scene.domain(), -1, (x, y, z) -> 2 + Math.sin(2 * Math.PI * x))))
                    .get("density");
            assertThat(end.values())
                    .containsExactly(
                            Fields.of(scene.domain(), -1, (x, y, z) -> 2 + factor * Math.sin(2 * Math.PI * x))
                                    .values(),
                            within(3e-3f));
        }
    }

    @OnEveryBackend
    void betweenAMovingHotWallAndAStillColdOneBothProfilesAreStraight(Device device) {
        Scene scene = Fields.scene(
                """
                domain = { size = [0.5, 1, 0.25], resolution = 16 }
                time = { fps = 1, frames = 8, substeps = 1 }
                fluid = { viscosity = 1, diffusion = 1 }
                """,
                "domain.boundary={ all = 'periodic', y_min = { type = 'no-slip', temperature = -1 }, y_max = { type = 'no-slip', velocity = [2, 0, -1], temperature = 3 } }");
        Map<String, FieldData> end = Fields.run(device, scene);
        assertThat(end.get("u").values())
                .containsExactly(
                        Fields.of(scene.domain(), 0, (x, y, z) -> 2 * y).values(), within(1e-3f));
        assertThat(end.get("w").values())
                .containsExactly(Fields.of(scene.domain(), 2, (x, y, z) -> -y).values(), within(1e-3f));
        assertThat(end.get("temperature").values())
                .containsExactly(
                        Fields.of(scene.domain(), -1, (x, y, z) -> 4 * y - 1).values(), within(1e-3f));
    }

    @OnEveryBackend
    void aChannelBetweenObstaclesIsParabolicIfTheyGripAndFlatIfNot(Device device) {
        Scene scene = Fields.scene("""
                domain = { size = [3, 1], resolution = 72, boundary = { x_min = { type = "inflow", velocity = [1, 0], density = 2 }, x_max = "open" } }
                time = { fps = 100, frames = 40 }
                fluid.viscosity = 0.1
                obstacle = [{ shape = "box", position = [1, 0], size = [9, 0.5] }, { shape = "box", position = [1, 1], size = [9, 0.5] }]
                """);
        Map<String, FieldData> end = Fields.run(device, scene);
        assertThat((double) end.get("u").at(48, 12, 0)).isCloseTo(1.5, withinPercentage(5));
        assertThat((double) end.get("density").at(2, 12, 0)).isCloseTo(2, within(0.01));
        FieldData slipping = Fields.run(
                        device,
                        SceneEdits.apply(scene, "time.frames=5", "obstacle.0.surface=slip", "obstacle.1.surface=slip"))
                .get("u");
        assertThat((double) slipping.at(48, 6, 0)).isCloseTo(1, withinPercentage(0.5));
    }

    @OnEveryBackend
    void aPeriodicWindCarriesSmokeRoundAndShiftsTheTexture(Device device) {
        Scene scene = Fields.scene(
                "domain = { size = [1, 1], resolution = 15, boundary.all = 'periodic' }\ntime = { fps = 5, frames = 5, substeps = 1 }\ntexture.enabled = true");
        FieldData smoke = Fields.of(scene.domain(), -1, (x, y, z) -> x + y * y);
        Map<String, FieldData> end = Fields.run(
                device,
                scene,
                Map.of(
                        "density",
                        smoke,
                        "u",
                        Fields.of(scene.domain(), 0, (x, y, z) -> 1),
                        "v",
                        Fields.of(scene.domain(), 1, (x, y, z) -> -2)));
        assertThat(end.get("density").values()).containsExactly(smoke.values(), within(1e-4f));
        assertThat(Fields.stream(end.get("texture_y"))).allMatch(offset -> Math.abs(offset - 2) < 1e-4);
    }

    @OnEveryBackend
    void anIdealGasAtTwiceTheAmbientTemperatureRisesAtHalfOfGravity(Device device) {
        Scene scene = Fields.scene("""
                domain = { size = [1, 1], resolution = 8, boundary.all = "periodic" }
                time = { fps = 100, frames = 1 }
                fluid = { buoyancy_model = "ideal-gas", ambient = 300 }
                """);
        assertThat((double) Fields.run(
                                device, scene, Map.of("temperature", Fields.of(scene.domain(), -1, (x, y, z) -> 300)))
                        .get("v")
                        .at(4, 4, 0))
                .isCloseTo(0.04905, within(1e-6));
    }

    @OnEveryBackend
    void aFlameBurnsDownIntoHeatSootAndVolume(Device device) {
        Scene scene = Fields.scene("""
                domain = { size = [1, 1], resolution = 16, boundary.y_max = "open" }
                time = { fps = 100, frames = 1 }
                fire = { burn_rate = 10, heat = 50, soot = 2, expansion = 0.3 }
                emitter = [{ shape = "box", position = [0.5, 0], size = [2, 1], fuel = 1, stop = 0 }]
                """);
        Map<String, FieldData> end = Fields.run(device, scene);
        assertThat(new float[] {
                    end.get("flame").at(8, 3, 0),
                    end.get("temperature").at(8, 3, 0),
                    end.get("density").at(8, 3, 0)
                })
                .containsExactly(new float[] {0.9f, 5, 0.2f}, within(1e-5f));
        assertThat((double) end.get("v").at(8, 14, 0)).isCloseTo(0.3 * 10 * 0.5, withinPercentage(1));
        assertThat(Fields.norm(
                        Fields.run(device, SceneEdits.apply(scene, "time.frames=12", "domain.boundary.y_max=slip"))
                                .get("flame")))
                .isZero();
    }

    /** At 20 °C and 1000 hPa, tables give 14.7 g/kg; and each gram that condenses warms the air by 2.5 K. */
    @OnEveryBackend
    void supersaturatedAirCondensesAndWarms(Device device) {
        Scene scene = Fields.scene(
                "domain = { size = [8, 8], resolution = 8 }\ntime.frames = 3\ncloud = { enabled = true, humidity = 1.2, humidity_aloft = 1.2 }");
        Map<String, FieldData> end = Fields.run(device, scene);
        double cloud = end.get("density").at(4, 4, 0);
        assertThat(cloud + end.get("vapour").at(4, 4, 0)).isCloseTo(1.2 * 14.7, withinPercentage(2));
        assertThat(cloud).isBetween(0.7, 1.0);
        assertThat(end.get("temperature").at(4, 4, 0) / cloud).isCloseTo(2.5, withinPercentage(2));
    }

    @OnEveryBackend
    void dyeKeepsItsColourAsItFades(Device device) {
        Scene scene = Fields.scene(
                "domain.resolution = 12\ntime.frames = 6\nfluid.dissipation = 1\nemitter = [{ position = [0.3, 0.5, 0.5], radius = 0.2, dye = [1, 0.5, 0], flow = [1, 0, 0] }]");
        Map<String, FieldData> end = Fields.run(device, scene);
        assertThat((double) end.get("dye_g").at(6, 6, 6) / end.get("density").at(6, 6, 6))
                .isCloseTo(0.214, within(1e-3));
        assertThat(Fields.norm(end.get("dye_b"))).isZero();
    }
}
