package billow.solver;

import billow.grid.Field;
import billow.grid.Grid;
import billow.grid.Velocity;
import billow.math.Vec3;
import billow.scene.Emitter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds an emitter's cells at its values. */
public record Jets(Space space) {

    public void hold(Field field, @Nullable Double value, Emitter emitter, Stamps.Stamp stamp) {
        if (value != null) {
            space.launch(
                    "emitValue",
                    space.near(stamp.bounds(), Grid.CENTRES),
                    space.grid(),
                    space.cellSize(),
                    stamp.shape(),
                    stamp.outside(),
                    softness(emitter),
                    value,
                    space.openness(),
                    field.buffer());
        }
    }

    public void blow(Velocity velocity, Emitter emitter, Stamps.Stamp stamp, double time) {
        if (emitter.setsVelocity()) {
            blow(
                    velocity,
                    stamp,
                    Objects.requireNonNullElse(emitter.flow(), Vec3.ZERO),
                    Turbulence.of(emitter, time),
                    softness(emitter));
        }
    }

    public void blow(Velocity velocity, Stamps.Stamp stamp, Vec3 flow, Turbulence turbulence, double softness) {
        for (Field component : velocity.components()) {
            space.launch(
                    "emitFlow",
                    space.near(stamp.bounds().grown(space.cellSize()), component.axis()),
                    space.grid(),
                    space.cellSize(),
                    component.axis(),
                    stamp.shape(),
                    stamp.outside(),
                    softness,
                    flow,
                    turbulence,
                    space.openness(),
                    component.buffer());
        }
    }

    /** A mesh's cells know nothing of their depth. */
    private static double softness(Emitter emitter) {
        return emitter.body().hasTriangles() ? 0 : emitter.softness();
    }
}
