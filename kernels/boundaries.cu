// Solids and the sides of the domain.
#include "common/grid.cuh"
#include "common/shapes.cuh"

DEVICE float opennessAlong(int cell, int size, float below, float above) {
    return select(cell < 0, below, select(cell >= size, above, FLUID));
}

// Covers the cells and their border. `below` and `above` are the openness beyond each side.
KERNEL void markSides(ivec3 cell, Grid grid, vec3 below, vec3 above, WRITES Field openness) {
    float product = opennessAlong(cell.x, grid.size.x, below.x, above.x) *
                    opennessAlong(cell.y, grid.size.y, below.y, above.y) *
                    opennessAlong(cell.z, grid.size.z, below.z, above.z);
    store(openness, indexOf(grid, cell), min(product, OUTSIDE));
}

BRANCHING_KERNEL void markSolid(ivec3 cell, Grid grid, float cellSize, Shape shape, WRITES Field openness) {
    if (distanceTo(shape, positionOf(grid, cellSize, cell, -1)) < 0.0f) store(openness, indexOf(grid, cell), SOLID);
}

// One of the three passes that find each cell's nearness to a solid. The first reads the openness.
KERNEL void spreadNearness(ivec3 cell, Grid grid, int axis, Field source, WRITES Field nearness) {
    float first = float(axis == 0);
    ivec3 unit = unitAlong(axis);
    float nearest = 0.0f;
    UNROLLED for (int steps = 1 - NEAREST; steps < NEAREST; steps++) {
        ivec3 other = clamp(cell + steps * unit, ivec3(0), grid.size - 1);
        float value = load(source, indexOf(grid, ivec3(cell.x + steps * unit.x, other.y, other.z)));
        value += first * (float(NEAREST) * (1.0f - value) - value);
        value = min(value, float(NEAREST - max(steps, -steps)));
        nearest = max(nearest, select(other.x == cell.x + steps * unit.x, value, 0.0f));
    }
    store(nearness, indexOf(grid, cell), nearest);
}

// Zeroes a field in solid cells, or on the faces across `axis` that touch one.
KERNEL void clearSolids(ivec3 cell, Grid grid, int axis, Field openness, UPDATES Field values) {
    int at = indexOf(grid, cell);
    float conductance = load(openness, at) * load(openness, at - strideAlong(grid, axis));
    store(values, at, select(carriesFlow(conductance), load(values, at), 0.0f));
}

// Gives the faces just inside a solid the mean of the flow beside them. Sampling near the solid then meets no shear,
// and the fluid slides along it. Only faces that carry flow are read, and only others are written.
BRANCHING_KERNEL void slipAlongSolids(ivec3 face, Grid grid, int axis, Field openness, UPDATES Field component) {
    int at = indexOf(grid, face);
    int across = strideAlong(grid, axis);
    if (load(openness, at) + load(openness, at - across) != SOLID) return;
    float total = 0.0f;
    float count = 0.0f;
    for (int side = 0; side < 4; side++) {
        int other = at + strideAlong(grid, (axis + 1 + side / 2) % 3) * (2 * (side & 1) - 1);
        if (load(openness, other) * load(openness, other - across) == FLUID) {
            total += load(component, other);
            count += 1.0f;
        }
    }
    if (count > 0.0f) store(component, at, total / count);
}

// Zeroes the three planes past the last cells, where faces on open sides lie. `place.z` is the plane's axis.
BRANCHING_KERNEL void clearFarFaces(ivec3 place, Grid grid, WRITES Field values) {
    ivec3 size = grid.size;
    ivec3 cell = place.z == 0 ? ivec3(size.x, place.x, place.y)
                              : (place.z == 1 ? ivec3(place.x, size.y, place.y) : ivec3(place.x, place.y, size.z));
    bool inside = cell.x <= size.x && cell.y <= size.y && cell.z <= (grid.strideZ == 0 ? 0 : size.z);
    if (inside) store(values, indexOf(grid, cell), 0.0f);
}
