#pragma once
#include "common/bricks.cuh"
#include "common/grid.cuh"
#include "common/obstacles.cuh"
#include "common/stage.cuh"

// A liquid for drawing. `surface` is the distance to it on the voxels, in cells, and `land` that to the terrain if
// there is any. Bricks that neither crosses are skipped. `absorption` is for each metre.
struct Water {
    ivec3 voxels, bricks;
    float cellSize, index, roughness;
    vec3 absorption, tint, landAlbedo;
    bool hasLand, shown;
};

const int NOTHING = 0;
const int SURFACE = 1;
const int TANK = 2;
const int LAND = 3;

// What a ray meets next, in metres along it. `before` is just short of it, and `after` just past it.
struct Crossing {
    int kind;
    float before, after;
};

DEVICE vec3 voxelAt(Water water, vec3 point) { return point / water.cellSize + 0.5f; }

DEVICE bool isUnderWater(Water water, Field surface, vec3 point) {
    vec3 beyond = max(0.5f - voxelAt(water, point), voxelAt(water, point) + 1.5f - vec3(water.voxels));
    return water.shown && max(beyond.x, max(beyond.y, beyond.z)) < 0.0f &&
           sampleDense(surface, water.voxels, voxelAt(water, point)) < 0.0f;
}

// In cells: how far the ray's own medium goes on, as far as the surface (x) and as the land (y) are concerned.
DEVICE vec3 clearanceAt(Water water, Field surface, Field land, bool wet, vec3 voxel) {
    return vec3(water.shown ? (wet ? -1.0f : 1.0f) * sampleDense(surface, water.voxels, voxel) : 9.0f,
                water.hasLand ? sampleDense(land, water.voxels, voxel) : 9.0f, 0.0f);
}

// The first change of sign along a ray, refined by bisection (Crane et al. 30.3.2).
DEVICE Crossing findCrossing(Water water, Field surface, Field land, IntField gaps, bool wet, vec3 origin,
                             vec3 direction, float reach) {
    const float NUDGE = 4e-3f;
    vec3 start = voxelAt(water, origin);
    vec3 inverse = safeInverse(direction);
    Span span = spanInBox(start, inverse, vec3(0.5f), vec3(water.voxels) - 1.5f);
    float end = min(span.leave, reach / water.cellSize);
    float clear = span.enter;
    float t = span.enter;
    int kind = NOTHING;
    for (int steps = 0; steps < 2048 && clear < end && kind == NOTHING; steps++) {
        vec3 voxel = start + t * direction;
        ivec3 brick = brickOf(ivec3(clamp(voxel, vec3(0.5f), vec3(water.voxels) - 1.5f)));
        int gap = steps == 0 ? 0 : load(gaps, denseIndex(water.bricks, brick));
        vec3 clearance = gap > 0 ? vec3(1.0f) : clearanceAt(water, surface, land, wet, voxel);
        float least = min(clearance.x, clearance.y);
        if (least < 0.0f && (steps > 0 || span.enter > 0.0f)) {
            kind = clearance.y < 0.0f ? LAND : (steps == 0 ? TANK : SURFACE);
        } else {
            clear = gap > 0 ? t + emptyAhead(voxel, inverse, brick, gap) : t;
            t = min(clear + (gap > 0 ? 0.05f : max(0.7f * least, 0.3f)), end);
        }
    }
    for (int halving = 0; halving < 7 && kind != NOTHING && clear < t; halving++) {
        float middle = 0.5f * (clear + t);
        vec3 clearance = clearanceAt(water, surface, land, wet, start + middle * direction);
        if (min(clearance.x, clearance.y) < 0.0f) {
            t = middle;
            kind = clearance.y < 0.0f ? LAND : SURFACE;
        } else {
            clear = middle;
        }
    }
    // The tank's floor is the ground, if the ray ends there.
    if (kind == NOTHING && wet && span.leave + 2.0f * NUDGE < reach / water.cellSize) {
        kind = TANK;
        t = max(span.leave, 0.0f);
        clear = t;
    }
    Crossing crossing = {kind, (clear - NUDGE) * water.cellSize, (t + NUDGE) * water.cellSize};
    return crossing;
}

// The weights of a cubic B-spline's four nodes, and their derivatives.
DEVICE vec4 splineWeights(float t) {
    float s = 1.0f - t;
    return vec4(s * s * s, 4.0f - t * t * (6.0f - 3.0f * t), 4.0f - s * s * (6.0f - 3.0f * s), t * t * t);
}

