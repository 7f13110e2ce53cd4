// Works out how much light each voxel of smoke sends to the camera, so that marching costs one lookup a step.
#include "common/grid.cuh"
#include "common/bricks.cuh"
#include "common/obstacles.cuh"
#include "common/ramp.cuh"
#include "common/tint.cuh"

// Smoke fades in over these many cells from each side; a tiny width is no fade.
struct Fade {
    vec3 below, above;
};

DEVICE float fadeAlong(int cell, int size, float below, float above) {
    return smoothstep(0.0f, 1.0f, (float(cell) + 0.5f) / below) *
           smoothstep(0.0f, 1.0f, (float(size - cell) - 0.5f) / above);
}

// The nearest cell's value, for an x up to one beyond the grid.
DEVICE float loadClamped(Field f, Grid grid, int x, ivec3 nearest) {
    int at = indexOf(grid, ivec3(x, nearest.y, nearest.z));
    return select(x < 0, load(f, at + 1), select(x > nearest.x, load(f, at - 1), load(f, at)));
}

// The optical depth across each voxel. The outer layer repeats the cells next to it.
KERNEL void findExtinction(ivec3 voxel, Grid grid, float perDensity, float perFlame, Fade fade, StateField density,
                           StateField flame, WRITES Field extinction) {
    ivec3 cell = clamp(voxel - 1, ivec3(0), grid.size - 1);
    float kept = fadeAlong(cell.x, grid.size.x, fade.below.x, fade.above.x) *
                 fadeAlong(cell.y, grid.size.y, fade.below.y, fade.above.y) *
                 fadeAlong(cell.z, grid.size.z, fade.below.z, fade.above.z);
    float depth = min((loadClamped(density, grid, voxel.x - 1, cell) * perDensity +
                       loadClamped(flame, grid, voxel.x - 1, cell) * perFlame) *
                          kept,
                      1e3f);
    // Haze too thin to see would defeat the skipping of empty space.
    store(extinction, denseIndex(grid.size + 2, voxel), select(depth * float(grid.size.y) > 2e-3f, depth, 0.0f));
}

// Over all the voxels that a sample within the brick reads.
BRANCHING_KERNEL void gatherBricks(ivec3 brick, ivec3 voxels, ivec3 bricks, Field extinction, WRITES Field mean,
                                   WRITES IntField gaps) {
    ivec3 first = brick * BRICK;
    ivec3 last = min(first + BRICK, voxels - 1);
    float total = 0.0f;
    for (int z = first.z; z <= last.z; z++) {
        for (int y = first.y; y <= last.y; y++) {
            int at = denseIndex(voxels, ivec3(first.x, y, z));
            int end = last.x - first.x;
            total += (load(extinction, at) + load(extinction, at + min(1, end))) +
                     (load(extinction, at + min(2, end)) + load(extinction, at + min(3, end))) +
                     load(extinction, at + end);
        }
    }
    store(mean, denseIndex(bricks, brick), total / float(5 * (last.y - first.y + 1) * (last.z - first.z + 1)));
    store(gaps, denseIndex(bricks, brick), total > 0.0f ? 0 : FARTHEST_GAP);
}

// After a pass along each axis, a brick's gap is its chessboard distance to the nearest one with smoke.
BRANCHING_KERNEL void spreadGaps(ivec3 brick, ivec3 bricks, int axis, IntField gaps, WRITES IntField result) {
    int gap = load(gaps, denseIndex(bricks, brick));
    for (int reach = 1; reach < gap; reach++) {
        int before = load(gaps, denseIndex(bricks, max(brick - reach * unitAlong(axis), ivec3(0))));
        int after = load(gaps, denseIndex(bricks, min(brick + reach * unitAlong(axis), bricks - 1)));
        gap = min(gap, max(reach, min(before, after)));
    }
    store(result, denseIndex(bricks, brick), gap);
}

// Where the nodes of the shadow lattice lie among the voxels. Its z runs away from the light, a slice of voxels a node.
struct Sweep {
    vec3 start, alongX, alongY, alongZ;
};

// Follows one ray of the key light, and leaves the optical depth so far at each node.
BRANCHING_KERNEL void castShadows(ivec2 ray, ivec3 size, Sweep sweep, ivec3 voxels, ivec3 bricks, IntField gaps,
                                  Field extinction, WRITES Field shadow) {
    vec3 start = sweep.start + float(ray.x) * sweep.alongX + float(ray.y) * sweep.alongY;
    Span span = spanInBox(start, safeInverse(sweep.alongZ), vec3(0.5f), vec3(voxels) - 1.5f);
    float stepLength = length(sweep.alongZ);
    float depth = 0.0f;
    float resume = span.enter;
    for (int slice = 0; slice < size.z; slice++) {
        float here = 0.0f;
        if (float(slice) >= resume && float(slice) <= span.leave) {
            vec3 position = start + float(slice) * sweep.alongZ;
            int gap = load(gaps, denseIndex(bricks, brickOf(ivec3(position))));
            resume = float(slice + (gap - 1) * BRICK);
            if (gap == 0) here = stepLength * sampleDense(extinction, voxels, position);
        }
        store(shadow, denseIndex(size, ivec3(ray.x, ray.y, slice)), depth + 0.5f * here);
        depth += here;
    }
}

