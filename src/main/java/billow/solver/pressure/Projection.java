package billow.solver.pressure;

import billow.device.Buffer;
import billow.grid.Field;
import billow.grid.Grid;
import billow.grid.Velocity;
import billow.scene.Solver;
import billow.solver.Convergence;
import billow.solver.Space;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Removes the divergence from a velocity. The faces of solids keep what they hold. */
public final class Projection {
    private final Space space;
    private final Field pressure;
    private final Buffer inverseDiagonal;
    private final SolverState state;
    private final PoissonSolver poisson;
    private @Nullable Pockets pockets;

    public Projection(Space space, Solver settings) {
        this.space = space;
        pressure = space.workField("pressure");
        inverseDiagonal = space.arena().allocate(space.grid().field("inverse diagonal"));
        state = new SolverState(space.arena());
        poisson = switch (settings.pressure()) {
            case MULTIGRID -> new ConjugateGradients(space, inverseDiagonal, state, settings.tolerance(), 0.5);
            case JACOBI -> new Jacobi(space, inverseDiagonal, state, settings.iterations());
        };
    }

    /**
     * To be called before the first projection, and whenever the solids have moved.
     *
     * @param squeezed whether something may push fluid into a sealed pocket
     */
    public void solidsChanged(boolean squeezed) {
        Grid grid = space.grid();
        space.launch("findDiagonal", grid.cells(), grid, space.openness(), inverseDiagonal);
        space.clearSolids(pressure);
        poisson.matrixChanged();
        if (squeezed && pockets == null) {
            pockets = new Pockets(space);
        }
        if (pockets != null) {
            pockets.find();
        }
    }

    /** For a liquid, which is where {@code phi} is negative: to be called before each solve. */
    public void surfaceChanged(Buffer phi) {
        space.launch(
                "findLiquidDiagonal",
                space.grid().cells(),
                space.grid(),
                space.cellSize(),
                space.openness(),
                phi,
                inverseDiagonal,
                pressure.buffer());
        poisson.matrixChanged();
    }

    public void project(Velocity velocity) {
        project(velocity, pressure, inflow -> {});
    }

    /** {@code sources} may add to each cell's inflow, in m/s, what it is to give out. {@code guess} ends as the pressure. */
    public void project(Velocity velocity, Field guess, Consumer<Buffer> sources) {
        solve(velocity, guess, sources);
        space.launch(
                "subtractGradient",
                space.allFaces(),
                space.grid(),
                guess.buffer(),
                space.openness(),
                velocity.arguments());
    }

    /** Only finds the pressure. */
    public void solve(Velocity velocity, Field guess, Consumer<Buffer> sources) {
        Grid grid = space.grid();
        Buffer inflow = space.scratch().borrow();
        space.launch(
                "findInflow",
                grid.cells(),
                grid,
                velocity.arguments(),
                inverseDiagonal,
                inflow,
                state.slot(SolverState.Scalar.ROUNDING_SCALE));
        sources.accept(inflow);
        if (pockets != null) {
            pockets.level(inflow, inverseDiagonal, state.buffer());
        }
        poisson.solve(guess, inflow);
        space.scratch().giveBack(inflow);
    }

    /** That of the last projection, which is the first guess of the next. */
    public Field pressure() {
        return pressure;
    }

    /** Of the last projection. Waits for the device. */
    public Convergence convergence() {
        return poisson.convergence();
    }
}
