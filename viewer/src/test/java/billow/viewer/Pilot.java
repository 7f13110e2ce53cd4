package billow.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import billow.scene.Scene;
import billow.scene.file.SceneFile;
import billow.scene.file.SceneReader;
import billow.service.LocalEngine;
import billow.service.Session;
import billow.testing.Devices;
import billow.testing.Emulator;
import java.awt.AWTEvent;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.AWTEventListener;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JFileChooser;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;

/** Works a real viewer window with the real mouse and keyboard. */
final class Pilot implements AutoCloseable {
    final Viewer viewer;
    private final Robot robot;
    private final Semaphore releases = new Semaphore(0);
    private final AWTEventListener listener = event -> {
        if (event.getID() == KeyEvent.KEY_RELEASED || event.getID() == MouseEvent.MOUSE_RELEASED) {
            releases.release();
        }
    };

    Pilot(Path config, String backend, Viewer.EngineFactory engine, Supplier<SceneFile> scene) throws AWTException {
        Devices.get("gl");
        System.setProperty("billow.config", config.toString());
        robot = new Robot();
        robot.setAutoDelay(15);
        Toolkit.getDefaultToolkit().addAWTEventListener(listener, AWTEvent.KEY_EVENT_MASK | AWTEvent.MOUSE_EVENT_MASK);
        viewer = Viewer.open(new Viewer.Options(scene, true, backend, engine));
        if (!backend.equals("cpu")) {
            shrink();
        }
        until("the first pictures", () -> viewer.display.picturesDrawn() > 1);
        focusViewport();
    }

    Pilot(Path config, String backend, String scene, String... overrides) throws AWTException {
        this(config, backend, Viewer.local(2), () -> SceneReader.open(scene, List.of(overrides)));
    }

