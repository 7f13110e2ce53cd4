// Measures the volume that a liquid's surface encloses, exactly as the exported mesh does, and holds it at a target.
#include "common/surface.cuh"

// The places in `books`, all in cells; billow.solver.liquid.VolumeControl has the same list.
const int VOLUME = 0;
const int SWOLLEN = 1;
const int TARGET = 2;
const int LEAVING = 3;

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

// How far the surface gives, in metres. Volume is lost where the liquid moves, so unless `calm` is 0 that is where it
// is put back, and a still pool stays as it is.
KERNEL void findGive(ivec3 cell, Grid grid, float cellSize, float calm, Field u, Field v, Field w, WRITES Field give) {
    int at = indexOf(grid, cell);
    float speed = 0.5f * length(lowerFaces(u, v, w, at) + upperFaces(u, v, w, grid, at)) + 1e-20f;
    store(give, at, 0.1f * cellSize * (speed + 0.02f * calm) / (speed + calm));
}

// Over the cubes between cell centres, the border's included: as it is, and with the surface moved out by `give`.
BRANCHING_KERNEL void measureVolume(ivec3 cube, Grid grid, float cellSize, bool swells, Field openness, Field phi,
                                    Field give, Sum volume, Sum swelling) {
    int at = indexOf(grid, cube);
    int far = at + grid.strideZ;
    if (load(phi, at) > 3.5f * cellSize && load(openness, at) == FLUID &&
        load(phi, far + grid.strideY + 1) > 3.5f * cellSize)
        return;
    vec4 low = phiSquareAt(phi, openness, grid, at);
    vec4 high = phiSquareAt(phi, openness, grid, far);
    if (max(max(max(low.x, low.y), max(low.z, low.w)), max(max(high.x, high.y), max(high.z, high.w))) < 0.0f) {
        add(volume, 1.0f);
    } else if (min(min(min(low.x, low.y), min(low.z, low.w)), min(min(high.x, high.y), min(high.z, high.w))) <
               0.1f * cellSize) {
        float share = wetShareOfCube(low, high);
        add(volume, share);
        if (swells)
            add(swelling, wetShareOfCube(low - squareAt(give, grid, at), high - squareAt(give, grid, far)) - share);
    }
}

// A step of Newton's method, of at most `limit` times the give.
KERNEL void correctVolume(ivec3 cell, Grid grid, float cellSize, float limit, Field books, Field give, Field openness,
                          UPDATES Field phi) {
    int at = indexOf(grid, cell);
    float wanted = (load(books, TARGET) - load(books, VOLUME)) / max(load(books, SWOLLEN), 1e-6f);
    float band = BAND * cellSize;
    float shift = select(abs(load(phi, at)) < 0.9999f * band, clamp(wanted, -limit, limit) * load(give, at), 0.0f);
    store(phi, at, clamp(load(phi, at) - shift * load(openness, at), -band, band));
}

// `cell` lies next to an open side, whose faces are `offset` further on in the field.
KERNEL void measureOutflow(ivec3 cell, Grid grid, float cellSize, int offset, float cellsPerSpeed, Field component,
                           Field phi, Sum leaving) {
    int at = indexOf(grid, cell);
    add(leaving, cellsPerSpeed * load(component, at + offset) * clamp(0.5f - load(phi, at) / cellSize, 0.0f, 1.0f));
}

BRANCHING_KERNEL void bookVolume(int only, int entry, float factor, UPDATES Field books) {
    store(books, TARGET, load(books, TARGET) + factor * load(books, entry));
}
