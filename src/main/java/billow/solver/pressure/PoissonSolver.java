package billow.solver.pressure;

import billow.device.Buffer;
import billow.grid.Field;
import billow.solver.Convergence;

/** Solves the system of {@code kernels/common/poisson.cuh}. */
sealed interface PoissonSolver permits ConjugateGradients, Jacobi {
    /** To be called whenever the inverse diagonal has changed. */
    void matrixChanged();

    /** {@code x} comes in as the guess. The right-hand side is spoilt. */
    void solve(Field x, Buffer right);

    /** Of the last solve. Waits for the device. */
    Convergence convergence();
}
