package billow.viewer;

import static java.util.Objects.requireNonNull;

import billow.device.DeviceInfo;
import billow.device.Host;
import billow.device.backend.Backends;
import billow.error.BillowException;
import billow.error.DeviceException;
import billow.error.Wording;
import billow.io.mesh.ImportProcess;
import billow.io.mesh.Props;
import billow.math.Vec3;
import billow.scene.Body;
import billow.scene.Domain;
import billow.scene.Scene;
import billow.scene.file.SceneEdits;
import billow.scene.file.SceneFile;
import billow.scene.file.SceneReader;
import billow.scene.file.SceneWriter;
import billow.service.Engine;
import billow.service.EngineStatus;
import billow.service.LocalEngine;
import billow.viewer.display.Display;
import billow.viewer.model.Document;
import billow.viewer.model.Memory;
import billow.viewer.panel.Gallery;
import billow.viewer.panel.Inspector;
import billow.viewer.panel.Outliner;
import billow.viewer.panel.Plots;
import billow.viewer.panel.StatusBar;
import billow.viewer.style.Dialogs;
import billow.viewer.style.Theme;
import billow.viewer.viewport.ViewportPane;
import java.awt.AWTError;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;

/** The viewer's window. Everything here runs on the event thread, which never waits for the engine. */
public final class Viewer implements Engine.Listener {
    /** On a CPU, built-in scenes open with at most this many cells, so that they move at a useful rate. */
    private static final double CPU_CELLS = 150_000;

    /** Makes the engine that feeds a display. */
    public interface EngineFactory {
        Engine create(Display display, Engine.Listener listener);
    }

    /**
     * How to start.
     *
     * @param keepResolution the first scene's resolution was asked for, and is not to be lowered
     */
    public record Options(Supplier<SceneFile> scene, boolean keepResolution, String backend, EngineFactory engine) {}

    final JFrame frame = new JFrame();
    final Dialogs dialogs = new Dialogs(frame);
    final Memory memory;
    final Display display;
    final Document document;
    final Engine engine;
    final ViewportPane viewport;
    final SceneFiles files;
    final Capture capture;
    private final Commands commands;
    private final Inspector inspector;
    private final Gallery gallery;
    private final Plots plots = new Plots();
    private final StatusBar statusBar;
    private final AtomicReference<@Nullable EngineStatus> unseen = new AtomicReference<>();
    private final CompletableFuture<Viewer> closed = new CompletableFuture<>();
    private @Nullable DeviceInfo device;
    /** What the engine was last given; null until it has a scene. */
    private @Nullable Scene sent;

    private boolean complaining;
    private boolean refining;

    private Viewer(Memory memory, Display display, SceneFile source, EngineFactory factory) {
        this.memory = memory;
        this.display = display;
        document = new Document(source);
        engine = factory.create(display, this);
        viewport = new ViewportPane(display, document, engine);
        files = new SceneFiles(document, dialogs, memory, scene -> start(scene, false));
        capture = new Capture(document, engine, dialogs, files::folder);
        commands = new Commands(this);
        inspector = new Inspector(document, dialogs);
        gallery = new Gallery(document, name -> files.open(() -> SceneReader.builtIn(name, List.of())));
        statusBar = new StatusBar(display);
        document.onChange(this::follow);
    }

    public static EngineFactory local(int threads) {
        return (display, listener) -> new LocalEngine(
                name -> Backends.open(name, threads, display.sharedContext(), reason -> {}), display, listener, true);
    }

    /** Returns once the window is showing. Not for the event thread. */
    public static Viewer open(Options options) {
        requireDisplay();
        // Probing for OpenGL ES would only add to the wait.
        System.setProperty("jogl.disable.opengles", "true");
        // OpenGL, the scene reader and the theme each take a while to load, so they do it side by side.
        CompletableFuture<Display> display =
                CompletableFuture.supplyAsync(Display::create, work -> new Thread(work, "billow-display").start());
        Memory memory = new Memory();
        SwingUtilities.invokeLater(() -> Theme.use(memory.isDark()));
        SceneFile source = options.scene.get();
        Display ready = LocalEngine.await(display);
        return LocalEngine.await(CompletableFuture.supplyAsync(
                () -> {
                    Viewer viewer = new Viewer(memory, ready, source, options.engine);
                    viewer.begin(options);
                    return viewer;
                },
                SwingUtilities::invokeLater));
    }

