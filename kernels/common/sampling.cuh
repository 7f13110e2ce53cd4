#pragma once
#include "common/grid.cuh"

// The positions, in cells, between which a field may be sampled.
struct Limits {
    vec3 low, high;
};

// The eight values around a point. Corner 0 lies on the side that the trace came from, so mirrored flows give
// mirrored bits. In each square, y is the next value along x, z the next along y, and w the diagonal one.
struct Corners {
    vec4 nearSquare, farSquare;
    vec3 fraction;
};

// Stops just short of the limits, so that no corner lies beyond them.
DEVICE vec3 clampOffset(Limits limits, ivec3 cell, vec3 offset) {
    const float ALMOST = 0.9999998f;
    const float TINY = 1e-30f;
    return clamp(offset, (limits.low - vec3(cell)) * ALMOST + TINY, (limits.high - vec3(cell)) * ALMOST - TINY);
}

DEVICE float loadBeside(Field f, int at, int stride, float offset) {
    return select(offset < 0.0f, load(f, at - stride), load(f, at + stride));
}

DEVICE vec4 adjacentSquare(Field f, Grid grid, int at, vec3 offset) {
    float diagonal = select(offset.y < 0.0f, loadBeside(f, at - grid.strideY, 1, offset.x),
                            loadBeside(f, at + grid.strideY, 1, offset.x));
    return vec4(load(f, at), loadBeside(f, at, 1, offset.x), loadBeside(f, at, grid.strideY, offset.y), diagonal);
}

// For offsets under a cell. It loads all 27 neighbours and picks, which for a row of cells is far cheaper than gathers.
DEVICE Corners adjacentCorners(Field f, Grid grid, int at, vec3 offset) {
    vec4 below = adjacentSquare(f, grid, at - grid.strideZ, offset);
    vec4 above = adjacentSquare(f, grid, at + grid.strideZ, offset);
    bool down = offset.z < 0.0f;
    vec4 beyond = vec4(select(down, below.x, above.x), select(down, below.y, above.y), select(down, below.z, above.z),
                       select(down, below.w, above.w));
    Corners corners = {adjacentSquare(f, grid, at, offset), beyond, abs(offset)};
    return corners;
}

// `at` is the lower of each pair along x.
DEVICE vec4 gatherSquare(Field f, int at, int onward, bool leftwards) {
    vec4 square = loadSquare(f, at, onward);
    return vec4(select(leftwards, square.y, square.x), select(leftwards, square.x, square.y),
                select(leftwards, square.w, square.z), select(leftwards, square.z, square.w));
}

DEVICE Corners distantCorners(Field f, Grid grid, ivec3 cell, vec3 offset) {
    ivec3 whole = ivec3(offset);
    vec3 size = vec3(grid.size);
    vec3 place = vec3(cell + whole);
    int at = indexOf(grid, ivec3(place - vec3(grid.wraps) * size * floor((place + 0.5f) * (1.0f / size))));
    bool leftwards = offset.x < 0.0f;
    at -= select(leftwards, 1, 0);
    int alongY = select(offset.y < 0.0f, -grid.strideY, grid.strideY);
    int alongZ = select(offset.z < 0.0f, -grid.strideZ, grid.strideZ);
    Corners corners = {gatherSquare(f, at, alongY, leftwards), gatherSquare(f, at + alongZ, alongY, leftwards),
                       abs(offset - vec3(whole))};
    return corners;
}

// Around the point `offset` cells from `cell`.
DEVICE Corners cornersAt(Field f, Grid grid, Limits limits, ivec3 cell, vec3 offset, Shortcut shortcut) {
    vec3 inside = clampOffset(limits, cell, offset);
    vec3 reach = abs(inside);
    if (takeShortcut(shortcut, max(reach.x, max(reach.y, reach.z)) < 1.0f)) {
        return adjacentCorners(f, grid, indexOf(grid, cell), inside);
    }
    return distantCorners(f, grid, cell, inside);
}

DEVICE float interpolate(Corners corners) {
    vec4 square = mix(corners.nearSquare, corners.farSquare, corners.fraction.z);
    return mix(mix(square.x, square.z, corners.fraction.y), mix(square.y, square.w, corners.fraction.y),
               corners.fraction.x);
}

DEVICE float smallest(vec4 a) { return min(min(a.x, a.y), min(a.z, a.w)); }
DEVICE float largest(vec4 a) { return max(max(a.x, a.y), max(a.z, a.w)); }

DEVICE float clampToCorners(float value, Corners corners) {
    return clamp(value, min(smallest(corners.nearSquare), smallest(corners.farSquare)),
                 max(largest(corners.nearSquare), largest(corners.farSquare)));
}
