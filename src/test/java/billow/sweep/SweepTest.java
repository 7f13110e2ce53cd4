package billow.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import billow.testing.Machine;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    @TempDir
    Path folder;

    private Machine.Output sweep(Object... more) {
        return Machine.billow(Stream.concat(
                        Stream.of(
                                "sweep",
                                "smoke",
                                "--backend",
                                "cpu,cpu",
                                "--out",
                                folder.resolve("sweep"),
                                "--frames",
                                3,
                                "--set",
                                "domain.resolution=16",
                                "--set",
                                "render.size=[64,36]"),
                        Stream.of(more))
                .toArray());
    }

    @Test
    void runsEveryCombinationOnceAsRunWould() throws IOException {
        assertThat(sweep("--vary", "fluid.buoyancy=1,4", "--vary", "fluid.vorticity=0,2")
                        .err())
                .contains("Runs: 4, of which 0");
        Machine.billow(
                "run",
                "smoke",
                "--backend",
                "cpu",
                "--out",
                folder.resolve("one"),
                "--frames",
                3,
                "--set",
                "domain.resolution=16",
                "--set",
                "render.size=[64,36]",
                "--set",
                "fluid.buoyancy=4",
                "--set",
                "fluid.vorticity=2");
        Path last = folder.resolve("sweep/fluid.buoyancy=4,fluid.vorticity=2/frame_0003.png");
        assertThat(last).hasSameBinaryContentAs(folder.resolve("one/frame_0003.png"));
        Object written = Files.getLastModifiedTime(last);
        assertThat(sweep("--vary", "fluid.buoyancy=0,1,4", "--vary", "fluid.vorticity=0,2")
                        .err())
                .contains("Runs: 6, of which 4");
        assertThat(Files.getLastModifiedTime(last)).isEqualTo(written);
        assertThat(Files.readAllLines(folder.resolve("sweep/results.csv")))
                .hasSize(7)
                .last()
                .asString()
                .startsWith("4,2,\"fluid.buoyancy=4,fluid.vorticity=2\",true,");
        BufferedImage sheet =
                ImageIO.read(folder.resolve("sweep/contact-sheet.png").toFile());
        assertThat(sheet.getWidth()).isEqualTo(2 * 488 + 8);
        Machine.Output changed =
                sweep("--vary", "fluid.buoyancy=4", "--vary", "fluid.vorticity=2", "--set", "fluid.weight=3");
        assertThat(changed.err()).contains("--overwrite");
        assertThat(changed.status()).isEqualTo(1);
    }

    @Test
    void usersTextStaysTextInFoldersAndTables() throws IOException {
        assertThat(sweep("--vary", "emitter.0.name='=1+1, ../x',=a/b", "--vary", "emitter.0.flow=[0,1,0]")
                        .status())
                .isZero();
        assertThat(folder.resolve("sweep").toFile().listFiles(File::isDirectory))
                .hasSize(2);
        assertThat(Files.readAllLines(folder.resolve("sweep/results.csv")).get(2))
                .startsWith("'=a/b,\"[0,1,0]\",");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fluid.weight",
                "fluid.weight=1,,2",
                "fluid.weight=1,1",
                "fluid.wieght=1,2",
                "domain.resolution=16,2"
            })
    void aBadValueIsRefusedBeforeAnyRun(String variation) {
        assertThat(sweep("--vary", variation).status()).isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }
}
