package billow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import billow.output.Checkpoints;
import billow.testing.Machine;
import billow.testing.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built jar, stopped as a scheduler or a user stops it. {@code -Dkills=20} is the long version. */
class InterruptionIT {
    private static final int KILLS = Integer.getInteger("kills", 3);
    private static final int FRAMES = 40 * (KILLS + 2);

    @TempDir
    Path folder;

    private ProcessBuilder run(String scene, String out) {
        return new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                "target/billow.jar",
                "run",
                scene,
                "--backend=cpu",
                "--set=domain.resolution=32",
                "--frames=" + FRAMES,
                "--every=10",
                "--export=npy",
                "--checkpoint-every=0",
                "--resume",
                "--out=" + folder.resolve(out));
    }

    private int newestCheckpoint() {
        return new Checkpoints(folder.resolve("broken"))
                .files().keySet().stream().reduce(-1, Math::max);
    }

    /** Returns once it has gone on for some frames and some microseconds. */
    private Process startAndWait(String scene, Random random) throws IOException {
        int frame = newestCheckpoint() + 1 + random.nextInt(8);
        Process process = run(scene, "broken")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        Service.until("a checkpoint", () -> newestCheckpoint() >= frame);
        LockSupport.parkNanos(random.nextInt(5_000_000));
        return process;
    }

    /** Without the column of timings. */
    private List<String> stats(String out) throws IOException {
        return Files.readAllLines(folder.resolve(out).resolve("stats.csv")).stream()
                .map(row -> row.replaceFirst("^(([^,]*,){3})[^,]*", "$1"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"smoke", "dam-break"})
    void aRunThatIsKilledAndResumedEndsAsAnUnbrokenOne(String scene) throws IOException, InterruptedException {
        Random random = new Random(8);
        Process asked = startAndWait(scene, random);
        asked.destroy();
        assertThat(asked.waitFor()).isEqualTo(143);
        assertThat(folder.resolve("log"))
                .content()
                .contains("stopped at frame " + newestCheckpoint() + ", with a checkpoint");
        for (int kill = 0; kill < KILLS; kill++) {
            assertThat(startAndWait(scene, random).destroyForcibly().waitFor()).isEqualTo(137);
        }
        assertThat(Stream.of("broken", "whole")
                        .map(out -> Machine.run(run(scene, out)).status()))
                .containsOnly(0);

        String[] files = folder.resolve("whole").toFile().list();
        assertThat(folder.resolve("broken").toFile().list()).containsExactlyInAnyOrder(files);
        assertThat(files)
                .filteredOn(name -> name.endsWith(".npy"))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(Files.mismatch(
                                folder.resolve("broken").resolve(name),
                                folder.resolve("whole").resolve(name)))
                        .isEqualTo(-1));
        assertThat(stats("broken")).isEqualTo(stats("whole"));
    }
}
