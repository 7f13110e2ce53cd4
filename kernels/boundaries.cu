// The sides of the domain.
#include "common/grid.cuh"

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

KERNEL void copyField(ivec3 cell, Grid grid, WorkField source, WRITES StateField target) {
    store(target, indexOf(grid, cell), load(source, indexOf(grid, cell)));
}

// Zeroes a layer of a field.
KERNEL void clearLayer(ivec3 cell, Grid grid, WRITES StateField values) { store(values, indexOf(grid, cell), 0.0f); }

// `place.z` is an axis, and the rest a place in the two layers of the border across it, counted from their corner.
BRANCHING_KERNEL void wrapBorder(ivec3 place, Grid grid, UPDATES StateField values) { wrapPlace(grid, values, place); }

// `cell` is in the layer next to a side, and `inwards` points from that side into the domain. An inflow holds the
// layer at the velocity outside. At an opening the layer is drawn towards it as fast as air comes in: otherwise an
// inward jet would be fed with copies of itself, and grow without bound.
BRANCHING_KERNEL void meetOutside(ivec3 cell, Grid grid, vec3 inwards, vec3 outside, bool isInflow, float cellsPerSpeed,
                                  Field openness, UPDATES StateField u, UPDATES StateField v, UPDATES StateField w) {
    int at = indexOf(grid, cell);
    if (load(openness, at) == SOLID) return;
    ivec3 faces = at + stridesOf(grid) * ivec3(max(-inwards, vec3(0.0f)));
    vec3 velocity = vec3(load(u, faces.x), load(v, faces.y), load(w, faces.z));
    velocity = mix(velocity, outside, isInflow ? 1.0f : clamp(dot(velocity, inwards) * cellsPerSpeed, 0.0f, 1.0f));
    vec3 conductance = lowerConductances(openness, grid, at);
    if (inwards.x != 0.0f || conductance.x == FLUID) store(u, faces.x, velocity.x);
    if (inwards.y != 0.0f || conductance.y == FLUID) store(v, faces.y, velocity.y);
    if (inwards.z != 0.0f || conductance.z == FLUID) store(w, faces.z, velocity.z);
}

KERNEL void holdLayer(ivec3 cell, Grid grid, float value, Field openness, WRITES StateField values) {
    store(values, indexOf(grid, cell), value * load(openness, indexOf(grid, cell)));
}
