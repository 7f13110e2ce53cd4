// Conjugate gradients and Jacobi's iteration. Their scalars stay on the device, in `state`.
#include "common/poisson.cuh"

DEVICE float ratio(float above, float below) { return select(below > 0.0f, above / max(below, 1e-37f), 0.0f); }

KERNEL void measureGuess(ivec3 cell, Grid grid, Field inverseDiagonal, Field right, Field guess, Sum rightSquared,
                         Sum alignment, Sum curvature) {
    int at = indexOf(grid, cell);
    add(rightSquared, load(right, at) * load(right, at));
    add(alignment, load(guess, at) * load(right, at));
    add(curvature, load(guess, at) * multiply(guess, inverseDiagonal, grid, at));
}

// Starts from the best multiple of the guess, so a guess from another time step, or a useless one, does no harm.
// `residual` comes in as the right-hand side.
KERNEL void startFromGuess(ivec3 cell, Grid grid, Field state, Field inverseDiagonal, Field guess, WRITES Field x,
                           UPDATES Field residual, Sum residualSquared) {
    int at = indexOf(grid, cell);
    float scale = ratio(load(state, ALIGNMENT), load(state, CURVATURE));
    float remaining = load(residual, at) - scale * multiply(guess, inverseDiagonal, grid, at);
    store(x, at, scale * load(guess, at));
    store(residual, at, remaining);
    add(residualSquared, remaining * remaining);
}

// Conjugate to the last direction d: z + beta d. Its curvature follows from d's without reading d's neighbours, which
// lets d change in place: (z + beta d) A (z + beta d) = (z + 2 beta d) A z + beta^2 d A d.
KERNEL void chooseDirection(ivec3 cell, Grid grid, Field state, Field inverseDiagonal, Field preconditioned,
                            UPDATES Field direction, Sum curvature) {
    int at = indexOf(grid, cell);
    float beta = ratio(load(state, ALIGNMENT), load(state, LAST_ALIGNMENT));
    // In the first iteration the direction holds leftovers.
    float carried = select(beta != 0.0f, beta * load(direction, at), 0.0f);
    float z = load(preconditioned, at);
    store(direction, at, z + carried);
    add(curvature, (z + 2.0f * carried) * multiply(preconditioned, inverseDiagonal, grid, at));
}

DEVICE float wholeCurvature(Field state) {
    float beta = ratio(load(state, ALIGNMENT), load(state, LAST_ALIGNMENT));
    return load(state, CURVATURE) + beta * beta * load(state, LAST_CURVATURE);
}

// Changes nothing once the solve has converged.
KERNEL void descend(ivec3 cell, Grid grid, Field state, Field inverseDiagonal, Field direction, UPDATES Field x,
                    UPDATES Field residual, Sum residualSquared, Sum solutionSquared) {
    int at = indexOf(grid, cell);
    float alpha = load(state, PROCEED) * ratio(load(state, ALIGNMENT), wholeCurvature(state));
    float remaining = load(residual, at) - alpha * multiply(direction, inverseDiagonal, grid, at);
    float solution = load(x, at) + alpha * load(direction, at);
    store(x, at, solution);
    add(solutionSquared, solution * solution);
    store(residual, at, remaining);
    add(residualSquared, remaining * remaining);
}

// Rounding, in the right-hand side and in A x, sets a floor to the residual, and in a closed box the attempt to go
// below it diverges. So near that floor the solve ends as soon as an iteration gains little.
BRANCHING_KERNEL void judgeConvergence(int only, bool atStart, float tolerance, UPDATES Field state) {
    float goal = max(tolerance * tolerance * load(state, RIGHT_SQUARED), 1e-14f * load(state, ROUNDING_SCALE));
    float residual = load(state, RESIDUAL_SQUARED);
    bool stalled = residual < 1e-11f * (load(state, ROUNDING_SCALE) + load(state, SOLUTION_SQUARED)) &&
                   residual > 0.5f * load(state, LAST_RESIDUAL_SQUARED);
    bool proceed = (atStart || (load(state, PROCEED) != 0.0f && !stalled)) && residual > goal;
    store(state, LAST_RESIDUAL_SQUARED, residual);
    store(state, ITERATIONS, atStart ? 0.0f : load(state, ITERATIONS) + load(state, PROCEED));
    store(state, LAST_CURVATURE, atStart || !proceed ? 0.0f : wholeCurvature(state));
    store(state, LAST_ALIGNMENT, atStart || !proceed ? 0.0f : load(state, ALIGNMENT));
    store(state, PROCEED, proceed ? 1.0f : 0.0f);
}

// As in Crane et al. 30.2.4, a wall counts as a neighbour with the cell's own value.
KERNEL void jacobi(ivec3 cell, Grid grid, Field inverseDiagonal, WorkField right, WorkField x,
                   WRITES WorkField result) {
    int at = indexOf(grid, cell);
    float weight = min(load(inverseDiagonal, at), 1.0f / (4.0f + 2.0f * depthOf(grid)));
    store(result, at, load(x, at) + weight * (load(right, at) - multiply(x, inverseDiagonal, grid, at)));
}

KERNEL void measureResidual(ivec3 cell, Grid grid, Field inverseDiagonal, WorkField right, WorkField x,
                            Sum rightSquared, Sum residualSquared) {
    int at = indexOf(grid, cell);
    float residual = load(right, at) - multiply(x, inverseDiagonal, grid, at);
    add(rightSquared, load(right, at) * load(right, at));
    add(residualSquared, residual * residual);
}
