package billow.solver;

import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Range;
import billow.grid.Field;
import billow.grid.Grid;
import billow.grid.Velocity;
import billow.math.Vec3;
import billow.scene.Boundary;
import billow.scene.Side;
import billow.scene.Solver;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** Carries fields along the flow. */
public final class Advection {
    private record Limits(Vec3 low, Vec3 high) {}

    private final Space space;
    private final Solver.Advection scheme;

    public Advection(Space space, Solver.Advection scheme) {
        this.space = space;
        this.scheme = scheme;
    }

    /** Moves a field at the cell centres, which meanwhile fades at {@code decay} per second. What flows in is clear air. */
    public void carry(Field field, Velocity velocity, double dt, double decay) {
        space.replace(field, advected(field, velocity, dt, decay, true));
    }

    /** The same for a field that is not zero outside: what flows in repeats what is at the side. */
    public void carryAmbient(Field field, Velocity velocity, double dt, double decay) {
        space.replace(field, advected(field, velocity, dt, decay, false));
    }

    /** The same for a level set, which must take nothing from the cells of solids. */
    public void carrySurface(Field phi, Velocity velocity, double dt) {
        Buffer result = advected(phi, velocity, dt, 0, false);
        space.launch(
                "advectPastSolids",
                space.grid().cells(),
                space.grid(),
                limits(Grid.CENTRES, false),
                dt / space.cellSize(),
                velocity.arguments(),
                space.nearness(),
                space.openness(),
                phi.buffer(),
                result);
        space.replace(phi, result);
    }

    /** The velocity becomes {@code carried}, moved along it. The two are usually the same. */
    public void carry(Velocity velocity, Velocity carried, double dt, double decay) {
        List<Buffer> results = carried.components().stream()
                .map(component -> advected(component, velocity, dt, decay, false))
                .toList();
        for (int axis = 0; axis < results.size(); axis++) {
            space.replace(velocity.components().get(axis), results.get(axis));
        }
    }

    private Buffer advected(Field field, Velocity velocity, double dt, double decay, boolean clearOutside) {
        int axis = field.axis();
        Grid grid = space.grid();
        Range range = space.places(axis);
        Limits upstream = limits(axis, clearOutside);
        double cellsPerSpeed = dt / space.cellSize();
        double kept = Math.exp(-decay * dt);
        boolean corrected = scheme != Solver.Advection.SEMI_LAGRANGIAN;
        Arguments flow = Arguments.of(velocity.arguments(), space.nearness(), field.buffer());

        Buffer advected = space.scratch().borrow();
        space.launch("advect", range, grid, axis, upstream, cellsPerSpeed, corrected ? 1.0 : kept, flow, advected);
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
                limits(axis, false),
                cellsPerSpeed,
                kept,
                flow,
                advected,
                result);
        space.giveBack(advected, axis);
        return result;
    }

    /** Clear air is the zeros of the border. A periodic axis has no limit but one that keeps positions exact in a float. */
    private Limits limits(int place, boolean clearOutside) {
        Grid grid = space.grid();
        Boundary sides = space.domain().boundary();
        ToDoubleBiFunction<Integer, Side> beyond = (axis, side) -> grid.wraps().get(axis) == 1
                ? 1e5
                : clearOutside && axis < grid.dimensions() && side.isCrossed() ? 1 : 0;
        return new Limits(
                Vec3.of(axis -> -beyond.applyAsDouble(axis, sides.below(axis))),
                Vec3.of(axis -> grid.count(place).get(axis) - 1 + beyond.applyAsDouble(axis, sides.above(axis))));
    }
}
