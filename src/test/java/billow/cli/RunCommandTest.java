package billow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import billow.grid.FieldData;
import billow.io.Npy;
import billow.scene.Domain;
import billow.scene.file.BuiltInScenes;
import billow.scene.file.SceneReader;
import billow.testing.Fields;
import billow.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
    @TempDir
    Path folder;

    private Machine.Output run(String scene, Object... more) {
        return Machine.billow(Stream.concat(
                        Stream.of(
                                "run",
                                scene,
                                "--backend",
                                "cpu",
                                "--out",
                                folder.resolve("out"),
                                "--set",
                                "domain.resolution=16",
                                "--set",
                                "render.size=[64, 36]"),
                        Stream.of(more))
                .toArray());
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("out"))) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @Test
    void writesTheFirstEveryNthAndLastFrameAndARowForEach() throws IOException {
        Machine.Output output = run("smoke", "--frames", 5, "--every", 2);
        assertThat(output.status()).isZero();
        assertThat(output.err()).contains("Using cpu", "5/5", "left");
        assertThat(files())
                .containsExactlyInAnyOrder(
                        "frame_0000.png",
                        "frame_0002.png",
                        "frame_0004.png",
                        "frame_0005.png",
                        "stats.csv",
                        "checkpoint_0005.billow",
                        "scene.toml");
        assertThat(ImageIO.read(folder.resolve("out/frame_0005.png").toFile()).getWidth())
                .isEqualTo(64);
        List<String> rows = Files.readAllLines(folder.resolve("out/stats.csv"));
        assertThat(rows)
                .hasSize(7)
                .first()
                .isEqualTo(
                        "frame,time,substeps,step_ms,pressure_iterations,relative_divergence,max_speed,kinetic_energy,density_mass,liquid_volume,particles");
        assertThat(rows.get(4)).startsWith("3,0.1,1,");
        assertThat(SceneReader.read(folder.resolve("out/scene.toml"), List.of()).scene())
                .isEqualTo(Fields.builtIn("smoke", "domain.resolution=16", "render.size=[64, 36]", "time.frames=5"));
    }

    @Test
    void startsFromFieldsAndReportsTheirTotals() throws IOException {
        Path scene = Files.writeString(
                folder.resolve("wind.toml"),
                "domain = { size = [2, 1], boundary.all = 'open' }\ninitial = { u = 'u.npy', density = 'd.npy' }");
        Domain domain =
                Fields.scene("domain = { size = [2, 1], resolution = 16 }").domain();
        FieldData density = Fields.of(domain, -1, (x, y, z) -> x);
        Npy.write(folder.resolve("u.npy"), Fields.of(domain, 0, (x, y, z) -> 3));
        assertThat(run(scene.toString()).err()).contains("wind.toml:2: Cannot read", "d.npy");
        Npy.write(folder.resolve("d.npy"), density);
        assertThat(run(scene.toString(), "--frames", 0, "--export", "npy").status())
                .isZero();
        assertThat(files())
                .containsExactlyInAnyOrder(
                        "u_0000.npy",
                        "v_0000.npy",
                        "density_0000.npy",
                        "temperature_0000.npy",
                        "solid_0000.npy",
                        "checkpoint_0000.billow",
                        "stats.csv",
                        "scene.toml");
        assertThat(folder.resolve("out/density_0000.npy")).hasSameBinaryContentAs(folder.resolve("d.npy"));
        assertThat(Files.readAllLines(folder.resolve("out/stats.csv")).get(1)).endsWith(",3,9,2,0,0");
    }

    @Test
    void neverSilentlyOverwritesAnotherScene() throws IOException {
        assertThat(run("smoke", "--frames", 2).status()).isZero();
        assertThat(run("smoke", "--frames", 3).status()).as("the same scene").isZero();
        Machine.Output refused = run("smoke-2d", "--frames", 1);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("another scene", "--overwrite");
        Files.writeString(folder.resolve("out/notes.txt"), "mine");
        assertThat(run("smoke-2d", "--frames", 1, "--overwrite").status()).isZero();
        assertThat(files())
                .containsExactlyInAnyOrder(
                        "frame_0000.png",
                        "frame_0001.png",
                        "stats.csv",
                        "scene.toml",
                        "notes.txt",
                        "checkpoint_0001.billow");
    }

    @Test
    void neverReplacesAHandWrittenSceneFile() throws IOException {
        Path own =
                Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("scene.toml"), "# mine\n");
        assertThat(run(own.toString(), "--overwrite").status()).isEqualTo(2);
        assertThat(own).hasContent("# mine");
    }

    @Test
    void aGridTooLargeIsRefusedWithTheLargestThatFits() {
        Machine.Output output = run("smoke", "--set", "domain.resolution=16000");
        assertThat(output.status()).isEqualTo(3);
        assertThat(folder.resolve("out")).doesNotExist();
        Matcher largest = Pattern.compile("needs .* \\(\\d+ bytes\\).* largest resolution that fits is (\\d+)")
                .matcher(output.err());
        assertThat(largest.find()).as(output.err()).isTrue();
        int fitting = Integer.parseInt(largest.group(1));
        for (int extra = 0; extra < 2; extra++) {
            assertThat(Machine.billow(
                                    "check",
                                    "smoke",
                                    "--backend",
                                    "cpu",
                                    "--set",
                                    "render.size=[64, 36]",
                                    "--set",
                                    "domain.resolution=" + (fitting + extra))
                            .status())
                    .isEqualTo(3 * extra);
        }
    }

    @Test
    void aSimulationThatStopsBeingFiniteEndsWithAMessage() throws IOException {
        Machine.Output output = run(
                "smoke",
                "--set",
                "time={ fps = 1e-6, substeps = 1 }",
                "--set",
                "fluid={ buoyancy = 1e6 }",
                "--set",
                "emitter.0.temperature=1e6",
                "--set",
                "emitter.0.radius=0.5");
        assertThat(output.status()).isEqualTo(1);
        assertThat(output.err()).contains("stopped being finite in frame 1").doesNotContain("\tat ");
        assertThat(files()).contains("frame_0000.png", "stats.csv").doesNotContain("frame_0001.png");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            run smok                        | Did you mean 'smoke'?
            run missing.toml                | missing.toml: cannot read the scene
            run smoke --backend cdua        | Did you mean 'cuda'?
            run smoke --export jpeg         | Cannot export 'jpeg'
            run smoke --every 0             | --every must be from 1
            run smoke --frames -1           | --frames must be from 0
            run smoke --threads 0           | --threads must be from 1
            run smoke --set resolution      | write key=value
            run smoke --frams 3             | --frames
            scenes smok                     | Did you mean 'smoke'?
            """)
    void badInputExitsWithTwo(String arguments, String message) {
        Machine.Output output = Machine.billow((Object[]) arguments.split(" "));
        assertThat(output.status()).isEqualTo(2);
        assertThat(output.err()).contains(message).doesNotContain("\tat ");
    }

    @Test
    void builtInScenesArePrintedAsValidFilesThatDrawNoWarning() throws IOException {
        for (String name : BuiltInScenes.names()) {
            assertThat(Machine.billow("scenes").out()).contains(name);
            Path file = Files.writeString(
                    folder.resolve("copy.toml"), Machine.billow("scenes", name).out());
            Machine.Output checked = Machine.billow("check", file, "--backend", "cpu");
            assertThat(checked.out()).contains("bytes a cell", "is valid");
            assertThat(checked.err()).doesNotContain("warning");
        }
        assertThat(Machine.billow("check", "smoke", "--backend", "cpu", "--set", "obstacle.0.position=[5, 5, 5]")
                        .err())
                .contains("wholly outside the domain");
    }
}
