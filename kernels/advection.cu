// Carries a field along the flow: Stam 1999, and MacCormack's scheme after Selle et al. 2008 (Crane et al. 30.2.3).
// `axis` says where the field's values lie: on the faces across that axis, or at the cell centres if it is -1.
#include "common/sampling.cuh"

// The mean of the values of one velocity component around a face or centre.
DEVICE float componentAt(Field component, int at, int own, int across) {
    int onward = own * int(own != across);
    int back = at - across * int(own != across);
    return 0.25f * ((load(component, at) + load(component, at + onward)) +
                    (load(component, back) + load(component, back + onward)));
}

// How far the flow moves in this step, in cells, and whether all that a trace either way reads is fluid.
struct Travel {
    vec3 offset;
    bool isClear;
};

// A trace goes no farther than the nearest solid, so nothing enters a solid or jumps across a thin one.
DEVICE Travel travelAt(Field u, Field v, Field w, Field nearness, Grid grid, ivec3 cell, int axis,
                       float cellsPerSpeed) {
    int at = indexOf(grid, cell);
    int across = strideAlong(grid, axis);
    vec3 offset = cellsPerSpeed * vec3(componentAt(u, at, 1, across), componentAt(v, at, grid.strideY, across),
                                       componentAt(w, at, grid.strideZ, across));
    float closeness = max(load(nearness, at), load(nearness, at - across));
    float room = select(closeness > 0.0f, (float(NEAREST) - closeness) * 0.9999f, 1e30f);
    vec3 reach = abs(offset);
    Travel travel = {clamp(offset, vec3(-room), vec3(room)), max(reach.x, max(reach.y, reach.z)) < room - 1.0f};
    return travel;
}

// Each value is the one found upstream, times `kept`.
KERNEL void advect(ivec3 cell, Shortcut shortcut, Grid grid, int axis, Limits limits, float cellsPerSpeed, float kept,
                   StateField u, StateField v, StateField w, WorkField nearness, StateField source,
                   WRITES WorkField result) {
    Travel travel = travelAt(u, v, w, nearness, grid, cell, axis, cellsPerSpeed);
    store(result, indexOf(grid, cell),
          kept * interpolate(cornersAt(source, grid, limits, cell, -travel.offset, shortcut)));
}

// Carrying `advected` back again should give the source, so half of what it misses is the error of one way; but not
// if it comes back from a solid. The limiter keeps the result within the values that it was interpolated from,
// so where there was nothing to carry there is nothing to correct.
KERNEL void correctAdvection(ivec3 cell, Shortcut blank, Shortcut shortcut, Grid grid, int axis, Limits limits,
                             Limits returnLimits, float cellsPerSpeed, float kept, StateField u, StateField v,
                             StateField w, WorkField nearness, StateField source, WorkField advected,
                             WRITES WorkField result) {
    int at = indexOf(grid, cell);
    bool isBlank = load(advected, at) == 0.0f;
    if (takeShortcut(blank, isBlank)) {
        store(result, at, 0.0f);
        return;
    }
    Travel travel = travelAt(u, v, w, nearness, grid, cell, axis, cellsPerSpeed);
    float returned = interpolate(cornersAt(advected, grid, returnLimits, cell, travel.offset, shortcut));
    float corrected = load(advected, at) + select(travel.isClear, 0.5f, 0.0f) * (load(source, at) - returned);
    store(result, at,
          select(isBlank, 0.0f, kept) *
              clampToCorners(corrected, cornersAt(source, grid, limits, cell, -travel.offset, shortcut)));
}

DEVICE vec4 times(vec4 a, vec4 b) { return vec4(a.x * b.x, a.y * b.y, a.z * b.z, a.w * b.w); }

// Redoes the traces that may have read a solid, from their fluid corners alone. No value that a thin wall's cells could
// hold would suit the liquid on one side of it and the air on the other.
BRANCHING_KERNEL void advectPastSolids(ivec3 cell, Shortcut shortcut, Grid grid, Limits limits, float cellsPerSpeed,
                                       Field u, Field v, Field w, Field nearness, Field openness, Field source,
                                       WRITES Field result) {
    int at = indexOf(grid, cell);
    if (load(nearness, at) == 0.0f || load(openness, at) == SOLID) return;
    Travel travel = travelAt(u, v, w, nearness, grid, cell, -1, cellsPerSpeed);
    Corners open = cornersAt(openness, grid, limits, cell, -travel.offset, shortcut);
    if (min(smallest(open.nearSquare), smallest(open.farSquare)) != SOLID) return;
    Corners values = cornersAt(source, grid, limits, cell, -travel.offset, shortcut);
    Corners masked = {times(values.nearSquare, open.nearSquare), times(values.farSquare, open.farSquare),
                      values.fraction};
    store(result, at, (interpolate(masked) + 1e-6f * load(source, at)) / (interpolate(open) + 1e-6f));
}
