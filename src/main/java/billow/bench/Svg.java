package billow.bench;

import billow.error.Wording;
import java.util.List;

/** The few SVG elements that the charts are made of. */
final class Svg {
    private static final List<String> COLOURS =
            List.of("#2a6fdb", "#e8772e", "#2b9d6b", "#9356c8", "#d0426b", "#7a6a53", "#1aa3b8", "#a3a322");

    private final StringBuilder body = new StringBuilder();

    static String colour(int series) {
        return COLOURS.get(series % COLOURS.size());
    }

    /** For SVG and HTML alike. */
    static String escape(String text) {
        return Wording.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    void add(String pattern, Object... values) {
        body.append(Wording.format(pattern, values)).append('\n');
    }

    /** {@code anchor} is start, middle or end. */
    void text(double x, double y, String anchor, String text) {
        add("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, escape(text));
    }

    void box(double x, double y, double width, double height, String colour) {
        add(
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" rx=\"2\" fill=\"%s\"/>",
                x, y, width, height, colour);
    }

    void rule(double x1, double y1, double x2, double y2) {
        add("<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#e0e3e8\"/>", x1, y1, x2, y2);
    }

    /** Writes the title and a legend below it, and returns the y at which they end. */
    double heading(String title, List<String> names, int width) {
        add("<text x=\"16\" y=\"26\" font-size=\"15\" font-weight=\"bold\">%s</text>", escape(title));
        double x = 16;
        double y = 48;
        for (int i = 0; i < names.size(); i++) {
            double length = 34 + 6.8 * names.get(i).length();
            if (x > 16 && x + length > width) {
                x = 16;
                y += 18;
            }
            box(x, y - 10, 11, 11, colour(i));
            text(x + 16, y, "start", names.get(i));
            x += length;
        }
        return y + 16;
    }

    String document(int width, double height) {
        return Wording.format("""
                <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%.0f" viewBox="0 0 %1$d %2$.0f" \
                font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#22262d">
                <rect width="%1$d" height="%2$.0f" fill="#ffffff"/>
                %s</svg>
                """, width, height, body);
    }
}