DEVICE vec4 splineSlopes(float t) {
    float s = 1.0f - t;
    return vec4(-s * s, t * (3.0f * t - 4.0f), s * (4.0f - 3.0f * s), t * t);
}

DEVICE float partOf(vec4 v, int i) { return i == 0 ? v.x : (i == 1 ? v.y : (i == 2 ? v.z : v.w)); }

DEVICE float weighed(vec4 a, vec4 b) { return (a.x * b.x + a.y * b.y) + (a.z * b.z + a.w * b.w); }

// The direction of the gradient of the tricubic spline through a field, which has no creases at the cells' faces.
DEVICE vec3 tricubicNormal(Field f, ivec3 size, vec3 voxel) {
    vec3 inside = clamp(voxel, vec3(0.0f), vec3(size - 1) - 0.001f);
    ivec3 node = ivec3(inside);
    vec3 t = inside - vec3(node);
    vec3 gradient = vec3(0.0f);
    for (int z = 0; z < 4; z++) {
        vec3 plane = vec3(0.0f);
        UNROLLED for (int y = 0; y < 4; y++) {
            int at = denseIndex(size, clamp(node + ivec3(0, y - 1, z - 1), ivec3(0), size - 1));
            vec4 row = vec4(load(f, at - min(node.x, 1)), load(f, at), load(f, at + 1),
                            load(f, at + min(size.x - 1 - node.x, 2)));
            float value = weighed(row, splineWeights(t.x));
            plane += vec3(weighed(row, splineSlopes(t.x)) * partOf(splineWeights(t.y), y),
                          value * partOf(splineSlopes(t.y), y), value * partOf(splineWeights(t.y), y));
        }
        gradient +=
            plane * vec3(partOf(splineWeights(t.z), z), partOf(splineWeights(t.z), z), partOf(splineSlopes(t.z), z));
    }
    return gradient * inversesqrt(dot(gradient, gradient) + 1e-20f);
}

// Of the tank's side that is nearest a point, outwards.
DEVICE vec3 tankNormal(Water water, vec3 point) {
    vec3 offset = voxelAt(water, point) - 0.5f * vec3(water.voxels - 1);
    vec3 beyond = abs(offset) - 0.5f * vec3(water.voxels);
    vec3 axis = vec3(unitAlong(beyond.x >= max(beyond.y, beyond.z) ? 0 : (beyond.y >= beyond.z ? 1 : 2)));
    return dot(axis, offset) < 0.0f ? -axis : axis;
}

// On the side that the ray comes from. The spline is smoother than the surface that was hit, so it may have to be
// turned.
DEVICE vec3 normalAt(Water water, Field surface, int kind, bool wet, vec3 point, vec3 direction) {
    vec3 normal =
        (kind == TANK ? tankNormal(water, point) : tricubicNormal(surface, water.voxels, voxelAt(water, point))) *
        (wet ? -1.0f : 1.0f);
    return normalize(normal - direction * max(dot(normal, direction) + 0.03f, 0.0f));
}

// The refracted ray, and in w the share of unpolarised light that Fresnel's equations reflect: 1 past the critical
// angle.
DEVICE vec4 refracted(Water water, bool wet, vec3 direction, vec3 normal) {
    float ratio = wet ? water.index : 1.0f / water.index;
    float incident = -dot(direction, normal);
    float squared = 1.0f - ratio * ratio * (1.0f - incident * incident);
    if (squared <= 0.0f) return vec4(direction, 1.0f);
    float leaving = sqrt(squared);
    float across = (ratio * incident - leaving) / (ratio * incident + leaving);
    float along = (incident - ratio * leaving) / (incident + ratio * leaving);
    return vec4(ratio * direction + (ratio * incident - leaving) * normal, 0.5f * (across * across + along * along));
}

DEVICE vec3 mirrored(vec3 direction, vec3 normal) { return direction - 2.0f * dot(direction, normal) * normal; }

DEVICE vec3 transmittanceOver(Water water, float metres) {
    return vec3(exp(-water.absorption.x * metres), exp(-water.absorption.y * metres),
                exp(-water.absorption.z * metres));
}

// The light on the floor is kept in a map of `texels` a side, whose first texel lies at `corner`. `tile` is in metres.
struct Floor {
    vec3 corner, spacing;
    int texels;
    float tile;
};

DEVICE vec3 texelAt(Floor map, vec3 point) {
    return vec3((point.x - map.corner.x) / map.spacing.x, (point.z - map.corner.z) / map.spacing.z, 0.0f);
}