DEVICE float depthTowards(vec3 start, vec3 direction, ivec3 bricks, Field mean) {
    Span span = spanInBox(start, safeInverse(direction), vec3(0.01f), vec3(bricks) - 0.01f);
    float depth = 0.0f;
    float t = span.enter;
    while (t < span.leave) {
        float stride = min(1.0f + 0.4f * t, span.leave - t);
        depth += stride * load(mean, denseIndex(bricks, ivec3(start + (t + 0.5f * stride) * direction)));
        t += stride + 1e-3f;
    }
    return depth * float(BRICK);
}

// The share of the sky that each node of a coarse lattice sees through the smoke. `first` and `spacing` are in bricks.
BRANCHING_KERNEL void findSkyLight(ivec3 node, ivec3 size, float first, float spacing, ivec3 bricks, Field mean,
                                   WRITES Field sky) {
    vec3 start = first + spacing * vec3(node);
    float open = 0.0f;
    for (int i = 0; i < 9; i++) {
        vec3 across = vec3(float(i % 3 - 1), 0.0f, float(i / 3 - 1));
        vec3 direction = normalize(across + vec3(0.0f, (i & 1) == 1 ? 0.3f : 1.4f, 0.0f));
        // Light that is scattered on the way is not lost, so this falls far more slowly than the transmittance.
        open += 1.0f / (1.0f + depthTowards(start, direction, bricks, mean));
    }
    store(sky, denseIndex(size, node), open / 9.0f);
}

// Henyey and Greenstein's phase function, scaled to average 1.
DEVICE float phaseOf(float cosine, float anisotropy) {
    float spread = 1.0f + anisotropy * (anisotropy - 2.0f * cosine);
    return (1.0f - anisotropy * anisotropy) / (spread * sqrt(spread));
}

// For each voxel: the light of the brightest flame, and the optical depth of smoke of density 1.
struct Scales {
    float cellSize, perFlame, perDensity;
};

// Each voxel gets its extinction, and in xyz the light that it gives off and scatters towards the eye. Multiple
// scattering is imitated by a second, weaker light that the smoke blocks less (Wrenninge, Kulla and Lundqvist 2013).
// Marching reads voxels up to `reach` bricks beyond those next to smoke.
BRANCHING_KERNEL void lightVoxels(ivec3 voxel, Grid grid, ivec3 bricks, Scales scales, int reach, vec3 eye,
                                  Lights lights, Lattice shadowLattice, Lattice skyLattice, int obstacleCount,
                                  IntField obstacleWords, Vec4Field obstacleVectors, Tint tint, StateField first,
                                  StateField second, StateField third, Vec4Field image, StateField density,
                                  StateField flame, Vec4Field ramp, Vec4Field fireLight, IntField gaps,
                                  Field extinction, Field shadow, Field sky, WRITES Vec4Field lit) {
    if (load(gaps, denseIndex(bricks, brickOf(voxel))) > 1 + reach) return;
    int at = denseIndex(grid.size + 2, voxel);
    float amount = load(extinction, at);
    if (amount == 0.0f) {
        store(lit, at, vec4(0.0f));
        return;
    }
    vec3 point = (vec3(voxel) - 0.5f) * scales.cellSize;
    float depth = sampleLattice(shadow, shadowLattice, point);
    vec3 sight = point - eye;
    float cosine = dot(lights.towardsKey, sight) * inversesqrt(dot(sight, sight) + 1e-20f);
    float direct = 0.6f * phaseOf(cosine, 0.2f) * exp(-depth) + 0.1f / (1.0f + depth * (0.3f + 0.1f * depth));
    float unblocked = mix(0.06f, 1.0f,
                          keyPastObstacles(obstaclesOf(obstacleCount, obstacleWords, obstacleVectors), -1, point,
                                           lights.towardsKey, 1, 0));
    vec3 light = lights.key * (direct * unblocked) + lights.sky * sampleLattice(sky, skyLattice, point);

    int cell = indexOf(grid, clamp(voxel - 1, ivec3(0), grid.size - 1));
    vec3 albedo = tint.plain;
    if (tint.source != PLAIN) {
        vec3 values = vec3(load(first, cell), load(second, cell), load(third, cell));
        albedo = tint.source == DYED ? dyeColour(values, load(density, cell))
                                     : imageAt(tint, image, grid, scales.cellSize, point + values);
    }
    if (scales.perFlame == 0.0f) {
        store(lit, at, vec4(albedo * light * amount, amount));
        return;
    }
    light += vec3(sampleLatticeVectors(fireLight, skyLattice, point));
    float scattering = min(amount, load(density, cell) * scales.perDensity);
    store(lit, at, vec4(albedo * light * scattering + scales.perFlame * rampAt(ramp, load(flame, cell)), amount));
}
