package billow.solver.gas;

import billow.device.Buffer;
import billow.grid.Field;
import billow.grid.Velocity;
import billow.solver.Advection;
import billow.solver.Solids;
import billow.solver.Space;
import billow.solver.pressure.Projection;
import java.util.function.Consumer;

/**
 * Advection-reflection (Zehnder, Narain and Thomaszewski 2018). A projection throws away the energy of what it removes.
 * Halfway through the step that part is instead turned round, and by the end the flow has used it up.
 */
final class Reflection {
    private final Space space;
    private final Velocity reflected;
    private final Field pressure;

    Reflection(Space space) {
        this.space = space;
        reflected = space.velocity();
        pressure = space.workField("halfway pressure");
    }

    Field pressure() {
        return pressure;
    }

    /** Projects the velocity, and keeps its mirror image in the projected one. */
    void reflect(Velocity velocity, Projection projection, Consumer<Buffer> sources) {
        space.clearSolids(pressure);
        projection.project(velocity, pressure, sources);
        for (int axis = 0; axis < velocity.dimensions(); axis++) {
            space.copy(
                    velocity.components().get(axis).buffer(),
                    reflected.components().get(axis).buffer());
        }
        space.launch(
                "subtractGradient",
                space.allFaces(),
                space.grid(),
                pressure.buffer(),
                space.openness(),
                reflected.arguments());
    }

    /** The velocity becomes that mirror image, carried along the projected one. */
    void carry(Velocity velocity, Advection advection, Solids solids, double dt, double decay) {
        solids.slip(reflected);
        advection.carry(velocity, reflected, dt, decay);
    }
}
