package billow.viewer.viewport;

import billow.math.Int3;
import billow.math.Vec3;
import billow.render.Eye;
import billow.scene.Colour;
import billow.scene.Domain;
import billow.scene.Scene;
import billow.service.Engine;
import billow.solver.Stroke;
import billow.viewer.model.Document;
import billow.viewer.model.Item;
import java.awt.Color;
import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** What the mouse does in the viewport. */
final class Gestures extends MouseAdapter {
    /** Of a stroke, in Swing's units. */
    private static final double BRUSH = 26;

    /** Turns of the colour wheel in a second of painting. */
    private static final double HUE_RATE = 0.15;

    private interface Drag {
        void to(MouseEvent from, MouseEvent to);
    }

    private final ViewportPane pane;
    private final Document document;
    private final Engine engine;
    private @Nullable Drag drag;
    private @Nullable MouseEvent last;

    Gestures(ViewportPane pane, Document document, Engine engine) {
        this.pane = pane;
        this.document = document;
        this.engine = engine;
    }

    @Override
    public void mousePressed(MouseEvent event) {
        event.getComponent().requestFocus();
        last = event;
        document.setInGesture(true);
        CameraRig rig = pane.rig();
        boolean steers = !SwingUtilities.isLeftMouseButton(event) || event.isAltDown();
        if (SwingUtilities.isMiddleMouseButton(event) || (steers && event.isShiftDown())) {
            drag = (from, to) -> rig.pan(to.getX() - from.getX(), to.getY() - from.getY());
        } else if (steers) {
            drag = (from, to) -> rig.orbit(to.getX() - from.getX(), to.getY() - from.getY());
        } else if (pane.tool() == Tool.MOVE) {
            drag = grab(event.getPoint());
        } else {
            drag = this::stir;
            if (pane.tool() == Tool.PAINT) {
                stir(event, event);
            }
        }
    }

    @Override
    public void mouseDragged(MouseEvent event) {
        if (drag != null && last != null) {
            drag.to(last, event);
        }
        last = event;
    }

    @Override
    public void mouseReleased(MouseEvent event) {
        drag = null;
        document.setInGesture(false);
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
        pane.rig().zoom(event.getPreciseWheelRotation());
    }

    /** In the plane through the middle of the domain, or just ahead of a camera that has passed it. */
    private void stir(MouseEvent from, MouseEvent to) {
        Domain domain = document.scene().domain();
        Projector projector = Projector.of(document.scene(), to.getComponent());
        Eye eye = projector.eye();
        double size = domain.bounds().size().largest();
        Vec3 level =
                domain.dimensions() == 2 || projector.depthOf(domain.bounds().centre()) > size / 4
                        ? domain.bounds().centre()
                        : eye.position().plus(eye.forward().times(size / 4));
        Vec3 start = projector.under(from.getPoint(), level);
        Vec3 way = projector.under(to.getPoint(), level).minus(start);
        double radius = Math.max(1.5 * domain.cellSize(), BRUSH * projector.metresPerUnit(level));
        double seconds = Math.max(0.008, (to.getWhen() - from.getWhen()) * 1e-3);
        // A flick of the wrist would otherwise cost dozens of substeps.
        Vec3 velocity = way.times(Math.min(1 / seconds, 2 * size / Math.max(way.length(), 1e-12)));
        boolean paints = pane.tool() == Tool.PAINT;
        Colour colour = Colour.ofPacked(Color.HSBtoRGB((float) (to.getWhen() * 1e-3 * HUE_RATE % 1), 0.8f, 1));
        int dabs = 1 + (int) Math.min(16, way.length() / radius);
        for (int i = 1; i <= dabs; i++) {
            engine.stir(new Stroke(
                    start.plus(way.times((double) i / dabs)),
                    paints ? 0.6 * radius : radius,
                    velocity.times(paints ? 0.5 : 1),
                    paints ? 1 : 0,
                    colour));
        }
    }

    /** An arrow of the selection moves it along that axis. Anywhere else, what is under the mouse moves across the view. */
    private @Nullable Drag grab(Point mouse) {
        Scene scene = document.scene();
        Projector projector = Projector.of(scene, pane.surface());
        OptionalInt axis = document.selection().stream()
                .flatMapToInt(item -> IntStream.range(0, scene.domain().dimensions())
                        .filter(a -> Overlay.arrow(
                                        projector,
                                        item.bounds(scene, pane.time()).centre(),
                                        a)
                                .filter(line -> line.ptSegDist(mouse) < 7
                                        && line.getP1().distance(mouse) > 14)
                                .isPresent()))
                .findFirst();
        if (axis.isEmpty()) {
            ToDoubleFunction<Item> distance = item -> projector.distanceTo(item.bounds(scene, pane.time()), mouse);
            document.select(Item.allOf(scene).stream()
                    .filter(item -> Double.isFinite(distance.applyAsDouble(item)))
                    .min(Comparator.comparingDouble(distance))
                    .orElse(null));
        }
        return document.selection()
                .<Drag>map(item -> (from, to) -> {
                    Vec3 level = item.bounds(scene, pane.time()).centre();
                    Vec3 way = projector.under(to.getPoint(), level).minus(projector.under(mouse, level));
                    if (axis.isPresent()) {
                        Vec3 unit = Int3.unit(axis.getAsInt()).toVec3();
                        double facing = unit.dot(projector.eye().forward());
                        way = unit.times(way.dot(unit) / Math.max(0.05, 1 - facing * facing));
                    }
                    document.move(item, item.position(scene).plus(way));
                })
                .orElse(null);
    }
}
