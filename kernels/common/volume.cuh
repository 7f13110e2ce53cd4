#pragma once
#include "common/surface.cuh"

// The volume that a liquid's surface encloses, exactly as the exported mesh has it.

// The share of the way from a wet centre to a dry one at which the liquid ends. A wall lies halfway.
DEVICE float crossing(float wet, float dry) { return isKnown(dry) ? wet / (wet - dry) : 0.5f; }

DEVICE float wetShareOfTetrahedron(float p, float q, float r, float s) {
    float a = min(min(p, q), min(r, s));
    float d = max(max(p, q), max(r, s));
    float b = min(max(min(p, q), min(r, s)), min(max(p, q), max(r, s)));
    float c = max(max(min(p, q), min(r, s)), min(max(p, q), max(r, s)));
    if (a >= 0.0f || d < 0.0f) return a < 0.0f ? 1.0f : 0.0f;
    if (b >= 0.0f) return crossing(a, b) * crossing(a, c) * crossing(a, d);
    if (c < 0.0f) return 1.0f - (1.0f - crossing(a, d)) * (1.0f - crossing(b, d)) * (1.0f - crossing(c, d));
    return crossing(a, c) * mix(crossing(b, d), 1.0f, crossing(a, d)) +
           (1.0f - crossing(a, c)) * crossing(b, c) * crossing(b, d);
}

// The six tetrahedra share the diagonal from the first corner of one square to the last of the other.
DEVICE float wetShareOfCube(vec4 low, vec4 high) {
    return (wetShareOfTetrahedron(low.x, low.y, low.w, high.w) + wetShareOfTetrahedron(low.x, low.z, low.w, high.w) +
            wetShareOfTetrahedron(low.x, low.y, high.y, high.w) + wetShareOfTetrahedron(low.x, high.x, high.y, high.w) +
            wetShareOfTetrahedron(low.x, low.z, high.z, high.w) +
            wetShareOfTetrahedron(low.x, high.x, high.z, high.w)) /
           6.0f;
}

DEVICE vec4 squareAt(Field values, Grid grid, int at) {
    return vec4(load(values, at), load(values, at + 1), load(values, at + grid.strideY),
                load(values, at + grid.strideY + 1));
}

DEVICE float dryOutside(float phi, float openness) { return select(openness == FLUID, phi, UNKNOWN); }

DEVICE vec4 phiSquareAt(Field phi, Field openness, Grid grid, int at) {
    vec4 value = squareAt(phi, grid, at);
    vec4 open = squareAt(openness, grid, at);
    return vec4(dryOutside(value.x, open.x), dryOutside(value.y, open.y), dryOutside(value.z, open.z),
                dryOutside(value.w, open.w));
}

// Of the cube from a cell's centre to the next along each axis: the share that is wet, and in y how much that grows if
// the surface moves out by `give`.
DEVICE vec3 wetShareAt(Grid grid, float cellSize, int at, bool swells, Field openness, Field phi, Field give) {
    int far = at + grid.strideZ;
    if (load(phi, at) > 3.5f * cellSize && load(openness, at) == FLUID &&
        load(phi, far + grid.strideY + 1) > 3.5f * cellSize)
        return vec3(0.0f);
    vec4 low = phiSquareAt(phi, openness, grid, at);
    vec4 high = phiSquareAt(phi, openness, grid, far);
    if (max(max(max(low.x, low.y), max(low.z, low.w)), max(max(high.x, high.y), max(high.z, high.w))) < 0.0f)
        return vec3(1.0f, 0.0f, 0.0f);
    if (min(min(min(low.x, low.y), min(low.z, low.w)), min(min(high.x, high.y), min(high.z, high.w))) >=
        0.1f * cellSize)
        return vec3(0.0f);
    float share = wetShareOfCube(low, high);
    return vec3(
        share, swells ? wetShareOfCube(low - squareAt(give, grid, at), high - squareAt(give, grid, far)) - share : 0.0f,
        0.0f);
}

// A step of Newton's method, of at most `limit` times the give. Values at the edge of the band stay there.
DEVICE float shifted(float phi, float cellSize, float missing, float swelling, float limit, float give) {
    float band = BAND * cellSize;
    float shift = clamp(missing / max(swelling, 1e-6f), -limit, limit) * give;
    return clamp(phi - select(abs(phi) < 0.9999f * band, shift, 0.0f), -band, band);
}
