// Makes the velocity free of divergence. The pressure is scaled by dt / (density * cell size), which makes it a speed.
#include "common/grid.cuh"

// The Laplacian's diagonal is the sum of a cell's conductances (see common/poisson.cuh).
KERNEL void findDiagonal(ivec3 cell, Grid grid, Field openness, WRITES Field inverseDiagonal) {
    int at = indexOf(grid, cell);
    float diagonal = load(openness, at) * sumAround(openness, grid, at);
    store(inverseDiagonal, at, select(diagonal > 0.0f, 1.0f / max(diagonal, 1.0f), 0.0f));
}

// What flows into each cell. `scale` sums the squares of the terms, which says how much of the result is rounding.
KERNEL void findInflow(ivec3 cell, Grid grid, StateField u, StateField v, StateField w, Field inverseDiagonal,
                       WRITES WorkField inflow, Sum scale) {
    int at = indexOf(grid, cell);
    vec3 lower = lowerFaces(u, v, w, at);
    vec3 gain = lower - upperFaces(u, v, w, grid, at);
    store(inflow, at, select(load(inverseDiagonal, at) > 0.0f, gain.x + gain.y + gain.z, 0.0f));
    add(scale, dot(lower, lower));
}

KERNEL void subtractGradient(ivec3 face, Grid grid, WorkField pressure, Field openness, UPDATES StateField u,
                             UPDATES StateField v, UPDATES StateField w) {
    int at = indexOf(grid, face);
    vec3 gradient = load(pressure, at) - loadBelow(pressure, grid, at);
    vec3 velocity = lowerFaces(u, v, w, at) - lowerConductances(openness, grid, at) * gradient;
    store(u, at, velocity.x);
    store(v, at, velocity.y);
    store(w, at, velocity.z);
}
