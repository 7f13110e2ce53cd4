// Obstacles. In a solid cell, `surface` holds the solid's velocity and in w its grip: 1 if fluid sticks to it. A scene
// whose solids are all still and slippery has no such field, and says so in `hasSurface`.
#include "common/grid.cuh"
#include "common/shapes.cuh"

// Where solids overlap, the first to be marked keeps the cell.
BRANCHING_KERNEL void markSolid(ivec3 cell, Grid grid, float cellSize, Shape shape, Motion motion, float grip,
                                bool hasSurface, UPDATES Field openness, WRITES Vec4Field surface) {
    int at = indexOf(grid, cell);
    vec3 point = positionOf(grid, cellSize, cell, -1);
    if (load(openness, at) == SOLID || distanceTo(shape, point) >= 0.0f) return;
    store(openness, at, SOLID);
    if (hasSurface) store(surface, at, vec4(velocityAt(motion, point), grip));
}

// One of the three passes that find each cell's nearness to a solid. The first reads the openness.
KERNEL void spreadNearness(ivec3 cell, Grid grid, int axis, WorkField source, WRITES StateField nearness) {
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
KERNEL void clearSolids(ivec3 cell, Grid grid, int axis, Field openness, UPDATES StateField values) {
    int at = indexOf(grid, cell);
    float conductance = load(openness, at) * load(openness, at - strideAlong(grid, axis));
    store(values, at, select(carriesFlow(conductance), load(values, at), 0.0f));
}

// After solids have moved, and while `nearness` still tells where they were: covered cells lose their value, and
// uncovered ones take the mean of the neighbours that have been fluid all along.
BRANCHING_KERNEL void refillUncovered(ivec3 cell, Grid grid, Field openness, WorkField nearness,
                                      UPDATES StateField values) {
    int at = indexOf(grid, cell);
    if (load(openness, at) != SOLID && load(nearness, at) < float(NEAREST)) return;
    float total = 0.0f;
    float count = 0.0f;
    for (int side = 0; side < 6 && load(openness, at) != SOLID; side++) {
        int other = at + strideAlong(grid, side / 2) * (2 * (side & 1) - 1);
        if (load(openness, other) == FLUID && load(nearness, other) < float(NEAREST)) {
            total += load(values, other);
            count += 1.0f;
        }
    }
    store(values, at, total / max(count, 1.0f));
}

DEVICE void imposeOnFace(Field component, int axis, ivec3 face, Grid grid, Field openness, Vec4Field surface) {
    ivec3 unit = unitAlong(axis);
    ivec3 behind = wrappedCell(grid, face - unit);
    if (min(behind.x, min(behind.y, behind.z)) < 0) return;
    int at = indexOf(grid, face);
    int solid = load(openness, at) == SOLID ? at : indexOf(grid, behind);
    if (load(openness, solid) == SOLID) store(component, at, dot(vec3(load(surface, solid)), vec3(unit)));
}

// The faces of a solid move with it. Those in the domain's own sides do not.
BRANCHING_KERNEL void imposeSolids(ivec3 face, Grid grid, Field openness, Vec4Field surface, WRITES StateField u,
                                   WRITES StateField v, WRITES StateField w) {
    int at = indexOf(grid, face);
    vec3 conductance = lowerConductances(openness, grid, at);
    if (conductance.x * conductance.y * conductance.z != SOLID) return;
    imposeOnFace(u, 0, face, grid, openness, surface);
    imposeOnFace(v, 1, face, grid, openness, surface);
    imposeOnFace(w, 2, face, grid, openness, surface);
}

DEVICE void slipOnFace(Field component, int axis, int at, Grid grid, Field openness) {
    int across = strideAlong(grid, axis);
    if (load(openness, at - across) != SOLID) return;
    float total = 0.0f;
    float count = 0.0f;
    UNROLLED for (int side = 0; side < 4; side++) {
        int other = at + strideAlong(grid, (axis + 1 + side / 2) % 3) * (2 * (side & 1) - 1);
        if (load(openness, other) * load(openness, other - across) == FLUID) {
            total += load(component, other);
            count += 1.0f;
        }
    }
    if (count > 0.0f) store(component, at, total / count);
}

// Gives the faces just inside a slippery solid the mean of the flow beside them. Sampling near the solid then meets no
// shear, and the fluid slides along it. Only faces that carry flow are read, and only others are written.
BRANCHING_KERNEL void slipAlongSolids(ivec3 face, Grid grid, bool hasSurface, Field openness, Vec4Field surface,
                                      UPDATES StateField u, UPDATES StateField v, UPDATES StateField w) {
    int at = indexOf(grid, face);
    if (load(openness, at) != SOLID || sumAround(openness, grid, at) == SOLID ||
        (hasSurface && load(surface, at).w > 0.0f))
        return;
    slipOnFace(u, 0, at, grid, openness);
    slipOnFace(v, 1, at, grid, openness);
    slipOnFace(w, 2, at, grid, openness);
}
