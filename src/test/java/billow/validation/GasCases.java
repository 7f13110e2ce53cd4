package billow.validation;

import static java.util.stream.Collectors.joining;

import billow.bench.LineChart;
import billow.bench.LineChart.Point;
import billow.bench.LineChart.Series;
import billow.error.Wording;
import billow.grid.FieldData;
import billow.render.Renderer;
import billow.scene.Scene;
import billow.service.Simulation;
import billow.testing.Fields;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The gas against exact solutions and published tables. */
final class GasCases {
    private GasCases() {}

    private static List<Point> vortexEnergy(Trial trial, String... overrides) {
        Scene scene = trial.scene("taylor-green", List.of(), overrides);
        List<Point> energy = trial.follow(
                scene,
                Map.of(
                        "u",
                        Fields.of(scene.domain(), 0, (x, y, z) -> Math.sin(x) * Math.cos(y)),
                        "v",
                        Fields.of(scene.domain(), 1, (x, y, z) -> -Math.cos(x) * Math.sin(y))),
                simulation -> simulation.stats().measures().kineticEnergy());
        return energy.stream()
                .map(point -> new Point(point.x(), point.y() / energy.get(0).y()))
                .toList();
    }

    static void taylorGreen(Trial trial) {
        List<Series> series = new ArrayList<>();
        List<Double> errors = new ArrayList<>();
        for (int cells : trial.small() ? List.of(16, 32) : List.of(32, 64, 128)) {
            List<Point> energy = vortexEnergy(
                    trial,
                    "domain.resolution=" + cells,
                    "time.fps=" + cells * 0.25,
                    "time.frames=" + Math.round(17.33 * cells * 0.25),
                    "solver.advection=reflection");
            errors.add(Trial.last(energy)
                            / Math.exp(-0.04 * energy.get(energy.size() - 1).x())
                    - 1);
            series.add(new Series(cells + "²", energy, false));
        }
        trial.within("Taylor-Green, Re 100, 64², reflection: energy once it has halved", errors.get(1), 0.03);
        trial.report(
                "The same at 32², 64² and 128²",
                "shrinks",
                errors.stream().map(Trial::percent).collect(joining(", ")),
                IntStream.range(1, errors.size()).allMatch(i -> Math.abs(errors.get(i)) < Math.abs(errors.get(i - 1))));
        if (!trial.small()) {
            List<Point> plain = vortexEnergy(trial);
            trial.within(
                    "The same at 64² with plain MacCormack, in steps of 1/300",
                    Trial.last(plain)
                                    / Math.exp(
                                            -0.04 * plain.get(plain.size() - 1).x())
                            - 1,
                    0.03);
        }
        series.add(new Series(
                "exact",
                IntStream.rangeClosed(0, 8)
                        .mapToObj(i -> new Point(2 * i, Math.exp(-0.08 * i)))
                        .toList(),
                true));
        trial.plot(
                "taylor-green",
                new LineChart("Taylor-Green vortex, Re 100", "Time", "Energy / initial energy", false),
                series.toArray(Series[]::new));
    }

    static void reflection(Trial trial) {
        List<Series> series = Stream.of("maccormack", "reflection")
                .map(scheme -> new Series(
                        scheme,
                        vortexEnergy(
                                trial,
                                "fluid.viscosity=0",
                                "solver.advection=" + scheme,
                                "domain.resolution=" + (trial.small() ? 32 : 64),
                                "time.fps=10",
                                "time.frames=" + (trial.small() ? 30 : 100)),
                        false))
                .toList();
        double ratio = (1 - Trial.last(series.get(1).points()))
                / (1 - Trial.last(series.get(0).points()));
        trial.report(
                "Inviscid Taylor-Green: reflection's loss of energy over MacCormack's",
                "under 1/3",
                Wording.number(ratio, 2),
                Math.abs(ratio) < 1.0 / 3);
        trial.plot(
                "reflection",
                new LineChart("Inviscid Taylor-Green vortex", "Time", "Energy / initial energy", false),
                series.toArray(Series[]::new));
    }

    static void cavity(Trial trial) {
        cavity(trial, 100, 1, 0.015, trial.scene("cavity", List.of("domain.resolution=32", "time.frames=16")));
        if (!trial.small()) {
            cavity(
                    trial,
                    1000,
                    2,
                    0.03,
                    trial.scene(
                            "cavity", List.of(), "domain.resolution=128", "fluid.viscosity=0.001", "time.frames=90"));
        }
    }

    private static void cavity(Trial trial, int reynolds, int column, double limit, Scene scene) {
        Map<String, FieldData> end = Fields.run(trial.device(), scene);
        int n = scene.domain().resolution();
        List<Series> series = new ArrayList<>();
        for (int axis = 0; axis < 2; axis++) {
            boolean isU = axis == 0;
            List<Point> line = IntStream.rangeClosed(-1, n)
                    .mapToObj(i -> i < 0
                            ? new Point(0, 0)
                            : i == n
                                    ? new Point(1, isU ? 1 : 0)
                                    : new Point(
                                            (i + 0.5) / n,
                                            isU
                                                    ? end.get("u").at(n / 2, i, 0)
                                                    : end.get("v").at(i, n / 2, 0)))
                    .toList();
            List<Point> published = Trial.table("ghia.csv").stream()
                    .map(row -> new Point(row[isU ? 0 : 3], row[column + (isU ? 0 : 3)]))
                    .toList();
            double error = published.stream()
                    .mapToDouble(point -> Math.abs(Trial.at(line, point.x()) - point.y()))
                    .max()
                    .orElseThrow();
            trial.report(
                    "Cavity, Re " + reynolds + ", " + n + "²: " + (isU ? "u" : "v") + " on its centre line",
                    "within " + limit,
                    Wording.number(error, 2),
                    error <= limit);
            series.addAll(List.of(
                    new Series(isU ? "u(y)" : "v(x)", line, false),
                    new Series(isU ? "Ghia's u" : "Ghia's v", published, true)));
        }
        trial.plot(
                "cavity-" + reynolds,
                new LineChart("Lid-driven cavity, Re " + reynolds, "Position along the centre line", "Velocity", false),
                series.toArray(Series[]::new));
    }

