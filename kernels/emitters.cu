// Holds the cells of a shape at given values.
#include "common/noise.cuh"
#include "common/stamps.cuh"

// 1 inside the shape and 0 outside, fading over the outermost `softness` metres.
DEVICE float coverage(float depth, float softness) {
    if (depth <= 0.0f) return 0.0f;
    return depth >= softness ? 1.0f : smoothstep(0.0f, softness, depth);
}

// In the soft rim the value is a least amount, so that smoke drifting past is not erased.
BRANCHING_KERNEL void emitValue(ivec3 cell, Grid grid, float cellSize, Shape shape, Field outside, float softness,
                                float value, Field openness, UPDATES StateField values) {
    int at = indexOf(grid, cell);
    float cover = coverage(depthIn(shape, outside, grid, cellSize, cell, -1), softness) * load(openness, at);
    if (cover == 1.0f || abs(cover * value) > abs(load(values, at))) store(values, at, cover * value);
}

BRANCHING_KERNEL void emitFlow(ivec3 face, Grid grid, float cellSize, int axis, Shape shape, Field outside,
                               float softness, vec3 flow, Turbulence turbulence, Field openness,
                               UPDATES StateField component) {
    int at = indexOf(grid, face);
    vec3 point = positionOf(grid, cellSize, face, axis);
    float cover = coverage(depthIn(shape, outside, grid, cellSize, face, axis), softness);
    if (cover == 0.0f || !carriesFlow(load(openness, at) * load(openness, at - strideAlong(grid, axis)))) return;
    vec3 velocity = flow + swirlAt(turbulence, point, depthOf(grid));
    store(component, at, mix(load(component, at), dot(velocity, vec3(unitAlong(axis))), cover));
}
