package billow.validation;

import billow.bench.LineChart;
import billow.device.Device;
import billow.error.Wording;
import billow.grid.FieldData;
import billow.io.AtomicFile;
import billow.scene.Scene;
import billow.scene.file.SceneReader;
import billow.service.Simulation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the validation cases share.
 *
 * @param small whether to run the quick versions that CI can afford
 * @param plots where charts go; null for none
 */
record Trial(Device device, boolean small, Path plots, List<Finding> findings) {
    /** A row of the table in docs/validation.md. */
    record Finding(String name, String target, String measured, boolean met) {}

    /** {@code quick} applies only to the small version. */
    Scene scene(String name, List<String> quick, String... overrides) {
        return SceneReader.read(
                        Path.of("validation", name + ".toml"),
                        Stream.concat(Stream.of(overrides), small ? quick.stream() : Stream.empty())
                                .toList())
                .scene();
    }

    /** A probe's reading at every frame. */
    List<LineChart.Point> follow(Scene scene, Map<String, FieldData> initial, ToDoubleFunction<Simulation> probe) {
        try (Simulation simulation = Simulation.start(device, scene, initial)) {
            List<LineChart.Point> readings =
                    new ArrayList<>(List.of(new LineChart.Point(0, probe.applyAsDouble(simulation))));
            while (simulation.stats().frame() < scene.time().frames()) {
                readings.add(new LineChart.Point(simulation.advanceFrame().time(), probe.applyAsDouble(simulation)));
            }
            return readings;
        }
    }

    /** An error, as a share, against its limit. */
    void within(String name, double error, double limit) {
        report(name, "within " + percent(limit), percent(error), Math.abs(error) <= limit);
    }

    void report(String name, String target, String measured, boolean met) {
        findings.add(new Finding(name, target, measured, met));
    }

    void plot(String name, LineChart chart, LineChart.Series... series) {
        if (plots != null) {
            AtomicFile.write(plots.resolve(name + ".svg"), chart.svg(List.of(series)));
        }
    }

    static String percent(double share) {
        return Wording.number(100 * Math.abs(share), 2) + "%";
    }

    static double last(List<LineChart.Point> readings) {
        return readings.get(readings.size() - 1).y();
    }

    /** Linear between readings whose x ascends. */
    static double at(List<LineChart.Point> readings, double x) {
        int after = IntStream.range(1, readings.size())
                .filter(i -> readings.get(i).x() >= x)
                .findFirst()
                .orElse(readings.size() - 1);
        LineChart.Point a = readings.get(after - 1);
        LineChart.Point b = readings.get(after);
        return a.y() + (b.y() - a.y()) * (x - a.x()) / (b.x() - a.x());
    }

    /** The mean time between the readings' upward passes through a level. */
    static double period(List<LineChart.Point> readings, double level) {
        double[] passes = IntStream.range(1, readings.size())
                .filter(i -> readings.get(i - 1).y() < level && readings.get(i).y() >= level)
                .mapToDouble(i -> at(
                        Stream.of(readings.get(i - 1), readings.get(i))
                                .map(point -> new LineChart.Point(point.y(), point.x()))
                                .toList(),
                        level))
                .toArray();
        return passes.length < 2 ? Double.NaN : (passes[passes.length - 1] - passes[0]) / (passes.length - 1);
    }

    static List<double[]> table(String name) {
        try {
            return Files.readAllLines(Path.of("validation", name)).stream()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> Stream.of(line.split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
