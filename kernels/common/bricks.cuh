#pragma once
#include "common/lattice.cuh"

// Distances between bricks are capped at this.
const int FARTHEST_GAP = 8;

// How far a ray stays within the empty bricks around its own.
DEVICE float emptyAhead(vec3 position, vec3 inverseDirection, ivec3 brick, int gap) {
    vec3 toMiddle = (vec3(brick) + 0.5f) * float(BRICK) - position;
    vec3 reach = toMiddle * inverseDirection + (float(gap) - 0.5f) * float(BRICK) * abs(inverseDirection);
    return max(min(reach.x, min(reach.y, reach.z)), 0.0f);
}