    private static void requireDisplay() {
        try {
            if (Host.hasDisplay()
                    && !GraphicsEnvironment.isHeadless()
                    && GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0) {
                return;
            }
        } catch (AWTError | LinkageError e) {
            throw new DeviceException(
                    "The viewer cannot reach the display (" + e.getMessage() + "). 'billow run smoke' needs none.", e);
        }
        throw new DeviceException(
                "There is no display for the viewer. 'billow run smoke' needs none, and 'billow --help' lists the commands.");
    }

    private void begin(Options options) {
        whenDone(
                engine.useBackend(options.backend),
                info -> {
                    device = info;
                    start(document.source(), options.keepResolution);
                },
                failure -> {
                    dialogs.error("Cannot start", failure);
                    dispose(failure);
                });
        layOut();
        follow();
        frame.setVisible(true);
        viewport.surface().requestFocus();
        viewport.refresh();
    }

    private void layOut() {
        JPanel middle = new JPanel(new BorderLayout());
        middle.add(commands.toolBar(), BorderLayout.NORTH);
        middle.add(viewport.surface());
        middle.add(plots, BorderLayout.SOUTH);
        plots.setVisible(false);
        JPanel side = new JPanel(new BorderLayout());
        side.add(
                new Outliner(document, commands.additions, commands.duplicate, commands.delete).component(),
                BorderLayout.NORTH);
        side.add(inspector.component());
        side.setPreferredSize(new Dimension(Theme.scaled(380), 0));

        frame.setJMenuBar(commands.menuBar());
        frame.add(gallery.component(), BorderLayout.WEST);
        frame.add(middle);
        frame.add(side, BorderLayout.EAST);
        frame.add(statusBar.component(), BorderLayout.SOUTH);
        frame.setTransferHandler(new FileDrop(this::drop));
        frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                quit();
            }
        });
        Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
        frame.setSize(Math.min(screen.width, Theme.scaled(1350)), Math.min(screen.height, Theme.scaled(740)));
        frame.setMinimumSize(new Dimension(Theme.scaled(720), Theme.scaled(420)));
        frame.setLocationRelativeTo(null);
    }

    /** A mesh becomes an obstacle in the middle of the domain, once it is known to import. */
    void drop(Path file) {
        if (!ImportProcess.isMesh(file)) {
            files.open(file);
            return;
        }
        Domain domain = document.scene().domain();
        Vec3 size = domain.bounds().size();
        String keys = "shape = 'mesh', file = "
                + SceneWriter.quoted(file.toAbsolutePath().toString()) + ", name = "
                + SceneWriter.quoted(String.valueOf(file.getFileName())) + ", position = "
                + document.toml(size.times(0.5)) + ", fit = "
                + Wording.number(
                        0.6
                                * IntStream.range(0, domain.dimensions())
                                        .mapToDouble(size::get)
                                        .min()
                                        .orElseThrow(),
                        2);
        Body body = SceneEdits.apply(document.scene(), "obstacle=[{ " + keys + " }]")
                .obstacle()
                .get(0)
                .body();
        statusBar.say("Importing " + file.getFileName() + "…");
        whenDone(
                CompletableFuture.supplyAsync(() -> Props.drawn(body, domain)),
                prop -> document.add("obstacle", keys),
                failure -> dialogs.error("Cannot import the mesh", failure));
    }

    private void start(SceneFile source, boolean keepResolution) {
        Domain domain = source.scene().domain();
        double excess = (double) domain.cells().product() / (CPU_CELLS / (domain.dimensions() == 2 ? 2 : 1));
        boolean lowered = source.file() == null
                && !keepResolution
                && excess > 1
                && device != null
                && device.hardware() != DeviceInfo.Hardware.GPU;
        SceneFile fitted = lowered
                ? source.with(source.scene()
                        .withResolution((int) (domain.resolution() / Math.pow(excess, 1.0 / domain.dimensions()))))
                : source;
        sent = fitted.scene();
        whenDone(engine.load(fitted), done -> {}, this::complain);
        engine.setPlaying(true);
        document.open(fitted);
    }

    private void follow() {
        frame.setTitle(document.source().name() + (document.isModified() ? " •" : "") + " – Billow");
        if (sent != null && !sent.equals(document.scene())) {
            sent = document.scene();
            engine.update(sent);
        }
    }

    @Override
    public void changed(EngineStatus status) {
        if (unseen.getAndSet(status) == null) {
            SwingUtilities.invokeLater(() -> show(requireNonNull(unseen.getAndSet(null))));
        }
    }

    private void show(EngineStatus status) {
        device = status.device();
        refining = status.playing() || status.refining();
        commands.show(status);
        viewport.show(status);
        plots.add(status);
        if (status.stats().frame() > 0) {
            gallery.startedUp();
        }
        statusBar.show(status, document.scene().domain());
    }

    @Override
    public void failed(RuntimeException failure) {
        SwingUtilities.invokeLater(() -> complain(failure));
    }

    @Override
    public void remarked(String remark) {
        SwingUtilities.invokeLater(() -> statusBar.say(remark));
    }

    /** One dialog at a time, since a drag can repeat a failure many times a second. */
    private void complain(Throwable failure) {
        if (complaining || !frame.isShowing()) {
            return;
        }
        complaining = true;
        commands.setRunning(false, false);
        boolean onCard = failure instanceof DeviceException
                && device != null
                && !device.backend().equals("cpu");
        if (!onCard) {
            dialogs.error("The simulation cannot go on like this", failure);
        } else if (dialogs.ask(
                        "The device has failed",
                        BillowException.explain(failure) + "\n\nYour scene is safe.",
                        "Continue on the CPU",
                        "Close")
                == 0) {
            whenDone(engine.useBackend("cpu"), info -> engine.setPlaying(true), this::complain);
        }
        complaining = false;
    }

    /** Whether the picture is still changing. */
    boolean isRefining() {
        return refining;
    }

    boolean showsGallery() {
        return gallery.component().isVisible();
    }

    void showGallery(boolean shown) {
        gallery.component().setVisible(shown);
        frame.validate();
    }

    boolean showsPlots() {
        return plots.isVisible();
    }

    void showPlots(boolean shown) {
        plots.setVisible(shown);
        viewport.setProfiled(shown);
    }

    void reveal(String table) {
        inspector.reveal(table);
    }

    void quit() {
        if (files.mayLeave()) {
            dispose(null);
        }
    }

    /** The window goes at once, and its parts when the engine has finished its frame. */
    void dispose(@Nullable Throwable failure) {
        files.close();
        frame.setVisible(false);
        whenDone(
                CompletableFuture.runAsync(engine::close),
                done -> {
                    display.close();
                    frame.dispose();
                    if (failure == null) {
                        closed.complete(this);
                    } else {
                        closed.completeExceptionally(failure);
                    }
                },
                closed::completeExceptionally);
    }

    public CompletableFuture<?> closed() {
        return closed;
    }

    /** Calls one of the two on the event thread. */
    @SuppressWarnings("FutureReturnValueIgnored")
    static <T> void whenDone(CompletableFuture<T> future, Consumer<? super T> success, Consumer<Throwable> failure) {
        future.whenComplete((result, problem) -> SwingUtilities.invokeLater(() -> {
            if (problem == null) {
                success.accept(result);
            } else {
                failure.accept(
                        problem instanceof CompletionException && problem.getCause() != null
                                ? problem.getCause()
                                : problem);
            }
        }));
    }
}
