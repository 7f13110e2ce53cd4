package billow.viewer;

import static java.awt.event.InputEvent.BUTTON1_DOWN_MASK;
import static java.awt.event.InputEvent.BUTTON2_DOWN_MASK;
import static java.awt.event.InputEvent.BUTTON3_DOWN_MASK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import billow.math.Vec3;
import billow.scene.Camera;
import billow.scene.Key;
import billow.scene.Pixels;
import billow.scene.Scene;
import billow.scene.file.BuiltInScenes;
import billow.scene.file.SceneReader;
import billow.testing.Devices;
import billow.testing.TestMeshes;
import billow.viewer.model.Document;
import billow.viewer.model.Item;
import billow.viewer.model.Memory;
import billow.viewer.panel.Inspector;
import billow.viewer.style.Dialogs;
import java.awt.AWTException;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.event.KeyEvent;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.swing.JProgressBar;
import javax.swing.JTextArea;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewerTest {
    private static final String SMALL = "domain.resolution=24";

    @TempDir
    Path folder;

    @Test
    void thePictureMovesUntilPausedAndFollowsTheWindowsSize() throws AWTException {
        try (Pilot pilot = new Pilot(folder, "cpu", "smoke", SMALL)) {
            BufferedImage first = pilot.capture();
            pilot.until("the smoke to rise", () -> Pilot.difference(first, pilot.captureNow()) > 0.5);
            pilot.press(KeyEvent.VK_SPACE);
            BufferedImage paused = pilot.settled();
            int frame = pilot.frame();
            assertThat(Pilot.difference(paused, pilot.settled())).isZero();
            pilot.press(KeyEvent.VK_PERIOD);
            assertThat(pilot.frame()).isEqualTo(frame + 1);
            pilot.press(KeyEvent.VK_R);
            assertThat(pilot.frame()).isZero();

            Pilot.perform(() -> pilot.viewer.frame.setSize(900, 520));
            BufferedImage resized = pilot.settled();
            assertThat(resized.getWidth()).isLessThan(paused.getWidth());
            assertThat(pilot.<Pixels>fromEngine(session -> session.renderer().size()))
                    .isEqualTo(new Pixels(resized.getWidth(), resized.getHeight()));
            Color ball = new Color(resized.getRGB(resized.getWidth() / 2 - 30, resized.getHeight() / 2 - 5));
            assertThat(ball.getRed()).as("the orange ball, in the middle").isGreaterThan(ball.getBlue() + 60);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"smoke", "paint"})
    void aDragPushesOrPaintsTheFluid(String scene) throws AWTException {
        try (Pilot pilot = new Pilot(folder, "cpu", scene, SMALL, "emitter=[]", "obstacle=[]")) {
            pilot.press(KeyEvent.VK_SPACE);
            pilot.drag(pilot.named("viewport"), BUTTON1_DOWN_MASK, 0.55, 0.5, 0.4, 0.5);
            assertThat(pilot.<Double>fromEngine(
                            session -> session.simulation().read("u").mean()))
                    .isNegative();
            assertThat(pilot.<Double>fromEngine(
                            session -> session.simulation().read("density").mean()))
                    .isZero();
            pilot.press(KeyEvent.VK_2);
            pilot.drag(pilot.named("viewport"), BUTTON1_DOWN_MASK, 0.5, 0.6, 0.5, 0.4);
            assertThat(pilot.<Double>fromEngine(
                            session -> session.simulation().read("density").mean()))
                    .isPositive();
        }
    }

    @Test
    void theCameraOrbitsPansZoomsFliesAndFramesAll() throws AWTException {
        try (Pilot pilot = new Pilot(folder, "cpu", "smoke", SMALL)) {
            Camera start = pilot.scene().camera();
            pilot.drag(pilot.named("viewport"), BUTTON3_DOWN_MASK, 0.6, 0.5, 0.4, 0.5);
            assertThat(pilot.scene().camera().azimuth()).isGreaterThan(start.azimuth() + 30);
            pilot.drag(pilot.named("viewport"), BUTTON2_DOWN_MASK, 0.5, 0.4, 0.5, 0.5);
            assertThat(pilot.scene().camera().target().y())
                    .isGreaterThan(start.target().y());
            pilot.wheel(-3);
            pilot.until("the zoom", () -> pilot.viewer.document.scene().camera().distance() < 0.8 * start.distance());
            pilot.hold(
                    KeyEvent.VK_W,
                    () -> pilot.viewer
                                    .document
                                    .scene()
                                    .camera()
                                    .target()
                                    .minus(start.target())
                                    .length()
                            > 0.5);
            pilot.press(KeyEvent.VK_F);
            assertThat(pilot.scene().camera().target()).isNull();
            assertThat(Pilot.ask(pilot.viewer.document::isModified)).isFalse();
        }
    }

    @Test
    void editsApplyLiveUndoAndSurviveSavingAndReopening() throws AWTException {
        try (Pilot pilot = new Pilot(folder, "cpu", "smoke", SMALL)) {
            Scene original = pilot.scene();
            pilot.press(KeyEvent.VK_3);
            pilot.drag(pilot.named("viewport"), BUTTON1_DOWN_MASK, 0.46, 0.52, 0.56, 0.52);
            assertThat(pilot.scene().obstacle().get(0).body().position().x()).isGreaterThan(0.55);
            pilot.press(KeyEvent.VK_CONTROL, KeyEvent.VK_D);
            assertThat(pilot.<Integer>fromEngine(
                            session -> session.scene().obstacle().size()))
                    .isEqualTo(2);
            pilot.press(KeyEvent.VK_DELETE);
            IntStream.range(0, 3).forEach(i -> pilot.press(KeyEvent.VK_CONTROL, KeyEvent.VK_Z));
            assertThat(pilot.scene()).isEqualTo(original);
            pilot.press(KeyEvent.VK_CONTROL, KeyEvent.VK_SHIFT, KeyEvent.VK_Z);

            Component resolution = ((Container) pilot.named("domain.resolution")).getComponent(0);
            pilot.type(resolution, "3");
            assertThat(((JTextArea) pilot.named("complaint")).getText()).contains("from 8");
            pilot.type(resolution, "21");
            assertThat(pilot.<Integer>fromEngine(session ->
                            session.simulation().read("density").size().y()))
                    .isEqualTo(21);

            Scene edited = pilot.scene();
            pilot.click(pilot.named("gallery.fire"));
            pilot.answer("Save the changes", "Cancel");
            pilot.press(KeyEvent.VK_CONTROL, KeyEvent.VK_S);
            pilot.chooseFile(folder.resolve("mine"));
            pilot.until("the save", () -> !pilot.viewer.document.isModified());
            pilot.click(pilot.named("gallery.fire"));
            assertThat(pilot.scene().hasFire()).isTrue();
            pilot.focusViewport();
            pilot.press(KeyEvent.VK_CONTROL, KeyEvent.VK_O);
            pilot.chooseFile(folder.resolve("mine.toml"));
            pilot.until("the same scene", () -> pilot.viewer.document.scene().equals(edited));
            assertThat(new Memory().recentFiles()).containsExactly(folder.resolve("mine.toml"));
        }
    }

    @Test
    void anOutsideEditReloadsAndABadFileIsADialog() throws AWTException, IOException {
        Path file = Files.writeString(folder.resolve("mine.toml"), SMALL);
        try (Pilot pilot = new Pilot(folder, "cpu", file.toString())) {
            Files.writeString(file, "# My notes\n" + SMALL + "\nfluid.weight = 2");
            pilot.until(
                    "the reload", () -> pilot.viewer.document.scene().fluid().weight() == 2);
            Files.writeString(file, "# My notes\nfluid.wieght = 3");
            pilot.answer("mine.toml:2: unknown key", "OK");
            assertThat(pilot.<Double>fromEngine(
                            session -> session.scene().fluid().weight()))
                    .isEqualTo(2);

            Path mesh = TestMeshes.obj(folder.resolve("crate.obj"), TestMeshes.box(Vec3.all(50), Vec3.all(90)));
            Pilot.perform(() -> pilot.viewer.drop(mesh));
            pilot.until(
                    "the dropped mesh",
                    () -> !pilot.viewer.document.scene().obstacle().isEmpty());
            assertThat(pilot.<Double>fromEngine(
                            session -> session.simulation().read("solid").mean()))
                    .isCloseTo(0.216, within(0.02));
            pilot.press(KeyEvent.VK_CONTROL, KeyEvent.VK_S);
            assertThat(folder.resolve("mine.toml.bak")).content().contains("My notes");
        }
    }

    @Test
    void screenshotsAndRecordingsAreWritten() throws AWTException, IOException {
        try (Pilot pilot = new Pilot(folder, "cpu", "smoke", SMALL, "render.size=[64, 36]")) {
            pilot.press(KeyEvent.VK_F12);
            pilot.chooseFile(folder.resolve("shot"));
            pilot.until("the screenshot", () -> Files.exists(folder.resolve("shot.png")));
            assertThat(ImageIO.read(folder.resolve("shot.png").toFile()).getWidth())
                    .isEqualTo(64);
            pilot.focusViewport();
            pilot.press(KeyEvent.VK_CONTROL, KeyEvent.VK_R);
            pilot.chooseFile(folder);
            File take = folder.resolve("smoke-take-1").toFile();
            pilot.until(
                    "some frames",
                    () -> take.isDirectory()
                            && take.list((parent, name) -> name.matches("frame_\\d+\\.png")).length > 3);
        }
    }

    @Test
    void anExportShowsItsProgressAndCanBeCalledOff() throws AWTException {
        try (Pilot pilot = new Pilot(folder, "cpu", "smoke", SMALL, "render.size=[64, 36]", "time.frames=100000")) {
            pilot.export(folder, "vdb");
            JProgressBar bar = pilot.find(JProgressBar.class, any -> any.getValue() > 5);
            pilot.dismiss("Cancel");
            pilot.until("the end", () -> !bar.isShowing() && !Files.exists(folder.resolve("smoke-take-1/.lock")));
            assertThat(folder.resolve("smoke-take-1").toFile().list())
                    .contains("frame_0000.vdb", "frame_0005.png")
                    .noneMatch(name -> name.startsWith("."));
        }
    }

    @Test
    void everyKeyOfEveryBuiltInSceneHasAWorkingEditor() {
        Devices.get("gl");
        for (String name : BuiltInScenes.names()) {
            Pilot.perform(() -> {
                Document document = new Document(SceneReader.builtIn(name, List.of()));
                Inspector inspector = new Inspector(document, new Dialogs(null));
                Key.of(Scene.class).forEach(table -> inspector.reveal(table.name()));
                Item.allOf(document.scene()).forEach(document::select);
                Item.lists().forEach(list -> document.add(list.name()));
                IntStream.range(0, Item.lists().size()).forEach(i -> document.undo());
                assertThat(document.isModified())
                        .as("showing %s changed it", name)
                        .isFalse();
            });
        }
    }
}
