package billow.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import billow.scene.file.BuiltInScenes;
import billow.scene.file.SceneReader;
import billow.testing.Emulator;
import com.jogamp.opengl.GL3;
import com.jogamp.opengl.GLContext;
import java.awt.AWTException;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.swing.JLabel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each way from a device to the window shows the same picture, and leaves nothing behind. */
class DisplayTest {
    private static final String[] STILL = {"domain.resolution=12"};

    @TempDir
    Path folder;

    private static BufferedImage firstFrame(Pilot pilot) {
        pilot.shrink();
        Pilot.perform(() -> {
            pilot.viewer.engine.setPlaying(false);
            pilot.viewer.engine.reset();
        });
        return pilot.settled();
    }

    private static String status(Pilot pilot) {
        return ((JLabel) pilot.named("status")).getText();
    }

    private BufferedImage onTheCpu() throws AWTException {
        try (Pilot pilot = new Pilot(folder, "cpu", "smoke", STILL)) {
            BufferedImage picture = firstFrame(pilot);
            assertThat(status(pilot)).contains("uploaded through a pixel buffer");
            return picture;
        }
    }

    @Test
    void cudaWritesStraightIntoThePixelBufferOrFallsBack() throws AWTException {
        Emulator.require();
        BufferedImage expected = onTheCpu();
        for (String gl : List.of("glDevice=0", "glDevice=-1", "glDevice=1")) {
            Emulator.configure(gl);
            long objects = Emulator.count("objects");
            long readBack = Emulator.count("bytesToHost");
            try (Pilot pilot = new Pilot(folder, "cuda", "smoke", STILL)) {
                BufferedImage picture = firstFrame(pilot);
                assertThat(Pilot.difference(picture, expected)).isLessThan(0.05);
                boolean shared = gl.endsWith("=0");
                assertThat(status(pilot)).contains(shared ? "CUDA writes straight" : "another GPU");
                assertThat(Emulator.count("bytesToHost") - readBack < (long) picture.getWidth() * picture.getHeight())
                        .as("no frame read back")
                        .isEqualTo(shared);
            }
            assertThat(Emulator.count("objects")).isEqualTo(objects);
        }
    }

    @Test
    void glKeepsThePictureOnTheCardAndJava2dNeedsNoGl() throws AWTException {
        BufferedImage expected = onTheCpu();
        try (Pilot pilot = new Pilot(folder, "gl", "smoke", STILL)) {
            assertThat(Pilot.difference(firstFrame(pilot), expected)).isLessThan(0.05);
            assertThat(status(pilot)).contains("stays on the card");
        }
        System.setProperty("billow.nogl", "true");
        try (Pilot pilot = new Pilot(folder, "cpu", "smoke", STILL)) {
            assertThat(Pilot.difference(firstFrame(pilot), expected)).isLessThan(0.3);
            assertThat(status(pilot)).contains("Java2D");
        } finally {
            System.clearProperty("billow.nogl");
        }
    }

    @Test
    void aLostCardIsADialogAndTheSceneGoesOnOnTheCpu() throws AWTException {
        Emulator.require();
        try (Pilot pilot = new Pilot(folder, "cuda", "smoke", STILL)) {
            Pilot.perform(() -> pilot.viewer.document.set("fluid.weight", "0.7"));
            Emulator.configure("cuStreamSynchronize=702");
            pilot.answer("watchdog", "Continue on the CPU");
            pilot.find(
                    JLabel.class,
                    label -> "status".equals(label.getName()) && label.getText().startsWith("cpu"));
            assertThat(pilot.<Double>fromEngine(
                            session -> session.scene().fluid().weight()))
                    .isEqualTo(0.7);
        }
    }

    @Test
    void twoHundredSwitchesAndResizesLeaveEverythingWhereItBegan() throws AWTException {
        Set<Thread> ofOtherTests = Thread.getAllStackTraces().keySet();
        try (Pilot pilot = new Pilot(folder, "cpu", "smoke", STILL)) {
            List<List<Long>> counts = new ArrayList<>();
            pilot.shrink();
            for (int round = 0; round <= 200; round++) {
                String name = round % 200 == 0
                        ? "smoke"
                        : BuiltInScenes.names()
                                .get(round % BuiltInScenes.names().size());
                int width = 560 + round % 10 * 9;
                Pilot.perform(() -> {
                    pilot.viewer.frame.setSize(width, 220);
                    pilot.viewer.frame.validate();
                    pilot.viewer.viewport.refresh();
                    pilot.viewer.files.open(() -> SceneReader.builtIn(name, List.of("domain.resolution=8")));
                });
                long drawn = Pilot.ask(pilot.viewer.display::picturesDrawn);
                pilot.until("a picture", () -> pilot.viewer.display.picturesDrawn() > drawn);
                if (round % 200 == 0) {
                    counts.add(census(pilot, ofOtherTests));
                }
            }
            assertThat(counts.get(1)).as("device bytes, GL objects and threads").isEqualTo(counts.get(0));
        }
    }

    private static List<Long> census(Pilot pilot, Set<Thread> ofOtherTests) {
        firstFrame(pilot);
        Pilot.perform(pilot.viewer.engine::reset);
        pilot.settled();
        long objects = pilot.fromEngine(session -> {
            GL3 gl = GLContext.getCurrentGL().getGL3();
            return IntStream.range(1, 5000)
                    .mapToLong(id ->
                            (gl.glIsTexture(id) ? 1 : 0) + (gl.glIsBuffer(id) ? 1 : 0) + (gl.glIsProgram(id) ? 1 : 0))
                    .sum();
        });
        // Java's own pools come and go as they please.
        long threads = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !ofOtherTests.contains(thread))
                .filter(thread -> !thread.getName()
                        .matches("ForkJoin.*|Thread-\\d+|process reaper.*|Keep-Alive.*|Basic L&F.*|Swing-Shell.*"))
                .count();
        return List.of(pilot.fromEngine(session -> session.device().allocatedBytes()), objects, threads);
    }
}
