package billow.service;

import billow.solver.Stroke;
import java.util.HashMap;
import java.util.Optional;
import java.util.LinkedHashMap;
import static java.util.Objects.requireNonNull;
import billow.device.Arena;
import billow.device.Device;
import billow.error.InputException;
import billow.error.RunException;
import billow.error.Wording;
import billow.grid.Field;
import billow.grid.FieldData;
import billow.render.Subject;
import billow.scene.Scene;
import billow.scene.Time;
import billow.solver.Measures;
import billow.solver.gas.GasSolver;
import billow.solver.pressure.Convergence;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A scene on a device, advanced a frame at a time. */
public final class Simulation implements AutoCloseable {
    private final Arena arena;
    
    private final GasSolver solver;
    private Scene scene;
private FrameStats stats;
private boolean sound = true;

    private Simulation(Arena arena, Scene scene, Map<String, FieldData> initial) {
        this.arena = arena;
        this.scene = scene;
        solver = new GasSolver(arena, scene);
        initial.forEach((name, data) -> field(name).write(data));
        solver.start();
        stats = new FrameStats(0, 0, 0, 0, Convergence.NONE, solver.measure());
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
// Summing would gather rounding, so it is done only once slow motion or a change of rate has left the frames' times.
double end = speed == 1 && stats.time() == stats.frame() / time.fps() ? frame / time.fps() : stats.time() + remaining;
        Measures measures = stats.measures();
        Convergence pressure = Convergence.NONE;
        int substeps = 0;
        for (int left = stepsLeft(measures, remaining, 0); left > 0; ) {
            double dt = remaining / left;
            pressure = pressure.worst(solver.step(end - remaining, dt));
            remaining -= dt;
            substeps++;
            if (left == 1 || time.substeps() == null) {
                measures = requireFinite(solver.measure(), frame);
            }
            left = left == 1 ? 0 : stepsLeft(measures, remaining, substeps);
        }
        stats = new FrameStats(frame, end, substeps, (System.nanoTime() - began) * 1e-6, pressure, measures);
sound = true;
return stats;
    }

    /** Into how many equal steps the rest of the frame must be cut. */
    private int stepsLeft(Measures measures, double remaining, int taken) {
        Time time = scene.time();
        if (time.substeps() != null) {
            return time.substeps() - taken;
        }
        double steps = Math.ceil(
                remaining / measures.timeToTravel(time.maxCfl() * scene.domain().cellSize()));
        return (int) Math.max(1, Math.min(steps, Time.MAX_AUTO_SUBSTEPS - taken));
    }

    private static Measures requireFinite(Measures measures, int frame) {
        if (!measures.finite()) {
            throw new RunException("The simulation stopped being finite in frame " + frame
                    + ". Weaken the forces or the emitters, or shorten the step with time.fps or time.substeps.");
        }
        return measures;
    }

    public Snapshot snapshot() {
Map<String, FieldData> fields = new LinkedHashMap<>();
solver.state().forEach(field -> fields.put(field.name(), field.read()));
return new Snapshot(stats, fields);
}

/** Continues from a snapshot on the same grid. A field that the snapshot lacks stays as it is. */
public void restore(Snapshot snapshot) {
solver.state().forEach(field -> Optional.ofNullable(snapshot.fields().get(field.name())).ifPresent(field::write));
solver.clearSolids();
stats = snapshot.stats();
}

/** Takes a changed scene without allocating, if it can. */
public boolean tryUpdate(Scene changed) {
if (!canContinueAs(changed) || !changed.domain().equals(scene.domain()) || !changed.solver().equals(scene.solver())) {
return false;
}
scene = changed;
solver.update(changed);
return true;
}

/** Whether a snapshot of this simulation makes sense in another scene. */
public boolean canContinueAs(Scene other) {
return other.domain().size().equals(scene.domain().size()) && other.domain().resolution() == scene.domain().resolution()
 && other.fluid().type() == scene.fluid().type() && other.initial().equals(scene.initial());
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
        return Stream.concat(solver.fields().all().stream().map(Field::name), Stream.of("solid"))
                .toList();
    }

    public FieldData read(String name) {
        return name.equals("solid") ? solver.space().readSolids() : field(name).read();
    }

    public Subject subject() {
        Map<String, Field> fields = new HashMap<>();
Stream.concat(solver.state().stream(), Stream.of(solver.fields().velocity().w(), solver.space().opennessField())).forEach(field -> fields.put(field.name(), field));
return new Subject(solver.space().grid(), fields, stats.time());
    }

    private Field field(String name) {
        return solver.fields().all().stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "There is no field " + Wording.quote(name) + ". " + Wording.suggest(name, fieldNames())));
    }

    @Override
    public void close() {
        sound = false;
arena.close();
    }
}
