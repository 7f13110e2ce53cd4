package billow.service;

import billow.device.Arena;
import billow.device.Device;
import billow.error.InputException;
import billow.error.RunException;
import billow.error.Wording;
import billow.geometry.Mesh;
import billow.grid.Field;
import billow.grid.FieldData;
import billow.io.mesh.Props;
import billow.math.Vec3;
import billow.render.Subject;
import billow.scene.Body;
import billow.scene.Scene;
import billow.scene.Time;
import billow.solver.Convergence;
import billow.solver.FluidSolver;
import billow.solver.FrameStats;
import billow.solver.Measures;
import billow.solver.Snapshot;
import billow.solver.Stroke;
import billow.solver.gas.GasSolver;
import billow.solver.liquid.FlipSolver;
import billow.solver.liquid.LevelSetSolver;
import billow.solver.liquid.ShallowWaterSolver;
import billow.solver.liquid.SplatSolver;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A scene on a device, advanced a frame at a time. */
public final class Simulation implements AutoCloseable {
    private static final List<String> COMPONENTS = List.of("u", "v", "w");

    private final Arena arena;
    private final FluidSolver solver;
    private Scene scene;
    private FrameStats stats;
    private boolean sound = true;

    private Simulation(Arena arena, Scene scene, Map<String, FieldData> initial) {
        this.arena = arena;
        this.scene = scene;
        Vec3 wind = Vec3.of(axis -> Optional.ofNullable(initial.get(COMPONENTS.get(axis)))
                .map(FieldData::mean)
                .orElse(0.0));
        solver = switch (scene.fluid().type()) {
            case GAS -> new GasSolver(arena, scene, wind);
            case LEVEL_SET -> new LevelSetSolver(arena, scene);
            case FLIP -> new FlipSolver(arena, scene);
            case SPLAT -> new SplatSolver(arena, scene);
            case SHALLOW_WATER -> new ShallowWaterSolver(arena, scene);
        };
        initial.forEach((name, data) -> solver.space().write(field(name), data));
        solver.start();
        stats = new FrameStats(0, 0, 0, 0, Convergence.NONE, solver.measure(0));
    }

    /** At frame 0. The fields of {@code initial} take the place of zeros. */
    public static Simulation start(Device device, Scene scene, Map<String, FieldData> initial) {
        return Arena.build(device, arena -> new Simulation(arena, scene, initial));
    }

    public FrameStats advanceFrame() {
        return advanceFrame(1);
    }

    /** A frame that lasts the share {@code speed} of the scene's. */
    public FrameStats advanceFrame(double speed) {
        sound = false;
        long began = System.nanoTime();
        Time time = scene.time();
        int frame = stats.frame() + 1;
        double remaining = speed / time.fps();
        // Summing would gather rounding, so it is done only once slow motion or a change of rate has left the frames'
        // times.
        double end = speed == 1 && stats.time() == stats.frame() / time.fps()
                ? frame / time.fps()
                : stats.time() + remaining;
        Measures measures = stats.measures();
        Convergence pressure = Convergence.NONE;
        int substeps = 0;
        for (int left = stepsLeft(measures, remaining, 0); left > 0; ) {
            double dt = remaining / left;
            pressure = pressure.worst(solver.step(end - remaining, dt));
            remaining -= dt;
            substeps++;
            if (left == 1 || time.substeps() == null) {
                measures = requireFinite(
                        left == 1 ? solver.measure(end - remaining) : solver.measureBetweenSteps(end - remaining),
                        frame);
            }
            left = left == 1 ? 0 : stepsLeft(measures, remaining, substeps);
        }
        stats = new FrameStats(frame, end, substeps, (System.nanoTime() - began) * 1e-6, pressure, measures);
        sound = true;
        return stats;
    }

    /** Into how many equal steps the rest of the frame must be cut. */
    private int stepsLeft(Measures measures, double remaining, int taken) {
        Integer fixed = scene.time().substeps();
        return fixed != null
                ? fixed - taken
                : (int) Math.max(
                        1, Math.min(Math.ceil(remaining / measures.longestStep()), Time.MAX_AUTO_SUBSTEPS - taken));
    }

    private static Measures requireFinite(Measures measures, int frame) {
        if (!measures.finite()) {
            throw new RunException("The simulation stopped being finite in frame " + frame
                    + ". Weaken the forces or the emitters, or shorten the step with time.fps or time.substeps.");
        }
        return measures;
    }

    public Snapshot snapshot() {
        Map<String, FieldData> fields = new LinkedHashMap<>(solver.readExtras());
        state().forEach(field -> fields.put(field.name(), field.read()));
        return new Snapshot(stats, fields);
    }

    /** Continues from a snapshot on the same grid. A field that the snapshot lacks stays as it is. */
    public void restore(Snapshot snapshot) {
        for (Field field : state().toList()) {
            FieldData data = snapshot.fields().get(field.name());
            if (data != null && solver.fields().contains(field)) {
                solver.space().write(field, data);
            } else if (data != null) {
                field.write(data);
                field.grid().wrap(arena.device(), field.buffer());
            }
        }
        solver.writeExtras(snapshot.fields());
        stats = snapshot.stats();
        solver.update(scene, stats.time());
    }

    /** Takes a changed scene as it runs, unless that calls for other fields or meshes. */
    public boolean tryUpdate(Scene changed) {
        if (!canContinueAs(changed) || !layout(changed).equals(layout(scene))) {
            return false;
        }
        if (!changed.hasPhysicsOf(scene)) {
            solver.update(changed, stats.time());
        }
        scene = changed;
        return true;
    }

    private List<Object> layout(Scene other) {
        List<Mesh> meshes = other.bodies().values().stream()
                .filter(Body::enabled)
                .map(body -> Props.simulated(body, other.domain()).mesh())
                .filter(Objects::nonNull)
                .toList();
        return List.of(other.domain(), other.solver(), meshes, solver.layout(other));
    }

    /** Whether a snapshot of this simulation makes sense in another scene. */
    public boolean canContinueAs(Scene other) {
        return other.startsLike(scene);
    }

    public void stir(Stroke stroke) {
        solver.stir(stroke);
    }

    /** False once it is closed, or a frame has failed halfway. */
    public boolean isSound() {
        return sound;
    }

    public FrameStats stats() {
        return stats;
    }

    public Scene scene() {
        return scene;
    }

    /** The names under which fields are exported. */
    public List<String> fieldNames() {
        return Stream.concat(solver.fields().stream().map(Field::name), Stream.of("solid"))
                .toList();
    }

    public FieldData read(String name) {
        return name.equals("solid") ? solver.space().readSolids() : field(name).read();
    }

    public Subject subject() {
        Map<String, Field> fields = new HashMap<>();
        Stream.concat(state(), Stream.of(solver.space().opennessField()))
                .forEach(field -> fields.put(field.name(), field));
        return new Subject(solver.space().grid(), fields, solver.particles().orElse(null), stats.time());
    }

    private Stream<Field> state() {
        return Stream.concat(solver.fields().stream(), solver.workingFields().stream());
    }

    private Field field(String name) {
        return solver.fields().stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "This scene has no field " + Wording.quote(name) + ". " + Wording.suggest(name, fieldNames())));
    }

    @Override
    public void close() {
        sound = false;
        arena.close();
    }
}
