// Totals over the whole grid, for the time step and for stats.csv.
#include "common/buoyancy.cuh"
#include "common/grid.cuh"

KERNEL void measureGas(ivec3 cell, Grid grid, Buoyancy buoyancy, StateField u, StateField v, StateField w,
                       StateField temperature, StateField density, Max squaredSpeed, Max acceleration, Sum energy,
                       Sum mass, Sum heat) {
    int at = indexOf(grid, cell);
    vec3 lower = lowerFaces(u, v, w, at);
    vec3 upper = upperFaces(u, v, w, grid, at);
    raise(squaredSpeed, 0.25f * dot(lower + upper, lower + upper));
    raise(acceleration, abs(liftOf(buoyancy, load(temperature, at), load(density, at))));
    add(energy, 0.25f * (dot(lower, lower) + dot(upper, upper)));
    add(mass, load(density, at));
    add(heat, load(temperature, at));
}
