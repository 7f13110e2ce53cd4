package billow.bench;

import static java.util.stream.Collectors.joining;

import billow.error.Wording;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Curves and marks over two axes.
 *
 * @param logarithmic whether y is drawn by its logarithm; values that are not positive are then left out
 */
public record LineChart(String title, String xLabel, String yLabel, boolean logarithmic) {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 260;
    private static final int LEFT = 72;
    private static final int RIGHT = WIDTH - 24;

    /** A point of a series. */
    public record Point(double x, double y) {}

    /** Drawn as a line, or as separate marks. */
    public record Series(String name, List<Point> points, boolean marks) {}

    /** Round numbers that enclose some values. */
    private record Axis(double first, double step, int steps) {
        static Axis over(DoubleStream values, double smallestStep) {
            DoubleSummaryStatistics range = values.summaryStatistics();
            double low = range.getCount() == 0 ? 0 : range.getMin();
            double span = range.getCount() == 0 || range.getMax() == low ? 1 : range.getMax() - low;
            double decade = Math.pow(10, Math.floor(Math.log10(span / 6)));
            double step = Math.max(
                    smallestStep,
                    DoubleStream.of(1, 2, 5, 10)
                            .map(n -> n * decade)
                            .filter(n -> span / n <= 6)
                            .findFirst()
                            .orElseThrow());
            double first = Math.floor(low / step + 1e-9) * step;
            return new Axis(first, step, (int) Math.max(1, Math.ceil((low + span - first) / step - 1e-9)));
        }

        double share(double value) {
            return (value - first) / (step * steps);
        }

        double tick(int number) {
            return Math.rint(first / step + number) * step + 0.0;
        }
    }

    public String svg(List<Series> all) {
        List<List<Point>> shown = all.stream()
                .map(series -> series.points.stream()
                        .map(point -> logarithmic ? new Point(point.x, Math.log10(point.y)) : point)
                        .filter(point -> Double.isFinite(point.y))
                        .toList())
                .toList();
        Axis x =
                Axis.over(all.stream().flatMap(series -> series.points.stream()).mapToDouble(Point::x), 0);
        Axis y = Axis.over(shown.stream().flatMap(List::stream).mapToDouble(Point::y), logarithmic ? 1 : 0);
        Svg svg = new Svg();
        double bottom = svg.heading(title, all.stream().map(Series::name).toList(), WIDTH) + HEIGHT;
        drawAxes(svg, x, y, bottom);
        for (int i = 0; i < all.size(); i++) {
            String colour = Svg.colour(i);
            List<Point> places = shown.get(i).stream()
                    .map(point ->
                            new Point(LEFT + x.share(point.x) * (RIGHT - LEFT), bottom - y.share(point.y) * HEIGHT))
                    .toList();
            if (all.get(i).marks || places.size() < 2) {
                places.forEach(
                        at -> svg.add("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\"/>", at.x, at.y, colour));
            } else {
                svg.add(
                        "<path d=\"M%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\" stroke-linejoin=\"round\"/>",
                        places.stream()
                                .map(at -> Wording.format("%.1f %.1f", at.x, at.y))
                                .collect(joining("L")),
                        colour);
            }
        }
        return svg.document(WIDTH, bottom + 48);
    }

    private void drawAxes(Svg svg, Axis x, Axis y, double bottom) {
        for (int i = 0; i <= x.steps; i++) {
            double at = LEFT + (double) (RIGHT - LEFT) * i / x.steps;
            svg.rule(at, bottom - HEIGHT, at, bottom);
            svg.text(at, bottom + 16, "middle", Wording.number(x.tick(i), 6));
        }
        for (int i = 0; i <= y.steps; i++) {
            double at = bottom - (double) HEIGHT * i / y.steps;
            svg.rule(LEFT, at, RIGHT, at);
            svg.text(LEFT - 8, at + 4, "end", Wording.number(logarithmic ? Math.pow(10, y.tick(i)) : y.tick(i), 6));
        }
        svg.text((LEFT + RIGHT) / 2.0, bottom + 36, "middle", xLabel);
        svg.add(
                "<text transform=\"translate(18 %.1f) rotate(-90)\" text-anchor=\"middle\">%s</text>",
                bottom - HEIGHT / 2.0, Svg.escape(yLabel));
    }
}
