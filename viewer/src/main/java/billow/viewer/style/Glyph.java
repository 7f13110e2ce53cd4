package billow.viewer.style;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.stream.Stream;
import javax.swing.Icon;

/** Icons as strokes on a grid of 16, in the colour of the theme's text, so that they are sharp at any density. */
public enum Glyph implements Icon {
    PLAY("F4.5,2.5 13,8 4.5,13.5"),
    PAUSE("F4,3 6.2,3 6.2,13 4,13|F9.8,3 12,3 12,13 9.8,13"),
    STEP("F3,3.5 10,8 3,12.5|L12.5,3 12.5,13"),
    RESET("F13,3.5 6,8 13,12.5|L3.5,3 3.5,13"),
    RECORD("D8,8 4.5,4.5"),
    CAMERA("L1.5,5 5,5 6,3 10,3 11,5 14.5,5 14.5,13 1.5,13 1.5,5|O8,8.7 2.3,2.3"),
    PUSH("L2,4.5 10,4.5|L2,8 14,8|L2,11.5 10,11.5|L11.5,5.5 14,8 11.5,10.5"),
    PAINT("D5.5,10 3,3|D10,9.5 3.5,3.5|D7.8,6 2.8,2.8"),
    MOVE(
            "L8,1.5 8,14.5|L1.5,8 14.5,8|L6,3.5 8,1.5 10,3.5|L6,12.5 8,14.5 10,12.5|L3.5,6 1.5,8 3.5,10|L12.5,6 14.5,8 12.5,10"),
    ADD("L8,3 8,13|L3,8 13,8"),
    DUPLICATE("L5.5,5.5 13.5,5.5 13.5,13.5 5.5,13.5 5.5,5.5|L2.5,10.5 2.5,2.5 10.5,2.5"),
    DELETE("L2.5,4.5 13.5,4.5|L4,4.5 4.7,13.5 11.3,13.5 12,4.5|L6.5,2.3 9.5,2.3"),
    OPENED("L4.5,6.5 8,10 11.5,6.5"),
    CLOSED("L6.5,4.5 10,8 6.5,11.5");

    /** L is a line and F a filled polygon, by their points; O is a ring and D a disc, by centre and radii. */
    private final String strokes;

    Glyph(String strokes) {
        this.strokes = strokes;
    }

    @Override
    public void paintIcon(Component widget, Graphics graphics, int x, int y) {
        Graphics2D g = (Graphics2D) graphics.create();
        Theme.smooth(g);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.translate(x, y);
        g.scale(getIconWidth() / 16.0, getIconHeight() / 16.0);
        g.setColor(
                this == RECORD
                        ? new Color(0xe5484d)
                        : Theme.colour(widget.isEnabled() ? "Label.foreground" : "Label.disabledForeground"));
        g.setStroke(new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        for (String stroke : strokes.split("\\|", -1)) {
            char kind = stroke.charAt(0);
            java.awt.Shape shape = shape(
                    kind,
                    Stream.of(stroke.substring(1).split("[ ,]", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray());
            if (kind == 'F' || kind == 'D') {
                g.fill(shape);
            } else {
                g.draw(shape);
            }
        }
        g.dispose();
    }

    private static java.awt.Shape shape(char kind, double[] n) {
        if (kind == 'O' || kind == 'D') {
            return new Ellipse2D.Double(n[0] - n[2], n[1] - n[3], 2 * n[2], 2 * n[3]);
        }
        Path2D path = new Path2D.Double();
        path.moveTo(n[0], n[1]);
        for (int i = 2; i < n.length; i += 2) {
            path.lineTo(n[i], n[i + 1]);
        }
        return path;
    }

    @Override
    public int getIconWidth() {
        return Theme.scaled(16);
    }

    @Override
    public int getIconHeight() {
        return getIconWidth();
    }
}
