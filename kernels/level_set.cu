// A liquid's surface as the zero of a distance (Osher and Fedkiw 2003; Crane et al. 30.2.7).
#include "common/stamps.cuh"
#include "common/surface.cuh"

KERNEL void setField(ivec3 cell, Grid grid, float value, WRITES Field values) {
    store(values, indexOf(grid, cell), value);
}

// Adds a shape to the liquid, or cuts it out.
BRANCHING_KERNEL void stampLiquid(ivec3 cell, Grid grid, float cellSize, Shape shape, Field outside, bool adds,
                                  Field openness, UPDATES Field phi) {
    int at = indexOf(grid, cell);
    float depth = min(depthIn(shape, outside, grid, cellSize, cell, -1), BAND * cellSize);
    // A mesh knows no distance, so it would leave a film of nearly zero all around it.
    if (load(openness, at) == SOLID || (shape.kind == MESH && depth < 0.0f)) return;
    store(phi, at, adds ? min(load(phi, at), -depth) : max(load(phi, at), depth));
}

// A solid neighbour counts as `otherwise`.
DEVICE vec3 fluidOr(vec3 openness, vec3 phi, float otherwise) {
    return vec3(select(openness.x == FLUID, phi.x, otherwise), select(openness.y == FLUID, phi.y, otherwise),
                select(openness.z == FLUID, phi.z, otherwise));
}

// The distance that three neighbours' distances give by Godunov's upwind scheme, all in cells.
DEVICE float eikonal(vec3 around) {
    float a = min(around.x, min(around.y, around.z));
    float c = max(around.x, max(around.y, around.z));
    float b = max(min(around.x, around.y), min(max(around.x, around.y), around.z));
    float fromTwo = 0.5f * (a + b + sqrt(max(2.0f - (a - b) * (a - b), 0.0f)));
    float sum = a + b + c;
    float fromThree = (sum + sqrt(max(sum * sum - 3.0f * (a * a + b * b + c * c - 1.0f), 0.0f))) / 3.0f;
    return select(a + 1.0f <= b, a + 1.0f, select(fromTwo <= c, fromTwo, fromThree));
}

// One sweep towards a true distance. The cells beside the surface say where it is, so they are only rescaled, and only
// as far as their slope is off by more than `slack`. A sweep that starts `afresh` puts all the others far away.
KERNEL void redistance(ivec3 cell, Grid grid, float cellSize, float slack, bool afresh, Field openness, Field phi,
                       WRITES Field result) {
    int at = indexOf(grid, cell);
    float perMetre = select(load(phi, at) < 0.0f, -1.0f, 1.0f) / cellSize;
    float own = load(phi, at) * perMetre;
    vec3 inGrid = vec3(1.0f, 1.0f, depthOf(grid));
    vec3 openBelow = loadBelow(openness, grid, at) * inGrid;
    vec3 openAbove = loadAbove(openness, grid, at) * inGrid;
    vec3 below = loadBelow(phi, grid, at) * perMetre;
    vec3 above = loadAbove(phi, grid, at) * perMetre;
    vec3 nearest = min(fluidOr(openBelow, below, 100.0f), fluidOr(openAbove, above, 100.0f));
    float slope =
        max(length(max(abs(fluidOr(openBelow, below, own) - own), abs(fluidOr(openAbove, above, own) - own))), 1e-6f);
    float rescaled = own * clamp(slope, 1.0f - slack, 1.0f + slack) / slope;
    float distance =
        select(min(nearest.x, min(nearest.y, nearest.z)) <= 0.0f, rescaled, eikonal(nearest) + BAND * float(afresh));
    store(result, at, select(load(openness, at) == SOLID, 0.5f * cellSize, min(distance, BAND) / perMetre));
}

// A step of diffusion that stops at solids.
KERNEL void smoothSurface(ivec3 cell, Grid grid, Field openness, Field phi, WRITES Field result) {
    int at = indexOf(grid, cell);
    float own = load(phi, at);
    vec3 pairs = fluidOr(loadBelow(openness, grid, at), loadBelow(phi, grid, at), own) +
                 fluidOr(loadAbove(openness, grid, at), loadAbove(phi, grid, at), own);
    store(result, at, own + 0.1f * (pairs.x + pairs.y + pairs.z - 6.0f * own));
}

// A wall can push a liquid but not hold it. Where it sucks, near the surface, air creeps in at the speed at which the
// liquid leaves, or would have left. A trace cannot find that air, so a drop on a ceiling would pour for ever.
KERNEL void releaseFromWalls(ivec3 cell, Grid grid, float cellSize, float dt, Field openness, Field u, Field v, Field w,
                             Field pressure, UPDATES Field phi) {
    int at = indexOf(grid, cell);
    vec3 wallBelow = max(1.0f - loadBelow(openness, grid, at), vec3(0.0f));
    vec3 wallAbove = max(1.0f - loadAbove(openness, grid, at), vec3(0.0f));
    vec3 stretch = max(upperFaces(u, v, w, grid, at) - lowerFaces(u, v, w, at), vec3(0.0f));
    float leaving = dot(wallBelow + wallAbove, stretch - 4.0f * load(pressure, at));
    bool released = max(load(pressure, at), -1.5f * cellSize - load(phi, at)) < 0.0f;
    store(phi, at, load(phi, at) + select(released, min(dt * leaving, cellSize), 0.0f));
}

// Crane's cure for sinking: whatever lies below the level at rest is drawn towards that level's distance.
KERNEL void blendEquilibrium(ivec3 cell, Grid grid, float cellSize, float height, float share, UPDATES Field phi) {
    int at = indexOf(grid, cell);
    float atRest = max((float(cell.y) + 0.5f) * cellSize - height, -BAND * cellSize);
    store(phi, at, mix(load(phi, at), atRest, select(atRest < 0.0f, share, 0.0f)));
}
