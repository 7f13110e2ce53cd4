package billow.solver.pressure;

import billow.device.Buffer;
import billow.device.Range;
import billow.grid.Field;
import billow.grid.Grid;
import billow.solver.Convergence;
import billow.solver.Space;
import billow.solver.pressure.SolverState.Scalar;

/** Conjugate gradients, preconditioned by a multigrid V-cycle (McAdams, Sifakis and Teran 2010). */
final class ConjugateGradients implements PoissonSolver {
    /** Far more than any system that has a solution takes. */
    private static final int MAX_ITERATIONS = 100;

    /** The residual that is tracked drifts from the true one by rounding, so it aims a little lower. */
    private static final double MARGIN = 0.98;

    private final Space space;
    private final Buffer inverseDiagonal;
    private final SolverState state;
    private final double tolerance;
    private final Multigrid multigrid;
    private Convergence last = new Convergence(4, 0);
    private boolean coarsened = true;

    ConjugateGradients(Space space, Buffer inverseDiagonal, SolverState state, double tolerance, double leakShare) {
        this.space = space;
        this.inverseDiagonal = inverseDiagonal;
        this.state = state;
        this.tolerance = MARGIN * tolerance;
        multigrid = new Multigrid(space.arena(), space.grid(), inverseDiagonal, leakShare);
    }

    /** Without it, the preconditioner is the finest level's smoother alone. */
    void useMultigrid(boolean used) {
        coarsened = used;
    }

    @Override
    public void matrixChanged() {
        if (coarsened) {
            multigrid.coarsen();
        }
    }

    @Override
    public void solve(Field x, Buffer residual) {
        start(x, residual);
        Buffer direction = space.scratch().borrow();
        Buffer preconditioned = space.scratch().borrow();
        Buffer spare = space.scratch().borrow();
        Grid grid = space.grid();
        space.arena().device().repeatWhile(this::proceeds, last.iterations(), MAX_ITERATIONS, () -> {
            if (coarsened) {
                multigrid.cycle(residual, preconditioned, spare, state.slot(Scalar.ALIGNMENT));
            } else {
                space.launch(
                        "smoothAlone",
                        grid.cells(),
                        grid,
                        inverseDiagonal,
                        residual,
                        preconditioned,
                        state.slot(Scalar.ALIGNMENT));
            }
            space.launch(
                    "chooseDirection",
                    grid.cells(),
                    grid,
                    state.buffer(),
                    inverseDiagonal,
                    preconditioned,
                    direction,
                    state.slot(Scalar.CURVATURE));
            space.launch(
                    "descend",
                    grid.cells(),
                    grid,
                    state.buffer(),
                    inverseDiagonal,
                    direction,
                    x.buffer(),
                    residual,
                    state.slot(Scalar.RESIDUAL_SQUARED),
                    state.slot(Scalar.SOLUTION_SQUARED));
            space.launch("judgeConvergence", Range.SINGLE, false, tolerance, state.buffer());
        });
        space.scratch().giveBack(spare, preconditioned, direction);
    }

    private boolean proceeds() {
        SolverState.Reading reading = state.read();
        last = reading.convergence();
        return reading.proceeds();
    }

    private void start(Field x, Buffer residual) {
        Grid grid = space.grid();
        space.launch(
                "measureGuess",
                grid.cells(),
                grid,
                inverseDiagonal,
                residual,
                x.buffer(),
                state.slot(Scalar.RIGHT_SQUARED),
                state.slot(Scalar.ALIGNMENT),
                state.slot(Scalar.CURVATURE));
        Buffer start = space.scratch().borrow();
        space.launch(
                "startFromGuess",
                grid.cells(),
                grid,
                state.buffer(),
                inverseDiagonal,
                x.buffer(),
                start,
                residual,
                state.slot(Scalar.RESIDUAL_SQUARED));
        space.replace(x, start);
        space.launch("judgeConvergence", Range.SINGLE, true, tolerance, state.buffer());
    }

    @Override
    public Convergence convergence() {
        return last;
    }
}
