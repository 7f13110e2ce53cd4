package billow.solver.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import billow.device.Arena;
import billow.device.Device;
import billow.device.Element;
import billow.grid.Field;
import billow.grid.FieldData;
import billow.grid.Precision;
import billow.io.Picture;
import billow.math.Half;
import billow.render.Renderer;
import billow.scene.Domain;
import billow.scene.Scene;
import billow.scene.file.SceneEdits;
import billow.service.MemoryNeed;
import billow.service.Simulation;
import billow.solver.Space;
import billow.testing.Devices;
import billow.testing.Fields;
import billow.testing.OnEveryBackend;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HalfStorageTest {
    private static final String HALF = "solver.storage=half";

    private static Scene small(String name, String pressure, String... more) {
        return SceneEdits.apply(
                Fields.builtIn(
                        name,
                        "domain.resolution=" + (name.equals("smoke") ? 40 : 20),
                        "time.frames=4",
                        "time.substeps=1",
                        "solver.iterations=11",
                        "solver.pressure=" + pressure,
                        "render={ size = [48, 27], samples = 1 }"),
                more);
    }

    /** A half is good to 1 part in 2,048, and a step rounds a field several times. */
    @OnEveryBackend
    void everyGasStaysWithinAFewRoundingsOfFloat(Device device) {
        for (String name : List.of(
                "smoke", "fire", "cloud", "smoke-ring", "propeller", "karman", "liquid-texture", "rayleigh-benard")) {
            for (String pressure : List.of("jacobi", "multigrid")) {
                Map<String, FieldData> full = Fields.run(Devices.get("cpu"), small(name, pressure));
                Map<String, FieldData> half = Fields.run(device, small(name, pressure, HALF));
                double speed = Math.hypot(Fields.norm(full.get("u")), Fields.norm(full.get("v")));
                full.forEach((field, data) -> assertThat(Fields.distance(half.get(field), data))
                        .as("%s of %s with %s", field, name, pressure)
                        .isLessThanOrEqualTo(0.02 * (field.length() == 1 ? speed : Fields.norm(data))));
                assertThat(Fields.distance(half.get("v"), full.get("v"))).isPositive();
            }
        }
    }

    @OnEveryBackend
    void picturesAndSlicesAreThoseOfFloat(Device device) {
        for (Scene scene : List.of(
                small("fire", "jacobi"),
                small("paint", "jacobi"),
                small("smoke", "jacobi", "debug={ field = 'pressure', range = 1 }"),
                small("smoke", "multigrid", "debug={ field = 'pressure', range = 1 }"))) {
            Picture full = picture(Devices.get("cpu"), scene);
            Picture half = picture(device, SceneEdits.apply(scene, HALF));
            assertThat(IntStream.range(0, 48 * 27)
                            .map(i -> Math.abs(full.channel(i % 48, i / 48, 0) - half.channel(i % 48, i / 48, 0)))
                            .average()
                            .orElseThrow())
                    .isLessThan(0.1);
        }
    }

    private static Picture picture(Device device, Scene scene) {
        try (Simulation simulation = Simulation.start(device, scene, Map.of());
                Renderer renderer = new Renderer(device)) {
            simulation.advanceFrame();
            return renderer.render(scene, simulation.subject());
        }
    }

    /** The host's rounding is checked against NumPy's in {@code ExportTest}. */
    @OnEveryBackend
    void kernelsRoundAsTheHostDoesAndSaturate(Device device) {
        Domain domain =
                Fields.scene("domain = { size = [1, 1], resolution = 45 }").domain();
        Random random = new Random(4);
        FieldData values = Fields.of(
                domain,
                -1,
                (x, y, z) ->
                        Math.scalb((x < 0.5 ? 1 : -1) * (1 + random.nextInt(8192) / 8192.0), random.nextInt(44) - 26));
        try (Arena arena = new Arena(device)) {
            Space space = new Space(arena, domain, 0, new Precision(Element.HALF, Element.FLOAT));
            Field source = space.workField("floats");
            Field target = space.field("halves");
            source.write(values);
            space.copy(source.buffer(), target.buffer());
            assertThat(Half.pack(Arrays.copyOf(target.read().values(), 2024)))
                    .isEqualTo(Half.pack(Arrays.copyOf(values.values(), 2024)));
            Field again = space.field("halves again");
            space.copy(target.buffer(), again.buffer());
            assertThat(again.read().values()).isEqualTo(target.read().values());
            assertThatThrownBy(() -> space.copy(target.buffer(), source.buffer()))
                    .hasMessageContainingAll("'copyField'", "halves");
        }
    }

    @Test
    void smokeTakesSeventyTwoBytesACellAndCranesFortyOneInHalves() {
        for (int cells : new int[] {64, 128, 256}) {
            Scene scene = Fields.builtIn("smoke", "domain.size=[1, 1, 1]", "domain.resolution=" + cells);
            assertThat(MemoryNeed.of(scene, false).simulation() / Math.pow(cells, 3))
                    .isLessThanOrEqualTo(72);
            assertThat(MemoryNeed.of(SceneEdits.apply(scene, HALF, "solver.pressure=jacobi"), false)
                                    .simulation()
                            / Math.pow(cells, 3))
                    .isLessThanOrEqualTo(41);
        }
    }
}
