#pragma once
#include "common/grid.cuh"
#include "common/shapes.cuh"

// How deep a cell's centre, or its face across `axis`, lies in a shape, in metres; negative outside. A mesh comes as
// the field `outside`, and knows no depth but half a cell either way.
DEVICE float depthIn(Shape shape, Field outside, Grid grid, float cellSize, ivec3 cell, int axis) {
    if (shape.kind != MESH) return -distanceTo(shape, positionOf(grid, cellSize, cell, axis));
    int at = indexOf(grid, clamp(cell, ivec3(0), grid.size - 1));
    int behind = indexOf(grid, clamp(cell - unitAlong(axis), ivec3(0), grid.size - 1));
    return cellSize * (0.5f - load(outside, at) * load(outside, behind));
}
