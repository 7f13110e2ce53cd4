package billow.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.device.Device;
import billow.scene.file.BuiltInScenes;
import billow.service.Simulation;
import billow.testing.Emulator;
import billow.testing.Fields;
import billow.testing.Machine;
import billow.testing.OnEveryBackend;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
    @TempDir
    Path folder;

    private static Machine.Output bench(Object... arguments) {
        return Machine.billow(Stream.concat(
                        Stream.of("bench", "--warmup", 1, "--samples", 2, "--set", "render.size=[32, 18]"),
                        Stream.of(arguments))
                .toArray());
    }

    @Test
    void reportsEveryStageAsATableJsonAndAChart() throws Exception {
        Path scene = Files.writeString(
                folder.resolve("a<b&c.toml"), BuiltInScenes.text("smoke").orElseThrow());
        Machine.Output output =
                bench(scene, "--backend", "cpu", "--resolution", "12,16", "--json", folder.resolve("b.json"));
        assertThat(output.status()).as(output.err()).isZero();
        assertThat(output.out())
                .contains("advect", "correctAdvection", "jacobi", "smoothFinest", "subtractGradient", "marchVolume")
                .doesNotContain("meaningless");
        JsonNode json = new ObjectMapper().readTree(folder.resolve("b.json").toFile());
        assertThat(json.at("/machine/java").asText())
                .isEqualTo(Runtime.version().toString());
        assertThat(json.at("/results/1/cells").asInt()).isEqualTo(14 * 16 * 11);
        JsonNode kernel = json.at("/results/1/kernels/0");
        assertThat(kernel.get("share_of_copy").asDouble()
                        * json.at("/results/1/copy_gb_per_second").asDouble())
                .isPositive()
                .isCloseTo(kernel.get("gb_per_second").asDouble(), withinPercentage(1e-6));
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("b.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("a<b&c, 14 x 16 x 11, cpu", "multigrid");
    }

    @Test
    void marksTheEmulatorsTimingsAsMeaningless() throws IOException {
        Emulator.require();
        Machine.Output output =
                bench("--backend", "cuda", "--resolution", 8, "--kernel", "jacobi", "--json", folder.resolve("b.json"));
        assertThat(output.out()).contains("timings are meaningless", "jacobi").doesNotContain("advect");
        assertThat(Files.readString(folder.resolve("b.json"))).contains("\"timings_meaningful\" : false");
        Emulator.verify();
    }

    /** A Jacobi sweep reads the matrix, the right-hand side and x, and writes x. Projection updates three and reads two. */
    @OnEveryBackend
    void bytesAreCountedFromTheSignature(Device device) {
        try (Simulation simulation = Simulation.start(
                device, Fields.scene("domain.resolution = 10\nsolver.pressure = 'jacobi'"), Map.of())) {
            Map<String, Long> bytes = new HashMap<>();
            device.time(simulation::advanceFrame)
                    .forEach(timing -> bytes.put(
                            timing.launch().signature().name(), timing.launch().bytesMoved()));
            assertThat(bytes).containsEntry("jacobi", 16_000L).containsEntry("subtractGradient", 32_000L);
        }
    }

    @Test
    void spreadIsTheMedianAndQuartiles() {
        assertThat(Spread.of(DoubleStream.of(9, 1, 100, 3, 5))).isEqualTo(new Spread(5, 3, 9, 5));
    }
}
