package billow.solver;

import billow.device.Buffer;
import billow.device.Range;
import billow.grid.Field;
import billow.grid.Grid;
import billow.grid.Velocity;
import billow.math.Int3;
import billow.math.Vec3;
import billow.scene.Boundary;
import billow.scene.Solver;
import java.util.List;

/** Carries fields along the flow. */
public final class Advection {
    private record Limits(Vec3 low, Vec3 high) {}

    private final Space space;
    private final Solver.Advection scheme;

    public Advection(Space space, Solver.Advection scheme) {
        this.space = space;
        this.scheme = scheme;
    }

    /** Moves a field at the cell centres, which meanwhile fades at {@code decay} per second. */
    public void carry(Field field, Velocity velocity, double dt, double decay) {
        space.replace(field, advected(field, velocity, dt, decay));
    }

    /** Moves the velocity along itself. */
    public void carry(Velocity velocity, double dt, double decay) {
        List<Field> components = velocity.components();
        List<Buffer> results = components.stream()
                .map(component -> advected(component, velocity, dt, decay))
                .toList();
        for (int axis = 0; axis < components.size(); axis++) {
            space.replace(components.get(axis), results.get(axis));
        }
    }

    private Buffer advected(Field field, Velocity velocity, double dt, double decay) {
        int axis = field.axis();
        Grid grid = space.grid();
        Range range = space.places(axis);
        Limits inside = new Limits(Vec3.ZERO, grid.count(axis).minus(Int3.ONE).toVec3());
        Limits upstream = axis == Grid.CENTRES ? throughOpenSides(inside) : inside;
        double cellsPerSpeed = dt / space.cellSize();
        double kept = Math.exp(-decay * dt);
        boolean corrected = scheme == Solver.Advection.MACCORMACK;
        Buffer u = velocity.u().buffer();
        Buffer v = velocity.v().buffer();
        Buffer w = velocity.w().buffer();

        Buffer advected = space.scratch().borrow();
        space.launch(
                "advect",
                range,
                grid,
                axis,
                upstream,
                cellsPerSpeed,
                corrected ? 1.0 : kept,
                u,
                v,
                w,
                space.nearness(),
                field.buffer(),
                advected);
        if (!corrected) {
            return advected;
        }
        Buffer result = space.scratch().borrow();
        space.launch(
                "correctAdvection",
                range,
                grid,
                axis,
                upstream,
                inside,
                cellsPerSpeed,
                kept,
                u,
                v,
                w,
                space.nearness(),
                field.buffer(),
                advected,
                result);
        space.giveBack(advected, axis);
        return result;
    }

    /** What flows in through an open side is clear air, which the border's zeros stand for. */
    private Limits throughOpenSides(Limits inside) {
        Boundary sides = space.domain().boundary();
        int dimensions = space.grid().dimensions();
        return new Limits(
                Vec3.of(axis -> axis < dimensions && sides.below(axis).isOpen() ? -1 : 0),
                Vec3.of(axis -> inside.high().get(axis)
                        + (axis < dimensions && sides.above(axis).isOpen() ? 1 : 0)));
    }
}
