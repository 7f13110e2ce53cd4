#pragma once
#include "common/poisson.cuh"

// A coarse cell is 2 x 2 x 2 finer ones. Its faces weigh half the sum of the finer faces in them, so walls, odd sizes
// and sealed pockets reach every level exactly, and an unobstructed level is the Laplacian at twice the spacing.

// One level's matrix. On the finest level every weight is 1, and the three weight fields are never read.
struct Level {
    Grid grid;
    bool weighted;
    Field inverseDiagonal, weightX, weightY, weightZ;
};

DEVICE Level finestLevel(Grid grid, Field inverseDiagonal) {
    Level level = {grid, false, inverseDiagonal, inverseDiagonal, inverseDiagonal, inverseDiagonal};
    return level;
}

DEVICE Level coarseLevel(Grid grid, Field inverseDiagonal, Field weightX, Field weightY, Field weightZ) {
    Level level = {grid, true, inverseDiagonal, weightX, weightY, weightZ};
    return level;
}

DEVICE float weighAround(Level level, int at, vec3 below, vec3 above) {
    vec3 pairs = below + above;
    if (!level.weighted) return pairs.x + pairs.y + depthOf(level.grid) * pairs.z;
    pairs = below * lowerFaces(level.weightX, level.weightY, level.weightZ, at) +
            above * upperFaces(level.weightX, level.weightY, level.weightZ, level.grid, at);
    return pairs.x + pairs.y + pairs.z;
}

DEVICE float pullOn(Level level, Field x, int at) {
    return weighAround(level, at, loadBelow(x, level.grid, at), loadAbove(x, level.grid, at));
}

// Two Jacobi sweeps with these weights are the Chebyshev polynomial that best damps what the next level cannot see.
// Unlike red-black sweeps they keep a symmetric flow symmetric.
const float FIRST_WEIGHT = 0.56f;
const float SECOND_WEIGHT = 1.7f;

DEVICE float smoothed(Level level, Field right, Field x, int at, float weight) {
    return mix(load(x, at), load(level.inverseDiagonal, at) * (load(right, at) + pullOn(level, x, at)), weight);
}

// Both sweeps at once, from x = 0.
DEVICE float presmoothed(Level level, Field right, int at) {
    Grid grid = level.grid;
    float pull = weighAround(level, at, loadBelow(right, grid, at) * loadBelow(level.inverseDiagonal, grid, at),
                             loadAbove(right, grid, at) * loadAbove(level.inverseDiagonal, grid, at));
    const float BOTH = FIRST_WEIGHT * SECOND_WEIGHT;
    return load(level.inverseDiagonal, at) * ((FIRST_WEIGHT + SECOND_WEIGHT - BOTH) * load(right, at) + BOTH * pull);
}

// On two cells side by side, in x and y.
DEVICE vec3 pullAlong(Level level, Field weights, Field x, int at, int stride) {
    vec3 below = loadPair(x, at - stride);
    vec3 above = loadPair(x, at + stride);
    return level.weighted ? below * loadPair(weights, at) + above * loadPair(weights, at + stride) : below + above;
}

DEVICE float residualOfPair(Level level, Field right, Field x, int at, float second) {
    Grid grid = level.grid;
    vec3 inverse = loadPair(level.inverseDiagonal, at);
    vec3 own = loadPair(x, at);
    vec3 pulled = loadPair(right, at) + pullAlong(level, level.weightX, x, at, 1) +
                  pullAlong(level, level.weightY, x, at, grid.strideY) +
                  depthOf(grid) * pullAlong(level, level.weightZ, x, at, grid.strideZ);
    return ifUnknown(inverse.x, pulled.x - overInverse(own.x, inverse.x)) +
           second * ifUnknown(inverse.y, pulled.y - overInverse(own.y, inverse.y));
}