    static void cylinder(Trial trial) {
        Scene scene = trial.scene("cylinder", List.of("domain.resolution=420", "time.frames=250", "time.max_cfl=1.5"));
        int perMetre = scene.domain().resolution() / 28;
        List<Point> swing =
                trial.follow(scene, Map.of(), simulation -> simulation.read("v").at(11 * perMetre, 10 * perMetre, 0));
        double strouhal = 1 / Trial.period(swing.subList(swing.size() * 3 / 5, swing.size()), 0);
        trial.report(
                "Cylinder wake, Re 100, 5% blockage: Strouhal number",
                "within 5% of 0.164", Wording.number(strouhal, 3), Math.abs(strouhal / 0.164 - 1) <= 0.05);
        trial.plot(
                "cylinder",
                new LineChart("Cylinder wake, Re 100", "Time", "v, three diameters behind", false),
                new Series("Billow", swing, false));
    }

    static void convection(Trial trial) {
        List<Series> series = new ArrayList<>();
        for (int rayleigh : new int[] {1500, 2000}) {
            Scene scene = trial.scene(
                    "convection",
                    List.of("domain.resolution=48", "time.frames=20"),
                    "fluid.buoyancy=" + rayleigh / 1e4);
            FieldData heat = Fields.of(
                    scene.domain(), -1, (x, y, z) -> 0.5 - y + 0.01 * Math.sin(Math.PI * y) * Math.cos(Math.PI * x));
            List<Point> energy = trial.follow(
                    scene,
                    Map.of("temperature", heat),
                    simulation -> simulation.stats().measures().kineticEnergy());
            double growth = Trial.last(energy) / energy.get(energy.size() / 2).y();
            trial.report(
                    "Convection, Ra " + rayleigh + ": energy over the second half",
                    rayleigh < 1708 ? "decays" : "grows",
                    "× " + Wording.number(growth, 2),
                    growth < 1 == rayleigh < 1708);
            series.add(new Series("Ra " + rayleigh, energy, false));
        }
        trial.plot(
                "convection",
                new LineChart("Convection between rigid plates", "Time", "Kinetic energy", true),
                series.toArray(Series[]::new));
    }

    static void cloud(Trial trial) {
        DoubleSummaryStatistics cloud = new DoubleSummaryStatistics();
        List<Point> water = trial.follow(
                trial.scene("cloud", List.of("domain.resolution=12", "time.frames=100")), Map.of(), simulation -> {
                    double liquid = Fields.stream(simulation.read("density")).sum();
                    cloud.accept(liquid);
                    return liquid + Fields.stream(simulation.read("vapour")).sum();
                });
        trial.within(
                "Cloud in a closed box: total water over 500 steps",
                cloud.getMax() < 1
                        ? 1
                        : water.stream()
                                .mapToDouble(point ->
                                        Math.abs(point.y() / water.get(0).y() - 1))
                                .max()
                                .orElseThrow(),
                0.01);
    }

    static void plume(Trial trial) {
        int cells = trial.small() ? 36 : 72;
        ToDoubleFunction<String[]> height = overrides -> {
            Scene scene = trial.scene("plume", List.of(), overrides);
            FieldData density = Fields.run(trial.device(), scene).get("density");
            return (1
                            + IntStream.range(0, density.values().length)
                                    .filter(i -> density.values()[i] > 0.1)
                                    .map(i -> Fields.place(density.size(), i).y())
                                    .max()
                                    .orElseThrow())
                    * scene.domain().cellSize();
        };
        double base = height.applyAsDouble(new String[] {"domain.resolution=" + cells});
        trial.within(
                "A plume's height after 1 s, at twice the frame rate",
                height.applyAsDouble(new String[] {"domain.resolution=" + cells, "time.fps=60", "time.frames=60"})
                                / base
                        - 1,
                0.1);
        trial.within(
                "The same at twice the resolution",
                height.applyAsDouble(new String[] {"domain.resolution=" + 2 * cells}) / base - 1,
                0.1);
    }

    static void slab(Trial trial) {
        trial.within(
                "A uniform slab's transmittance, at steps from 0.1 to 8 cells",
                DoubleStream.of(0.1, 0.5, 1.7, 8)
                        .map(step -> {
                            Scene scene = trial.scene("slab", List.of(), "render.step=" + step);
                            try (Simulation simulation = Simulation.start(trial.device(), scene, Map.of());
                                    Renderer renderer = new Renderer(trial.device())) {
                                renderer.render(scene, simulation.subject());
                                return Math.abs(
                                        (1 - renderer.readLinear()[3 * 33 * 33 + 33 * 33 / 2]) / Math.exp(-2) - 1);
                            }
                        })
                        .max()
                        .orElseThrow(),
                0.01);
    }
}
