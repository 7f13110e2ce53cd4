package billow.solver.pressure;

import billow.device.Buffer;
import billow.grid.Field;
import billow.solver.Convergence;
import billow.solver.Space;
import billow.solver.pressure.SolverState.Scalar;

/** A fixed number of Jacobi sweeps, as in Harris 2004 and Crane et al. 2007. */
record Jacobi(Space space, Buffer inverseDiagonal, SolverState state, int sweeps) implements PoissonSolver {
    @Override
    public void matrixChanged() {}

    @Override
    public void solve(Field x, Buffer right) {
        Buffer first = x.buffer();
        Buffer second = space.scratch().borrow();
        space.arena().device().repeat(sweeps / 2, () -> {
            sweep(right, first, second);
            sweep(right, second, first);
        });
        if (sweeps % 2 == 1) {
            sweep(right, first, second);
            space.replace(x, second);
        } else {
            space.scratch().giveBack(second);
        }
        space.launch(
                "measureResidual",
                space.grid().cells(),
                space.grid(),
                inverseDiagonal,
                right,
                x.buffer(),
                state.slot(Scalar.RIGHT_SQUARED),
                state.slot(Scalar.RESIDUAL_SQUARED));
    }

    private void sweep(Buffer right, Buffer from, Buffer to) {
        space.launch("jacobi", space.grid().cells(), space.grid(), inverseDiagonal, right, from, to);
    }

    @Override
    public Convergence convergence() {
        return new Convergence(sweeps, state.read().convergence().relativeResidual());
    }
}
