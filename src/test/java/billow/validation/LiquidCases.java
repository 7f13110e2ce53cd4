package billow.validation;

import billow.bench.LineChart;
import billow.bench.LineChart.Point;
import billow.bench.LineChart.Series;
import billow.error.Wording;
import billow.grid.FieldData;
import billow.scene.Scene;
import billow.testing.Fields;
import billow.testing.Liquids;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The liquids against exact solutions and an experiment. Volumes are those of the exported mesh. */
final class LiquidCases {
    private static final List<String> INCOMPRESSIBLE = List.of("level-set", "flip");
    private static final double GRAVITY = 9.81;

    private LiquidCases() {}

    private static double largest(List<Point> readings) {
        return readings.stream().mapToDouble(point -> Math.abs(point.y())).max().orElseThrow();
    }

    private static void atRest(Trial trial, String name, Scene scene, double level) {
        DoubleSummaryStatistics speeds = new DoubleSummaryStatistics();
        double cells = largest(trial.follow(scene, Map.of(), simulation -> {
            speeds.accept(simulation.stats().measures().maxSpeed());
            DoubleSummaryStatistics levels = Liquids.levels(simulation);
            return Math.max(levels.getMax() - level, level - levels.getMin())
                    / scene.domain().cellSize();
        }));
        trial.report(name + ", 10 s: level", "within 0.25 cell", Wording.number(cells, 2), cells <= 0.25);
        trial.report(
                "The same: speed",
                "under 1 cm/s",
                Wording.number(100 * speeds.getMax(), 2) + " cm/s",
                speeds.getMax() < 0.01);
    }

    static void stillTank(Trial trial) {
        for (String type : INCOMPRESSIBLE) {
            atRest(
                    trial,
                    "Still tank, " + type,
                    trial.scene("still-tank", List.of("domain.resolution=20", "time.frames=60"), "fluid.type=" + type),
                    0.43);
        }
    }

    static void dam(Trial trial) {
        List<Series> series = new ArrayList<>();
        for (String type : INCOMPRESSIBLE) {
            List<Point> volume = trial.follow(
                    trial.scene("dam", List.of("domain.resolution=24", "time.frames=90"), "fluid.type=" + type),
                    Map.of(),
                    Liquids::volume);
            List<Point> change = volume.stream()
                    .map(point -> new Point(point.x(), point.y() / volume.get(0).y() - 1))
                    .toList();
            trial.within("Dam break, 64³, " + type + ": volume after 10 s", Trial.last(change), 0.02);
            trial.within("The same throughout", largest(change), 0.05);
            series.add(new Series(
                    type,
                    change.stream()
                            .map(point -> new Point(point.x(), 100 * point.y()))
                            .toList(),
                    false));
        }
        trial.plot(
                "dam",
                new LineChart("Dam break: the volume within the surface", "Seconds", "Change, %", false),
                series.toArray(Series[]::new));
    }

    static void column(Trial trial) {
        double width = 0.1;
        List<Point> published = Trial.table("martin-moyce.csv").stream()
                .map(row -> new Point(row[0], row[1]))
                .toList();
        List<Series> series = new ArrayList<>();
        for (String type : INCOMPRESSIBLE) {
            Scene scene = trial.scene("column", List.of(), "fluid.type=" + type);
            List<Point> front = trial
                    .follow(scene, Map.of(), simulation -> {
                        FieldData phi = simulation.read("phi");
                        return (1
                                        + IntStream.range(0, phi.size().x())
                                                .filter(x -> phi.at(x, 0, 0) < 0)
                                                .max()
                                                .orElseThrow())
                                * scene.domain().cellSize()
                                / width;
                    })
                    .stream()
                    // The experiment's gate took this long to lift.
                    .map(point -> new Point(point.x() * Math.sqrt(2 * GRAVITY / width) + 0.175, point.y()))
                    .toList();
            trial.within(
                    "Front of a collapsing column, " + type,
                    published.stream()
                            .mapToDouble(point -> Math.abs(Trial.at(front, point.x()) / point.y() - 1))
                            .max()
                            .orElseThrow(),
                    0.1);
            series.add(new Series(type, front, false));
        }
        series.add(new Series("Martin and Moyce", published, true));
        trial.plot(
                "column",
                new LineChart("Front of a collapsing column", "t √(2g / a)", "Distance / a", false),
                series.toArray(Series[]::new));
    }

