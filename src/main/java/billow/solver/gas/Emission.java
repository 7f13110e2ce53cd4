package billow.solver.gas;

import billow.device.Range;
import billow.geometry.Shape;
import billow.grid.Field;
import billow.grid.Grid;
import billow.math.Vec3;
import billow.scene.Emitter;
import billow.solver.Space;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds the emitters' cells at their values. */
record Emission(Space space, GasFields fields) {
    private record Turbulence(double speed, double size, double phase, int seed) {}

    void apply(List<Emitter> emitters, double time) {
        for (Emitter emitter : emitters) {
            if (emitter.isOn(time)) {
                Shape shape = Shape.of(emitter.body(), space.grid().dimensions());
                hold(fields.density(), emitter.density(), emitter, shape);
                hold(fields.temperature(), emitter.temperature(), emitter, shape);
                if (emitter.setsVelocity()) {
                    blow(emitter, shape, time);
                }
            }
        }
    }

    private void hold(Field field, @Nullable Double value, Emitter emitter, Shape shape) {
        if (value != null) {
            space.launch(
                    "emitValue",
                    space.near(shape.bounds(), Grid.CENTRES),
                    space.grid(),
                    space.cellSize(),
                    shape,
                    emitter.softness(),
                    value,
                    space.openness(),
                    field.buffer());
        }
    }

    private void blow(Emitter emitter, Shape shape, double time) {
        // A swirl lasts about as long as it takes to turn.
        double phase = time * emitter.turbulence() / emitter.turbulenceSize() % 4096;
        Turbulence turbulence = new Turbulence(emitter.turbulence(), emitter.turbulenceSize(), phase, emitter.seed());
        Vec3 flow = Objects.requireNonNullElse(emitter.flow(), Vec3.ZERO);
        for (Field component : fields.velocity().components()) {
            Range faces = space.near(shape.bounds(), component.axis());
            space.launch(
                    "emitFlow",
                    faces,
                    space.grid(),
                    space.cellSize(),
                    component.axis(),
                    shape,
                    emitter.softness(),
                    flow,
                    turbulence,
                    space.openness(),
                    component.buffer());
        }
    }
}
