package billow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import billow.testing.Devices;
import billow.testing.Emulator;
import billow.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar, as a user runs it. */
class JarIT {
    @TempDir
    Path folder;

    private Machine.Output jar(boolean display, String... arguments) throws IOException {
        Path jar = Files.copy(
                Path.of("target/billow.jar"), folder.resolve("billow.jar"), StandardCopyOption.REPLACE_EXISTING);
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-jar", jar.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().remove("LD_LIBRARY_PATH");
        if (!display) {
            builder.environment().remove("DISPLAY");
        }
        return Machine.run(builder);
    }

    @Test
    void aloneInAFolderWithNoDisplayItRunsSmoke() throws IOException {
        Machine.Output output = jar(false, "run", "smoke", "--frames", "2", "--set", "domain.resolution=32");
        assertThat(output.status()).as(output.err()).isZero();
        assertThat(output.err()).contains("Using ");
        assertThat(ImageIO.read(folder.resolve("out/smoke/frame_0002.png").toFile())
                        .getHeight())
                .isEqualTo(540);
    }

    @Test
    void aBackendAskedForByNameIsNeverReplaced() throws IOException {
        Machine.Output output = jar(false, "run", "smoke", "--backend", "gl");
        assertThat(output.status()).isEqualTo(3);
        assertThat(output.err()).contains("xvfb-run");
    }

    @Test
    void withNoDriverItSaysWhatToInstall() throws IOException {
        Emulator.require();
        Machine.Output output = jar(false, "run", "smoke", "--backend", "cuda");
        assertThat(output.status()).isEqualTo(3);
        assertThat(output.err()).contains("No NVIDIA driver", "r525").hasLineCount(1);
    }

    @Test
    void theJarHasBothDriverBindingsAndNoEmulator() throws IOException {
        try (ZipFile jar = new ZipFile("target/billow.jar")) {
            assertThat(jar.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.matches("lib/.+|.*(libcuda|Emulator).*")))
                    .containsExactlyInAnyOrder(
                            "lib/libJCudaDriver-12.6.0-linux-x86_64.so", "lib/JCudaDriver-12.6.0-windows-x86_64.dll");
        }
    }

    @Test
    void devicesTestsEachBackend() throws IOException {
        Devices.get("gl");
        assertThat(jar(true, "devices").out())
                .containsPattern("(?m)^gl .*self-test passed")
                .containsPattern("(?m)^cpu .*self-test passed");
    }
}
