#pragma once
#include "common/grid.cuh"

// The system A x = b, where (A x) at a cell is its diagonal times its own x, less its neighbours' x. One field, the
// inverse of the diagonal, describes all of A: it is zero at cells with no unknown, and x is kept zero there. A
// neighbour that the diagonal leaves out is thus a wall, and one that it counts holds x at zero.

DEVICE float ifUnknown(float inverseDiagonal, float value) { return select(inverseDiagonal > 0.0f, value, 0.0f); }
DEVICE float overInverse(float value, float inverseDiagonal) { return value / max(inverseDiagonal, 1e-20f); }

DEVICE float multiply(Field x, Field inverseDiagonal, Grid grid, int at) {
    float inverse = load(inverseDiagonal, at);
    return ifUnknown(inverse, overInverse(load(x, at), inverse) - sumAround(x, grid, at));
}

// The places in a solver's `state`; billow.solver.pressure.SolverState has the same list.
const int RIGHT_SQUARED = 0;
const int ROUNDING_SCALE = 1;
const int RESIDUAL_SQUARED = 2;
const int ITERATIONS = 3;
const int PROCEED = 4;
const int ALIGNMENT = 5;
const int CURVATURE = 6;
const int LAST_ALIGNMENT = 7;
const int LAST_CURVATURE = 8;
const int SOLUTION_SQUARED = 9;
const int LAST_RESIDUAL_SQUARED = 10;
