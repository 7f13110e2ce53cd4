package billow.viewer.viewport;

import billow.scene.Camera;
import billow.scene.Scene;
import billow.service.Engine;
import billow.service.EngineStatus;
import billow.service.Viewport;
import billow.viewer.display.Display;
import billow.viewer.model.Document;
import billow.viewer.model.Item;
import java.awt.Component;
import java.awt.Cursor;
import java.awt.Dimension;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/** Ties a display to a document and an engine: input goes in, and the engine is told what the display wants. */
public final class ViewportPane {
    /** How long after its last move the camera counts as resting. */
    private static final int REST_MILLIS = 180;

    private final Display display;
    private final Document document;
    private final Engine engine;
    private final CameraRig rig;
    private final Timer rest = new Timer(REST_MILLIS, event -> refresh());
    private Camera camera;
    private Tool tool = Tool.PUSH;
    private boolean help;
    private boolean profiled;
    private @Nullable EngineStatus status;
    private @Nullable Viewport requested;
    private @Nullable Overlay overlay;

    public ViewportPane(Display display, Document document, Engine engine) {
        this.display = display;
        this.document = document;
        this.engine = engine;
        Component surface = display.component();
        rig = new CameraRig(document, surface);
        camera = document.scene().camera();
        rest.setRepeats(false);

        Gestures gestures = new Gestures(this, document, engine);
        Flight flight = new Flight(rig);
        surface.setName("viewport");
        surface.setFocusable(true);
        surface.setMinimumSize(new Dimension(64, 64));
        surface.addMouseListener(gestures);
        surface.addMouseMotionListener(gestures);
        surface.addMouseWheelListener(gestures);
        surface.addKeyListener(flight);
        surface.addFocusListener(flight);
        surface.addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                refresh();
            }
        });
        document.onChange(this::refresh);
    }

    public Component surface() {
        return display.component();
    }

    public CameraRig rig() {
        return rig;
    }

    public Tool tool() {
        return tool;
    }

    double time() {
        return status == null ? 0 : status.stats().time();
    }

    public void setTool(Tool chosen) {
        tool = chosen;
        surface()
                .setCursor(Cursor.getPredefinedCursor(
                        chosen == Tool.MOVE ? Cursor.DEFAULT_CURSOR : Cursor.CROSSHAIR_CURSOR));
        refresh();
    }

    public void toggleHelp() {
        help = !help;
        refresh();
    }

    public void setProfiled(boolean wanted) {
        profiled = wanted;
        refresh();
    }

    public void show(EngineStatus latest) {
        status = latest;
        refresh();
    }

    public void refresh() {
        if (!surface().isShowing()) {
            return;
        }
        Scene scene = document.scene();
        if (!scene.camera().equals(camera)) {
            camera = scene.camera();
            rest.restart();
        }
        Viewport wanted = new Viewport(display.pixels(), rest.isRunning(), profiled, 1);
        if (!wanted.equals(requested)) {
            requested = wanted;
            engine.setViewport(wanted);
        }
        Item selection = document.selection().orElse(null);
        boolean marksMotion = (selection != null || tool == Tool.MOVE) && scene.hasMotion();
        Overlay next = new Overlay(
                scene,
                Projector.of(scene, surface()),
                tool,
                selection,
                marksMotion ? time() : 0,
                status == null ? null : status.legend(),
                help);
        if (!next.equals(overlay)) {
            overlay = next;
            display.setOverlay(next);
        }
    }
}
