package billow.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import billow.device.Device;
import billow.device.gl.GlDevice;
import billow.device.source.KernelLibrary;
import billow.scene.file.BuiltInScenes;
import billow.scene.file.SceneReader;
import billow.testing.Devices;
import billow.testing.Emulator;
import billow.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
    private static final List<String> SMALL = List.of("domain.resolution=20", "render.size=[48, 27]", "time.frames=4");

    @Test
    void cudaAndGlAgreeAndTheReportShowsIt(@TempDir Path folder) throws IOException {
        Stream.of("cuda", "gl").forEach(Devices::get);
        Path scene = Files.writeString(
                folder.resolve("<b>.toml"), BuiltInScenes.text("smoke").orElseThrow());
        Machine.Output output = Machine.billow(
                "compare", scene, "--frames", 4, "--out", folder, "--set", SMALL.get(0), "--set", SMALL.get(1));
        assertThat(output.status()).as(output.err()).isZero();
        assertThat(output.out()).contains("They agree", "advection");
        String page = Files.readString(folder.resolve("report.html"));
        assertThat(page).contains("<h1>&lt;b&gt;: cuda and gl</h1>", "Running freely");
        assertThat(page.split("data:image/png", -1)).hasSize(4);
        assertThat(Files.readAllLines(folder.resolve("differences.csv")))
                .filteredOn(row -> row.contains(",density,"))
                .hasSize(4);
        assertThat(Machine.billow(
                                "compare",
                                scene,
                                "--frames",
                                2,
                                "--out",
                                folder,
                                "--set",
                                SMALL.get(0),
                                "--set",
                                SMALL.get(1),
                                "--tolerance",
                                0)
                        .status())
                .isEqualTo(1);
        Emulator.verify();
    }

    @Test
    void anAlteredKernelIsCaught() {
        Devices.get("gl");
        KernelLibrary altered = new KernelLibrary(KernelLibrary.bundled().modules(), path -> {
            String text = new String(KernelLibrary.resource(path).orElseThrow(), UTF_8);
            return path.equals("advection.cu") ? text.replace("0.5f, 0.0f", "0.4f, 0.0f") : text;
        });
        assertThat(altered.text("advection.cu"))
                .isNotEqualTo(KernelLibrary.bundled().text("advection.cu"));
        try (Device device = GlDevice.open(altered, null)) {
            Comparison comparison =
                    Comparison.run(SceneReader.open("smoke", SMALL), Devices.get("cpu"), device, frame -> {});
            assertThat(comparison.agrees(1e-3)).isFalse();
            assertThat(new ComparisonReport(comparison, 1e-3).text()).contains("DIFFER");
        }
    }
}
