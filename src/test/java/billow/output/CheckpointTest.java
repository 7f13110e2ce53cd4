package billow.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.device.Device;
import billow.error.InputException;
import billow.io.FolderLock;
import billow.scene.Scene;
import billow.scene.file.SceneReader;
import billow.scene.file.SceneWriter;
import billow.service.Simulation;
import billow.testing.Devices;
import billow.testing.Fields;
import billow.testing.Machine;
import billow.testing.OnEveryBackend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
    @TempDir
    Path folder;

    private Machine.Output run(String scene, String out, Object... more) {
        return Machine.billow(Stream.concat(
                        Stream.of(
                                "run",
                                scene,
                                "--out",
                                folder.resolve(out),
                                "--set",
                                "domain.resolution=20",
                                "--set",
                                "render.size=[48, 27]",
                                "--export",
                                "png,npy"),
                        Stream.concat(
                                Stream.of(more),
                                Stream.of(more).anyMatch("--backend"::equals)
                                        ? Stream.empty()
                                        : Stream.of("--backend", "cpu")))
                .toArray());
    }

    /** Without the column of timings. */
    private List<String> stats(String out) throws IOException {
        return Files.readAllLines(folder.resolve(out).resolve("stats.csv")).stream()
                .map(row -> row.replaceFirst("^(([^,]*,){3})[^,]*", "$1"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "smoke",
                "fire",
                "cloud",
                "smoke-ring",
                "wings",
                "karman",
                "liquid-texture",
                "dam-break",
                "pour",
                "tank",
                "jet",
                "waves"
            })
    void aResumedRunEqualsAnUnbrokenOneBitForBit(String scene) throws IOException {
        assertThat(run(scene, "whole", "--frames", 14).status()).isZero();
        assertThat(run(scene, "parts", "--frames", 5, "--resume").err()).contains("starts from frame 0");
        assertThat(run(scene, "parts", "--frames", 14, "--resume").err())
                .contains("resuming from frame 5")
                .doesNotContain("physics");
        for (String file : List.of("u_0005.npy", "u_0014.npy", "frame_0014.png")) {
            assertThat(Files.mismatch(
                            folder.resolve("parts").resolve(file),
                            folder.resolve("whole").resolve(file)))
                    .as(file)
                    .isEqualTo(-1);
        }
        assertThat(stats("parts")).isEqualTo(stats("whole"));
    }

    @Test
    void soDoesOneInHalves() throws IOException {
        run("smoke", "whole", "--frames", 8, "--set", "solver={ storage = 'half', pressure = 'jacobi' }");
        Stream.of(3, 8)
                .forEach(frames -> run(
                        "smoke",
                        "parts",
                        "--frames",
                        frames,
                        "--resume",
                        "--set",
                        "solver={ storage = 'half', pressure = 'jacobi' }"));
        assertThat(stats("parts")).hasSize(10).isEqualTo(stats("whole"));
    }

    @OnEveryBackend({"gl", "cuda"})
    void aCheckpointGoesOnOnAnotherBackend(Device device) {
        for (String scene : List.of("smoke", "dam-break")) {
            Scene small = Fields.builtIn(scene, "domain.resolution=14");
            try (Simulation first = Simulation.start(Devices.get("cpu"), small, Map.of());
                    Simulation second = Simulation.start(device, small, Map.of())) {
                IntStream.range(0, 4).forEach(frame -> first.advanceFrame());
                new Checkpoints(folder).add(Checkpoint.of(small, folder, List.of(), first.snapshot()));
                second.restore(new Checkpoints(folder)
                        .newestSound(problem -> {})
                        .orElseThrow()
                        .snapshot());
                first.advanceFrame();
                assertThat(second.advanceFrame().frame()).isEqualTo(5);
                assertThat(Fields.distance(first.read("v"), second.read("v")))
                        .isLessThan(1e-3 * Fields.norm(first.read("v")));
            }
        }
    }

    @Test
    void anyDamageIsFoundAndTheEarlierCheckpointIsTaken() throws IOException {
        run("smoke", "out", "--frames", 4, "--checkpoint-every", 0);
        NavigableMap<Integer, Path> files = new Checkpoints(folder.resolve("out")).files();
        assertThat(files.keySet()).containsExactly(3, 4);
        byte[] sound = Files.readAllBytes(files.get(4));
        Random random = new Random(5);
        for (int trial = 0; trial < 300; trial++) {
            int at = random.nextInt(trial % 2 == 0 ? 4000 : sound.length);
            byte[] damaged = Arrays.copyOf(sound, trial % 5 == 0 ? at + 1 : sound.length);
            damaged[at] ^= (byte) (1 << random.nextInt(8));
            Files.write(files.get(4), damaged);
            assertThatThrownBy(() -> Checkpoint.read(files.get(4))).isInstanceOf(InputException.class);
        }
        assertThat(run("smoke", "out", "--frames", 5, "--resume").err())
                .contains("checkpoint_0004", "resuming from frame 3");
    }

    @Test
    void changedPhysicsIsPointedOutAndAnotherGridRefused() {
        run("smoke", "out", "--frames", 2);
        assertThat(run("smoke", "out", "--frames", 3, "--resume", "--set", "camera.azimuth=70")
                        .err())
                .doesNotContain("physics");
        assertThat(run("smoke", "out", "--frames", 4, "--resume", "--set", "fluid.weight=2")
                        .err())
                .contains("physics has changed");
        Machine.Output refused = run("smoke", "out", "--resume", "--set", "domain.resolution=24");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(new Checkpoints(folder.resolve("out")).files()).containsKey(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fire", "waves"})
    void aCheckpointIsRenderedWithAnotherCamera(String scene) {
        run(scene, "front", "--frames", 6);
        run(scene, "side", "--frames", 6, "--set", "camera.azimuth=100");
        assertThat(Machine.billow("render", folder.resolve("front"), "--backend", "cpu", "--set", "camera.azimuth=100")
                        .status())
                .isZero();
        assertThat(folder.resolve("front/render.png")).hasSameBinaryContentAs(folder.resolve("side/frame_0006.png"));
    }

    /** These files were written by the first release, and are never to be written again. */
    @ParameterizedTest
    @ValueSource(strings = {"gas", "level-set", "flip", "splat", "shallow-water"})
    void checkpointsOfVersionOneStillGoOn(String type) {
        Checkpoint checkpoint = Checkpoint.read(Path.of("src/test/resources/checkpoints/v1-" + type + ".billow"));
        try (Simulation simulation =
                Simulation.start(Devices.get("cpu"), SceneReader.parse(checkpoint.scene(), folder), Map.of())) {
            simulation.restore(checkpoint.snapshot());
            assertThat(simulation.snapshot().fields().keySet())
                    .containsAll(checkpoint.snapshot().fields().keySet());
            double energy = checkpoint.snapshot().stats().measures().kineticEnergy();
            assertThat(simulation.advanceFrame(0.01).measures().kineticEnergy())
                    .isPositive()
                    .isCloseTo(energy, withinPercentage(10));
        }
    }

    @Test
    void aFolderThatIsTakenOrCannotBeWrittenEndsInAMessage() throws IOException {
        FolderLock lock = FolderLock.take(folder.resolve("taken"));
        try (lock) {
            assertThat(run("smoke", "taken").err()).contains("Another Billow is writing");
        }
        Files.writeString(folder.resolve("file"), "");
        assertThat(run("smoke", "file/out").err()).contains("Cannot write");
        Files.createDirectories(folder.resolve("blocked/frame_0002.png/in the way"));
        Files.writeString(
                folder.resolve("blocked/scene.toml"),
                "# The scene as billow ran it, with every default filled in.\n"
                        + SceneWriter.write(
                                Fields.builtIn("smoke", "domain.resolution=20", "render.size=[48, 27]"), folder));
        Machine.Output output = run("smoke", "blocked");
        assertThat(output.status()).isEqualTo(1);
        assertThat(output.err()).contains("Cannot write", "frame_0002.png");
        assertThat(folder.resolve("blocked").toFile().list())
                .noneMatch(name -> name.startsWith(".") || name.startsWith("checkpoint"));
    }
}
