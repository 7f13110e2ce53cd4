package billow.bench;

import billow.error.Wording;
import java.util.List;

/** Groups of horizontal bars, each with its figure. */
public final class BarChart {
    private static final int WIDTH = 720;
    private static final int LEFT = 150;
    private static final int BAR = 15;

    /** One value for each group. */
    public record Series(String name, List<Double> values) {}

    private BarChart() {}

    public static String svg(String title, List<String> groups, List<Series> series) {
        Svg svg = new Svg();
        double y = svg.heading(title, series.stream().map(Series::name).toList(), WIDTH);
        double largest = series.stream().flatMap(one -> one.values.stream()).reduce(1e-30, Math::max);
        for (int group = 0; group < groups.size(); group++) {
            svg.rule(16, y, WIDTH - 16, y);
            y += 6;
            svg.text(LEFT - 10, y + BAR * series.size() / 2.0 + 3, "end", groups.get(group));
            for (int i = 0; i < series.size(); i++) {
                double value = series.get(i).values.get(group);
                double length = Math.max(1, value / largest * (WIDTH - LEFT - 70));
                svg.box(LEFT, y, length, BAR - 2, Svg.colour(i));
                svg.text(LEFT + length + 6, y + BAR - 4, "start", Wording.number(value, 3));
                y += BAR;
            }
            y += 4;
        }
        return svg.document(WIDTH, y + 12);
    }
}
