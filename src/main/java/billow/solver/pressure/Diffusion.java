package billow.solver.pressure;

import billow.device.Buffer;
import billow.grid.Field;
import billow.grid.Grid;
import billow.grid.Velocity;
import billow.math.Vec3;
import billow.scene.Boundary;
import billow.scene.Side;
import billow.solver.Solids;
import billow.solver.Space;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Implicit diffusion and viscosity, which are stable at any step; see {@code kernels/diffusion.cu}. */
public final class Diffusion {
    private static final double TOLERANCE = 1e-3;

    /** With more inertia than this the system is so well conditioned that multigrid costs more than it saves. */
    private static final double EASY_INERTIA = 0.2;

    /** With less, a float cannot tell the diagonal from the Laplacian's, and the field is as good as uniform anyway. */
    private static final double LEAST_INERTIA = 1e-4;

    private record Walls(Vec3 weightBelow, Vec3 valueBelow, Vec3 weightAbove, Vec3 valueAbove) {}

    private record Medium(boolean hasSurface, boolean isLiquid) {}

    private final Space space;
    private final Solids solids;
    private final Field change;
    private final Buffer inverseDiagonal;
    private final SolverState state;
    private final ConjugateGradients solver;

    public Diffusion(Space space, Solids solids) {
        this.space = space;
        this.solids = solids;
        change = space.workField("diffused change");
        inverseDiagonal = space.arena().allocate(space.grid().field("diffusion's inverse diagonal"));
        state = new SolverState(space.arena());
        solver = new ConjugateGradients(space, inverseDiagonal, state, TOLERANCE, 1);
    }

    /** The faces of solids and inflows must hold their velocity. {@code phi} is a liquid's level set. */
    public void viscosity(Velocity velocity, double viscosity, double dt, @Nullable Buffer phi) {
        for (Field component : velocity.components()) {
            spread(
                    component,
                    viscosity * dt,
                    phi,
                    side -> side.type() == Side.Type.NO_SLIP || side.type() == Side.Type.INFLOW
                            ? side.velocityOrZero().get(component.axis())
                            : null);
        }
    }

    /** {@code atSide} gives the value that a side holds the field at, or null for none. */
    public void spread(Field field, double diffusivity, double dt, Function<Side, @Nullable Double> atSide) {
        spread(field, diffusivity * dt, null, atSide);
    }

    private void spread(Field field, double area, @Nullable Buffer phi, Function<Side, @Nullable Double> atSide) {
        double inertia = Math.max(LEAST_INERTIA, space.cellSize() * space.cellSize() / area);
        if (inertia > 1e12) {
            return;
        }
        Boundary sides = space.domain().boundary();
        Function<IntFunction<Side>, Vec3> weights =
                side -> Vec3.of(axis -> atSide.apply(side.apply(axis)) == null ? 0 : 2);
        Function<IntFunction<Side>, Vec3> values =
                side -> Vec3.of(axis -> Objects.requireNonNullElse(atSide.apply(side.apply(axis)), 0.0));
        Walls walls = new Walls(
                weights.apply(sides::below),
                values.apply(sides::below),
                weights.apply(sides::above),
                values.apply(sides::above));
        Grid grid = space.grid();
        Buffer right = space.scratch().borrow();
        space.launch(
                "prepareDiffusion",
                grid.cells(),
                grid,
                field.axis(),
                inertia,
                walls,
                new Medium(solids.hasSurface(), phi != null),
                space.openness(),
                solids.surface(),
                phi == null ? space.openness() : phi,
                field.buffer(),
                inverseDiagonal,
                right,
                change.buffer(),
                state.slot(SolverState.Scalar.ROUNDING_SCALE));
        solver.useMultigrid(inertia < EASY_INERTIA);
        solver.matrixChanged();
        solver.solve(change, right);
        space.scratch().giveBack(right);
        space.launch("addChange", grid.cells(), grid, change.buffer(), field.buffer());
    }
}