    static void standingWave(Trial trial) {
        double exact = 2 * Math.PI / Math.sqrt(GRAVITY * Math.PI * Math.tanh(Math.PI * 0.5));
        for (String type : INCOMPRESSIBLE) {
            Scene scene = trial.scene("standing-wave", List.of("domain.resolution=64"), "fluid.type=" + type);
            double cellSize = scene.domain().cellSize();
            List<Point> tilt = trial.follow(
                    scene,
                    Map.of("phi", Fields.of(scene.domain(), -1, (x, y, z) -> y - 0.5 - 0.02 * Math.cos(Math.PI * x))),
                    simulation -> {
                        FieldData phi = simulation.read("phi");
                        return IntStream.range(0, phi.size().x())
                                .mapToDouble(x ->
                                        Liquids.level(phi, cellSize, x, 0) * Math.cos(Math.PI * (x + 0.5) * cellSize))
                                .sum();
                    });
            trial.within("Period of a small standing wave, " + type, Trial.period(tilt, 0) / exact - 1, 0.03);
        }
    }

    static void bowl(Trial trial) {
        for (String type : INCOMPRESSIBLE) {
            List<Point> held = trial.follow(
                    trial.scene("bowl", List.of("domain.resolution=40", "time.frames=150"), "fluid.type=" + type),
                    Map.of(),
                    simulation -> simulation.stats().frame() >= 90 ? Liquids.volumeAbove(simulation, 0.43) : 0);
            // What the bowl's cells hold jitters as it crosses the grid, so whole seconds are averaged.
            ToDoubleFunction<Integer> second = from -> held.subList(from, from + 30).stream()
                    .mapToDouble(Point::y)
                    .average()
                    .orElseThrow();
            double lifted = second.applyAsDouble(90);
            double change = second.applyAsDouble(held.size() - 30) / lifted - 1;
            trial.report(
                    "A thin bowl lifted from under water, " + type
                            + ": what it holds in the last second of carrying, against the first",
                    "loses under 2%",
                    (change < 0 ? "loses " : "gains ") + Trial.percent(change) + " of "
                            + Wording.number(1000 * lifted, 2) + " litres",
                    lifted > 0.005 && change > -0.02);
        }
    }

    static void splat(Trial trial) {
        Scene scene = trial.scene("splat", List.of("domain.resolution=48"));
        List<Long> counts = new ArrayList<>();
        List<Point> energy = trial.follow(scene, Map.of(), simulation -> {
            counts.add(simulation.stats().measures().particles() - Liquids.strayParticles(simulation));
            return simulation.stats().measures().kineticEnergy();
        });
        long lost = scene.domain().cells().product() / 4 - Collections.min(counts);
        trial.report("Splat, 10 s: particles lost or inside a solid", "none", String.valueOf(lost), lost == 0);
        trial.within("The same: kinetic energy at the end, of its peak", Trial.last(energy) / largest(energy), 0.05);
    }

    /** Stoker's solution for depths of 1 and 0.1, with speeds in units of the deep water's waves. */
    static void stoker(Trial trial) {
        double plateau = 0.396175;
        double bore = 0.991393;
        double tail = 0.111727;
        Scene scene = trial.scene("stoker", List.of("domain.resolution=400"));
        double cellSize = scene.domain().cellSize();
        FieldData phi = Fields.run(trial.device(), scene).get("phi");
        List<Point> depth = IntStream.range(0, phi.size().x())
                .mapToObj(x -> new Point(
                        ((x + 0.5) * cellSize - 10) / (2 * Math.sqrt(GRAVITY)), Liquids.level(phi, cellSize, x, 0)))
                .toList();
        trial.within(
                "Shallow water's wet dam break: depth of the plateau",
                depth.stream()
                                        .filter(point -> point.x() > 0.25 && point.x() < 0.8)
                                        .mapToDouble(Point::y)
                                        .average()
                                        .orElseThrow()
                                / plateau
                        - 1,
                0.1);
        trial.within(
                "The same: speed of the bore",
                depth.stream()
                                        .filter(point -> point.y() > (plateau + 0.1) / 2)
                                        .mapToDouble(Point::x)
                                        .max()
                                        .orElseThrow()
                                / bore
                        - 1,
                0.1);
        trial.plot(
                "stoker",
                new LineChart("Dam break onto a wet bed", "x / (t √(g h))", "Depth / h", false),
                new Series("shallow-water", depth, false),
                new Series(
                        "Stoker",
                        IntStream.rangeClosed(-15, 15)
                                .mapToDouble(i -> i / 10.0)
                                .mapToObj(x -> new Point(
                                        x, x > bore ? 0.1 : x > tail ? plateau : Math.min(1, Math.pow(2 - x, 2) / 9)))
                                .toList(),
                        true));
    }

    static void lake(Trial trial) {
        atRest(
                trial,
                "A lake at rest over terrain",
                trial.scene("lake", List.of("domain.resolution=32", "time.frames=30")),
                0.5);
    }
}
