package billow.viewer.viewport;

import billow.error.Wording;
import billow.math.Bounds;
import billow.math.Int3;
import billow.math.Vec3;
import billow.render.Legend;
import billow.scene.Force;
import billow.scene.Scene;
import billow.viewer.model.Item;
import billow.viewer.style.Theme;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;

/** What is drawn over the picture. Equal overlays look the same, so an unchanged one is not drawn again. */
record Overlay(
        Scene scene,
        Projector projector,
        Tool tool,
        @Nullable Item selection,
        double time,
        @Nullable Legend legend,
        boolean help)
        implements Consumer<Graphics2D> {
    private static final List<Color> AXES = List.of(new Color(0xf0616d), new Color(0x7ed16b), new Color(0x5aa2ff));
    private static final Color INK = new Color(0xe8ebf0);
    private static final Color DIM = new Color(0xa9b0bc);
    private static final Color BACKING = new Color(14, 16, 20, 225);
    private static final double ARROW_UNITS = 64;

    private static final List<String> HELP = List.of(
            "Left drag|Push, paint or move, by the tool",
            "1   2   3|Choose the tool",
            "Right drag, or Alt + drag|Orbit",
            "Middle drag, or Shift + right drag|Pan",
            "Wheel|Zoom",
            "W  A  S  D   Q  E|Fly; Shift is faster",
            "F|Frame all",
            "Space|Play or pause",
            ".|One frame",
            "R|Reset",
            "F12|Screenshot",
            "F1|Show or hide this");

    static Optional<Line2D> arrow(Projector projector, Vec3 from, int axis) {
        return projector.depthOf(from) <= 0
                ? Optional.empty()
                : projector.line(
                        from, from.plus(Int3.unit(axis).toVec3().times(ARROW_UNITS * projector.metresPerUnit(from))));
    }

    @Override
    public void accept(Graphics2D g) {
        Theme.smooth(g);
        g.setFont(UIManager.getFont("Label.font"));
        if (tool == Tool.MOVE || scene.debug().isOn()) {
            box(g, scene.domain().bounds(), new Color(255, 255, 255, 50));
        }
        for (Item item : Item.allOf(scene)) {
            boolean selected = item.equals(selection);
            if (selected || tool == Tool.MOVE) {
                mark(g, item, selected ? Theme.HIGHLIGHT : new Color(255, 255, 255, item.isEnabled(scene) ? 100 : 40));
            }
        }
        if (selection != null && tool == Tool.MOVE) {
            g.setStroke(new BasicStroke(2.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            for (int axis = 0; axis < scene.domain().dimensions(); axis++) {
                g.setColor(AXES.get(axis));
                arrow(projector, selection.bounds(scene, time).centre(), axis).ifPresent(line -> drawArrow(g, line));
            }
        }
        if (legend != null) {
            drawLegend(g, legend);
        }
        if (help) {
            drawHelp(g);
        } else {
            String hint = tool.help() + ". F1 shows the controls.";
            g.setColor(new Color(14, 16, 20, 120));
            g.fillRoundRect(
                    6,
                    6,
                    g.getFontMetrics().stringWidth(hint) + 16,
                    g.getFontMetrics().getHeight() + 6,
                    8,
                    8);
            g.setColor(DIM);
            g.drawString(hint, 14, 9 + g.getFontMetrics().getAscent());
        }
    }

    private void mark(Graphics2D g, Item item, Color colour) {
        Bounds bounds = item.bounds(scene, time);
        box(
                g,
                scene.domain().dimensions() == 2
                        ? new Bounds(bounds.min().with(2, 0), bounds.max().with(2, 0))
                        : bounds,
                colour);
        if (item.in(scene) instanceof Force wind && wind.acceleration().length() > 0) {
            Vec3 half = wind.acceleration().normalized().times(wind.radius());
            projector
                    .line(wind.position().minus(half), wind.position().plus(half))
                    .ifPresent(line -> drawArrow(g, line));
        }
    }

    private void box(Graphics2D g, Bounds bounds, Color colour) {
        g.setColor(colour);
        g.setStroke(new BasicStroke(1));
        bounds.corners()
                .distinct()
                .forEach(corner -> IntStream.range(0, 3)
                        .filter(axis -> corner.get(axis) < bounds.max().get(axis))
                        .forEach(axis -> projector
                                .line(corner, corner.with(axis, bounds.max().get(axis)))
                                .ifPresent(g::draw)));
    }

    private static void drawArrow(Graphics2D g, Line2D line) {
        g.draw(line);
        Path2D head = new Path2D.Double();
        head.moveTo(4, 0);
        head.lineTo(-7, 4.5);
        head.lineTo(-7, -4.5);
        AffineTransform place = AffineTransform.getTranslateInstance(line.getX2(), line.getY2());
        place.rotate(line.getX2() - line.getX1(), line.getY2() - line.getY1());
        g.fill(place.createTransformedShape(head));
    }

    private void drawLegend(Graphics2D g, Legend shown) {
        int width = 220;
        int left = 24;
        int top = projector.size().height() - 56;
        g.setColor(BACKING);
        g.fillRoundRect(left - 12, top - 24, width + 24, 66, 10, 10);
        for (int x = 0; x < width; x++) {
            g.setColor(new Color(shown.map().at(x / (width - 1.0)).packed()));
            g.fillRect(left + x, top, 2, 14);
        }
        String high = Wording.number(shown.high(), 3);
        g.setColor(INK);
        g.drawString(shown.label(), left, top - 7);
        g.drawString(Wording.number(shown.low(), 3), left, top + 31);
        g.drawString(high, left + width - g.getFontMetrics().stringWidth(high), top + 31);
    }

    private void drawHelp(Graphics2D g) {
        FontMetrics metrics = g.getFontMetrics();
        List<String[]> rows = HELP.stream().map(row -> row.split("\\|", -1)).toList();
        IntUnaryOperator column = number -> rows.stream()
                .mapToInt(row -> metrics.stringWidth(row[number]))
                .max()
                .orElseThrow();
        int line = metrics.getHeight() + 7;
        int width = column.applyAsInt(0) + column.applyAsInt(1) + 80;
        int height = line * rows.size() + 40;
        int left = (projector.size().width() - width) / 2;
        int y = (projector.size().height() - height) / 2;
        g.setColor(BACKING);
        g.fillRoundRect(left, y, width, height, 14, 14);
        y += 12;
        for (String[] row : rows) {
            y += line;
            g.setColor(INK);
            g.drawString(row[0], left + 28 + column.applyAsInt(0) - metrics.stringWidth(row[0]), y);
            g.setColor(DIM);
            g.drawString(row[1], left + 52 + column.applyAsInt(0), y);
        }
    }
}
