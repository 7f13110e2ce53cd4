#pragma once
#include "common/particles.cuh"

// A cell has four sums: the weight, and the weighted velocity.
DEVICE float splattedWeight(IntField sums, int at) { return float(load(sums, 4 * at)); }

DEVICE vec3 splattedVelocity(IntField sums, Units units, int at) {
    return vec3(ivec3(load(sums, 4 * at + 1), load(sums, 4 * at + 2), load(sums, 4 * at + 3))) *
           (units.speed / max(splattedWeight(sums, at), 1.0f));
}

DEVICE float towardsWall(float velocity, float openBelow, float openAbove, float wallBelow, float wallAbove) {
    float free = openBelow == SOLID ? max(velocity, wallBelow) : velocity;
    return openAbove == SOLID ? min(free, wallAbove) : free;
}

// Ends a grid pass. No velocity runs into a solid, and a solid's own cells move with it. `gain` is what a particle adds
// to the share 1 - pic of its own velocity.
DEVICE void finishPass(Grid grid, int at, vec3 old, vec3 pushed, float pic, bool hasSurface, Field openness,
                       Vec4Field surface, Vec4Field updated, Vec4Field gain) {
    vec3 velocity = pushed;
    vec3 below = loadBelow(openness, grid, at);
    vec3 above = loadAbove(openness, grid, at);
    if (load(openness, at) == SOLID) {
        velocity = hasSurface ? vec3(load(surface, at)) : vec3(0.0f);
    } else if (dot(below * above, vec3(1.0f)) != 3.0f) {
        ivec3 stride = stridesOf(grid);
        vec3 lower = hasSurface
                         ? vec3(load(surface, at - 1).x, load(surface, at - stride.y).y, load(surface, at - stride.z).z)
                         : vec3(0.0f);
        vec3 upper = hasSurface
                         ? vec3(load(surface, at + 1).x, load(surface, at + stride.y).y, load(surface, at + stride.z).z)
                         : vec3(0.0f);
        velocity = vec3(towardsWall(velocity.x, below.x, above.x, lower.x, upper.x),
                        towardsWall(velocity.y, below.y, above.y, lower.y, upper.y),
                        towardsWall(velocity.z, below.z, above.z, lower.z, upper.z));
    }
    store(updated, at, vec4(velocity, 0.0f));
    store(gain, at, vec4(velocity - (1.0f - pic) * old, 0.0f));
}