    static <T> T ask(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, SwingUtilities::invokeLater)
                .orTimeout(30, TimeUnit.SECONDS)
                .join();
    }

    static void perform(Runnable deed) {
        ask(() -> {
            deed.run();
            return true;
        });
    }

    void until(String what, Supplier<Boolean> condition) {
        for (long end = System.nanoTime() + 60_000_000_000L; !ask(condition); robot.delay(20)) {
            assertThat(System.nanoTime() - end).as("waiting for %s", what).isNegative();
        }
    }

    <T> T fromEngine(Function<Session, T> question) {
        return ((LocalEngine) viewer.engine)
                .call(question)
                .orTimeout(60, TimeUnit.SECONDS)
                .join();
    }

    int frame() {
        return fromEngine(session -> session.simulation().stats().frame());
    }

    Scene scene() {
        return ask(viewer.document::scene);
    }

    void focusViewport() {
        until("the focus", () -> {
            viewer.viewport.surface().requestFocus();
            return viewer.viewport.surface().isFocusOwner();
        });
    }

    void press(int... keys) {
        releases.drainPermits();
        IntStream.of(keys).forEach(robot::keyPress);
        IntStream.range(0, keys.length).forEach(i -> robot.keyRelease(keys[keys.length - 1 - i]));
        awaitReleases(keys.length);
    }

    /** Until the window has dealt with the input. A dialog that opens meanwhile may swallow a release. */
    private void awaitReleases(int count) {
        for (int waited = 0; waited < 300 && !releases.tryAcquire(count); waited++) {
            robot.delay(10);
        }
        perform(() -> {});
    }

    void hold(int key, Supplier<Boolean> condition) {
        robot.keyPress(key);
        try {
            until("a held key to act", condition);
        } finally {
            robot.keyRelease(key);
        }
    }

    /** Replaces what a field holds, and presses Enter. */
    void type(Component field, String digits) {
        click(field);
        until("the field's focus", field::isFocusOwner);
        press(KeyEvent.VK_CONTROL, KeyEvent.VK_A);
        digits.chars().forEach(character -> press(KeyEvent.getExtendedKeyCodeForChar(character)));
        press(KeyEvent.VK_ENTER);
    }

    private static Rectangle boundsOf(Component component) {
        return ask(() -> new Rectangle(component.getLocationOnScreen(), component.getSize()));
    }

    void click(Component component) {
        drag(component, InputEvent.BUTTON1_DOWN_MASK, 0.5, 0.5, 0.5, 0.5);
    }

    /** Between two places, given as shares of a component's size. */
    void drag(Component component, int button, double fromX, double fromY, double toX, double toY) {
        Rectangle box = boundsOf(component);
        for (int step = 0; step <= 8; step++) {
            robot.mouseMove(
                    box.x + (int) (box.width * (fromX + (toX - fromX) * step / 8)),
                    box.y + (int) (box.height * (fromY + (toY - fromY) * step / 8)));
            if (step == 0) {
                robot.mousePress(button);
            }
        }
        releases.drainPermits();
        robot.mouseRelease(button);
        awaitReleases(1);
    }

    void wheel(int notches) {
        robot.mouseWheel(notches);
    }

    BufferedImage capture() {
        return ask(this::captureNow);
    }

    /** On the event thread. */
    BufferedImage captureNow() {
        Component surface = viewer.viewport.surface();
        return robot.createScreenCapture(new Rectangle(surface.getLocationOnScreen(), surface.getSize()));
    }

    /** What the viewport shows once it has stopped refining. */
    BufferedImage settled() {
        for (int tries = 0; tries < 100; tries++) {
            long before = ask(viewer.display::picturesDrawn);
            robot.delay(400);
            if (ask(() -> viewer.display.picturesDrawn() == before && !viewer.isRefining())) {
                return capture();
            }
        }
        throw new AssertionError("The picture never came to rest");
    }

    /** The mean difference of the channels, in levels. */
    static double difference(BufferedImage a, BufferedImage b) {
        return IntStream.range(0, 3 * a.getWidth() * a.getHeight())
                .map(i -> {
                    int x = i / 3 % a.getWidth();
                    int y = i / 3 / a.getWidth();
                    return Math.abs((a.getRGB(x, y) >> (8 * (i % 3)) & 255) - (b.getRGB(x, y) >> (8 * (i % 3)) & 255));
                })
                .average()
                .orElseThrow();
    }

    private static Stream<Component> tree(Component root) {
        return Stream.concat(
                Stream.of(root),
                root instanceof Container box ? Stream.of(box.getComponents()).flatMap(Pilot::tree) : Stream.empty());
    }

    /** Waits for a showing widget of any window. */
    <T extends Component> T find(Class<T> type, Predicate<T> wanted) {
        Supplier<Optional<T>> search = () -> Stream.of(Window.getWindows())
                .flatMap(Pilot::tree)
                .filter(Component::isShowing)
                .filter(type::isInstance)
                .map(type::cast)
                .filter(wanted)
                .findFirst();
        until("a " + type.getSimpleName(), () -> search.get().isPresent());
        return ask(search).orElseThrow();
    }

    Component named(String name) {
        return find(Component.class, widget -> name.equals(widget.getName()));
    }

    /** Waits for a dialog that says something, and clicks one of its buttons. */
    void answer(String saying, String button) {
        find(JTextArea.class, area -> area.getText().contains(saying));
        dismiss(button);
        focusViewport();
    }

    /** Not with the mouse: with no window manager, a new dialog is now and then not where Java believes it is. */
    void dismiss(String label) {
        JButton button = find(JButton.class, candidate -> label.equals(candidate.getText()));
        SwingUtilities.invokeLater(button::doClick);
        until("the dialog to close", () -> !button.isShowing());
    }

    /** Pictures, and one more format. */
    void export(Path folder, String format) {
        press(KeyEvent.VK_CONTROL, KeyEvent.VK_E);
        perform(((JCheckBox) named("export." + format))::doClick);
        dismiss("Choose a folder…");
        chooseFile(folder);
    }

    void chooseFile(Path file) {
        JFileChooser chooser = find(JFileChooser.class, any -> true);
        perform(() -> {
            chooser.setSelectedFile(file.toFile());
            chooser.approveSelection();
        });
    }

    @Override
    public void close() {
        Toolkit.getDefaultToolkit().removeAWTEventListener(listener);
        perform(() -> {
            Stream.of(viewer.frame.getOwnedWindows()).forEach(Window::dispose);
            viewer.dispose(null);
        });
        viewer.closed().orTimeout(60, TimeUnit.SECONDS).join();
        Emulator.verify();
    }

    /** An emulated card takes seconds over a picture of the usual size. */
    void shrink() {
        perform(() -> {
            viewer.showGallery(false);
            viewer.frame.setMinimumSize(new Dimension());
            viewer.frame.setSize(560, 220);
        });
    }
}