// `second` is 1 along each axis on which the coarse cell has a second cell, as the last of an odd size has not.
DEVICE float residualOfSquare(Level level, Field right, Field x, int at, vec3 second) {
    return residualOfPair(level, right, x, at, second.x) +
           second.y * residualOfPair(level, right, x, at + level.grid.strideY, second.x);
}

// The residual summed over a coarse cell.
DEVICE float restricted(Level fine, Field right, Field x, ivec3 coarseCell) {
    int at = indexOf(fine.grid, 2 * coarseCell);
    vec3 second = vec3(min(fine.grid.size - 2 * coarseCell - 1, ivec3(1)));
    return residualOfSquare(fine, right, x, at, second) +
           second.z * residualOfSquare(fine, right, x, at + fine.grid.strideZ, second);
}

DEVICE void correct(Field x, Field inverseDiagonal, int at, float correction) {
    store(x, at, load(x, at) + ifUnknown(load(inverseDiagonal, at), correction));
}

DEVICE vec3 areUnknown(vec3 inverseDiagonals) {
    return vec3(ifUnknown(inverseDiagonals.x, 1.0f), ifUnknown(inverseDiagonals.y, 1.0f),
                ifUnknown(inverseDiagonals.z, 1.0f));
}

// The weights of a cell's lower faces, and in w what its diagonal has beyond the weights of all its faces.
DEVICE vec4 couplingsOf(Level level, int at) {
    float inverse = load(level.inverseDiagonal, at);
    vec3 below = areUnknown(loadBelow(level.inverseDiagonal, level.grid, at));
    vec3 above = areUnknown(loadAbove(level.inverseDiagonal, level.grid, at));
    float faces = weighAround(level, at, below, above);
    float leak = overInverse(1.0f, inverse) - faces;
    below = level.weighted ? lowerFaces(level.weightX, level.weightY, level.weightZ, at)
                           : below * vec3(1.0f, 1.0f, depthOf(level.grid));
    // Rounding must not open a sealed pocket.
    return vec4(below, select(leak > 1e-5f * faces, leak, 0.0f)) * ifUnknown(inverse, 1.0f);
}

// The same for a coarse cell, from the level above it. A leak through a side halves like a face's weight, but one that
// stands for a term in the cell's own volume does not: `leakShare` says which.
DEVICE vec4 coarsenedCouplings(Level fine, ivec3 coarseCell, float leakShare) {
    vec4 sum = vec4(0.0f);
    vec3 second = vec3(min(fine.grid.size - 2 * coarseCell - 1, ivec3(1)));
    UNROLLED for (int child = 0; child < 8; child++) {
        ivec3 side = ivec3(child & 1, (child >> 1) & 1, child >> 2);
        vec3 present = 1.0f + vec3(side) * (second - 1.0f);
        vec4 own = couplingsOf(fine, indexOf(fine.grid, 2 * coarseCell + side));
        sum = sum + vec4(vec3(own) * vec3(1 - side), own.w) * (present.x * present.y * present.z);
    }
    // A cell that wraps onto itself has no face there.
    vec3 several = vec3(min(max(fine.grid.size - 2, ivec3(0)), ivec3(1)) * fine.grid.wraps + 1 - fine.grid.wraps);
    return vec4(0.5f * vec3(sum) * several, leakShare * sum.w);
}

// Leaves the leak where the inverse diagonal belongs, for `invertDiagonal` to finish once all the faces are known.
DEVICE void storeCouplings(Level coarse, int at, vec4 couplings) {
    store(coarse.weightX, at, couplings.x);
    store(coarse.weightY, at, couplings.y);
    store(coarse.weightZ, at, couplings.z);
    store(coarse.inverseDiagonal, at, couplings.w);
}

DEVICE void invertDiagonal(Level coarse, int at) {
    float diagonal = load(coarse.inverseDiagonal, at) + weighAround(coarse, at, vec3(1.0f), vec3(1.0f));
    store(coarse.inverseDiagonal, at, select(diagonal > 0.0f, 1.0f / max(diagonal, 1e-20f), 0.0f));
}
