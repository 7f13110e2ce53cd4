package billow.scene.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import billow.error.InputException;
import billow.scene.Body;
import billow.scene.Pixels;
import billow.scene.Scene;
import billow.testing.Fields;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SceneReaderTest {
    private static final String SAMPLE =
            "# Café\n[domain]\nresolution = 48\n\n[[emitter]]\nname = \"Crème\"\ndensity = 1\n";

    @TempDir
    Path folder;

    private Scene read(byte[] bytes) throws IOException {
        return SceneReader.read(Files.write(folder.resolve("mine.toml"), bytes), List.of())
                .scene();
    }

    @Test
    void anEmptyFileHasTheDocumentedDefaults() {
        assertThat(Fields.scene("")).isEqualTo(Fields.scene("""
                version = 1
                domain = { size = [1.0, 1.0, 1.0], resolution = 64, boundary.all = "slip" }
                time = { fps = 30, frames = 120, substeps = "auto", max_cfl = 2.0 }
                fluid = { type = "gas", buoyancy = 0, weight = 0, vorticity = 0, dissipation = 0, cooling = 0 }
                solver = { advection = "maccormack", pressure = "multigrid", tolerance = 1e-3, iterations = 40, storage = "float" }
                render.size = [960, 540]
                """));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [fluid]~~bouyancy = 1                       | :3: unknown key 'fluid.bouyancy'. Did you mean 'buoyancy'?
            [[emiter]]                                  | :1: unknown key 'emiter'. Did you mean 'emitter'?
            [time]~resolution = 9                       | :2: unknown key 'time.resolution'. It belongs under [domain].
            [emitter]                                   | :1: 'emitter' is a list. Start each one with [[emitter]]
            [domain]~resolution = 7                     | :2: 'domain.resolution' must be a whole number from 8 to 16384, not 7.
            [domain]~resolution = 64.5                  | :2: 'domain.resolution' must be a whole number
            [fluid]~buoyancy = nan                      | :2: 'fluid.buoyancy' must be a number from -1000000 to 1000000, not NaN.
            [time]~fps = inf                            | :2: 'time.fps' must be a number
            [domain]~size = [1, 0, 1]                   | :2: 'domain.size' must be [x, y, z] or [x, y]
            [solver]~advection = "macormack"            | Did you mean 'maccormack'?
            [solver]~advection = maccormack             | Put words in double quotes
            [fluid]~weight = 0,5                        | Write decimals with a point
            domain.size = [1, 1]~[[obstacle]]~position = [0, 0, 0] | :3: 'obstacle.0.position' must be [x, y] in this 2D scene
            [[obstacle]]~~[[obstacle]]~size = [1, 1, 1] | :4: 'obstacle.1.size' has a meaning only when shape is box or mask.
            ~[[emitter]]                                | :2: this emitter emits nothing.
            version = 2~novelty = 1                     | :1: this scene has version 2
            [time]~fps = 1~FPS = 2                      | is given twice
            """)
    void aFaultGetsItsLineAndItsCure(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n').getBytes(UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("mine.toml:", message);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void aFileReadsTheSameHoweverItWasSaved(String charset, boolean mark) throws IOException {
        String saved = (mark ? "\uFEFF" : "")
                + SAMPLE.replace("\n", "\r\n").replace("[domain]", "[Domain]").replace("resolution", "RESOLUTION");
        Scene scene = read(saved.getBytes(Charset.forName(charset)));
        assertThat(scene).isEqualTo(Fields.scene(SAMPLE));
        assertThat(scene.emitter().get(0).body().name()).isEqualTo("Crème");
    }

    @Test
    void oneStrayByteSpoilsNoOtherLetter() throws IOException {
        byte[] bytes = (SAMPLE + "\n# ?").getBytes(UTF_8);
        bytes[bytes.length - 1] = (byte) 0xe9;
        assertThat(read(bytes).emitter().get(0).body().name()).isEqualTo("Crème");
    }

    @Test
    void anEmptyFileAndAQuotedNumberAreRefused() {
        assertThatThrownBy(() -> read(new byte[0])).hasMessageContaining("the scene is empty");
        assertThatThrownBy(() -> read("domain.resolution = '24'".getBytes(UTF_8)))
                .hasMessageContaining("not the text '24'");
    }

    @Test
    void aWindowsPathFindsItsFile() throws IOException {
        Path file =
                Files.createFile(Files.createDirectory(folder.resolve("Fields")).resolve("u.npy"));
        assertThat(read("initial.u = 'fields\\U.NPY'".getBytes(UTF_8)).initial().u())
                .isEqualTo(file);
    }

    @Test
    void overridesReachEveryKindOfKey() {
        Scene scene = Fields.scene(
                SAMPLE,
                "emitter.0.radius=0.3",
                "obstacle.0.shape=box",
                "domain.boundary.all=open",
                "domain.boundary.y_min.type=slip",
                "render.size=[4, 3]",
                "time.substeps=3",
                "emitter.0.name=a = \"b\"");
        assertThat(scene.emitter().get(0).body().radius()).isEqualTo(0.3);
        assertThat(scene.emitter().get(0).body().name()).isEqualTo("a = \"b\"");
        assertThat(scene.obstacle().get(0).body().shape()).isEqualTo(Body.Shape.BOX);
        assertThat(List.of(
                        scene.domain().boundary().below(0).isOpen(),
                        scene.domain().boundary().below(1).isOpen()))
                .containsExactly(true, false);
        assertThat(scene.render().size()).isEqualTo(new Pixels(4, 3));
        assertThat(scene.time().substeps()).isEqualTo(3);
        assertThatThrownBy(() -> Fields.scene(SAMPLE, "emitter.2.radius=1"))
                .hasMessageStartingWith("--set emitter.2.radius=1: the scene has 1 of 'emitter'");
        assertThatThrownBy(() -> Fields.scene(SAMPLE, "domain.resolutoin=9"))
                .hasMessageContainingAll("--set domain.resolutoin=9", "Did you mean 'resolution'?");
    }

    @Test
    void aWrittenSceneReadsBackEqual() {
        for (String name : BuiltInScenes.names()) {
            Scene scene = Fields.builtIn(
                    name,
                    (name.equals("waves") ? "terrain.image" : "initial.u") + "=some folder/ü.npy",
                    "render.background=[0.1, 0.2, 0.3]",
                    "time.fps=29.97",
                    "solver.tolerance=1e-5");
            assertThat(SceneReader.parse(SceneWriter.write(scene, folder), folder))
                    .isEqualTo(scene);
        }
        Scene named = Fields.scene(SAMPLE, "emitter.0.name=\"a\\\"\\n[b] \\\\ \\u001b\"");
        assertThat(SceneEdits.normalised(named)).isEqualTo(named);
    }

    @Test
    void damagedFilesAreOnlyEverRefused() throws IOException {
        Random random = new Random(11);
        byte[] clean = SceneWriter.write(Fields.builtIn("smoke"), folder).getBytes(UTF_8);
        byte[] syntax = "[]{}=.,\"'\\\n#-e0".getBytes(UTF_8);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            byte[] damaged = Arrays.copyOf(clean, trial % 5 == 0 ? 1 + random.nextInt(clean.length) : clean.length);
            for (int i = 0; i <= trial % 3; i++) {
                damaged[random.nextInt(damaged.length)] =
                        trial % 2 == 0 ? (byte) random.nextInt() : syntax[random.nextInt(syntax.length)];
            }
            try {
                read(damaged);
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("mine.toml");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(300);
        assertThatThrownBy(() -> read(("a = " + "[".repeat(100_000)).getBytes(UTF_8)))
                .isInstanceOf(InputException.class);
    }

    @Test
    void theReferenceInTheDocsIsCurrent() {
        assertThat(Path.of("docs/scene-keys.md"))
                .content(UTF_8)
                .as("run: ./billow scenes --keys > docs/scene-keys.md")
                .isEqualTo(SceneReference.markdown());
    }
}
