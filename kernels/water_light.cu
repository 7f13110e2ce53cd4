// Readies a liquid for drawing, and follows the key light through it to the floor, which gives its shadow and its
// caustics.
#include "common/grid.cuh"
#include "common/water.cuh"

// Within a solid the surface is that of the liquid beside it, so that the two meet with no gap.
BRANCHING_KERNEL void gatherSurface(ivec3 voxel, Grid grid, float cellSize, Field openness, Field phi,
                                    WRITES Field surface) {
    ivec3 cell = clamp(voxel - 1, ivec3(0), grid.size - 1);
    float distance = load(phi, indexOf(grid, cell));
    for (int reach = 1; reach <= 2 && load(openness, indexOf(grid, cell)) == SOLID; reach++) {
        float total = 0.0f;
        float weights = 0.0f;
        for (int i = 0; i < 27; i++) {
            ivec3 offset = ivec3(i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1);
            int other = indexOf(grid, clamp(cell + reach * offset, ivec3(0), grid.size - 1));
            float weight = load(openness, other) * (offset.y == 0 ? 1.0f : 0.05f);
            total += weight * load(phi, other);
            weights += weight;
        }
        if (weights == 0.0f) continue;
        distance = total / weights;
        break;
    }
    store(surface, denseIndex(grid.size + 2, voxel), distance / cellSize);
}

// The same from a height over the plan of shallow water.
KERNEL void gatherHeights(ivec3 voxel, ivec3 voxels, Grid plan, float cellSize, Field heights, WRITES Field surface) {
    float height = load(heights, indexOf(plan, clamp(ivec3(voxel.x - 1, voxel.z - 1, 0), ivec3(0), plan.size - 1)));
    store(surface, denseIndex(voxels, voxel), float(voxel.y) - 0.5f - height / cellSize);
}

DEVICE bool changesSign(Field values, ivec3 voxels, ivec3 brick) {
    ivec3 first = brick * BRICK;
    ivec3 last = min(first + BRICK, voxels - 1);
    float lowest = 1.0f;
    float highest = -1.0f;
    for (int z = first.z; z <= last.z; z++) {
        for (int y = first.y; y <= last.y; y++) {
            for (int x = first.x; x <= last.x; x++) {
                lowest = min(lowest, load(values, denseIndex(voxels, ivec3(x, y, z))));
                highest = max(highest, load(values, denseIndex(voxels, ivec3(x, y, z))));
            }
        }
    }
    // With a margin, so that no step passes a whole thin sheet and lands in a brick that is skipped.
    return lowest < 0.5f && highest > -0.5f;
}

BRANCHING_KERNEL void markSurfaceBricks(ivec3 brick, Water water, Field surface, Field land, WRITES IntField gaps) {
    bool crossed =
        changesSign(surface, water.voxels, brick) || (water.hasLand && changesSign(land, water.voxels, brick));
    store(gaps, denseIndex(water.bricks, brick), crossed ? 0 : FARTHEST_GAP);
}

const float PHOTON = 65536.0f;

DEVICE void deposit(Scatter photons, Floor map, ivec2 texel, vec3 light) {
    if (min(texel.x, texel.y) >= 0 && max(texel.x, texel.y) < map.texels)
        scatter(photons, 4 * (texel.x + texel.y * map.texels), vec4(PHOTON * light, 0.0f));
}

// One ray of the key light for each texel, aimed at it, and counted where it lands.
BRANCHING_KERNEL void castPhotons(ivec2 texel, Floor map, Water water, vec3 towardsKey, Field surface, Field land,
                                  IntField gaps, UPDATES Scatter photons) {
    vec3 direction = -towardsKey;
    vec3 origin = map.corner + map.spacing * vec3(float(texel.x), 0.0f, float(texel.y)) +
                  towardsKey * (float(water.voxels.y) * water.cellSize / towardsKey.y);
    vec3 light = vec3(1.0f);
    bool wet = false;
    for (int events = 0; events < 6; events++) {
        float reach = direction.y < 0.0f ? -origin.y / direction.y : FAR_AWAY;
        Crossing crossing = findCrossing(water, surface, land, gaps, wet, origin, direction, reach);
        float t = crossing.kind == NOTHING ? reach : crossing.after;
        if (t >= FAR_AWAY) return;
        if (wet) light *= transmittanceOver(water, t);
        if (crossing.kind == NOTHING || crossing.kind == LAND) {
            vec3 place = clamp(texelAt(map, origin + t * direction), vec3(-9.0f), vec3(9999.0f));
            vec3 share = place - floor(place);
            ivec3 corner = ivec3(floor(place));
            deposit(photons, map, ivec2(corner.x, corner.y), light * ((1.0f - share.x) * (1.0f - share.y)));
            deposit(photons, map, ivec2(corner.x + 1, corner.y), light * (share.x * (1.0f - share.y)));
            deposit(photons, map, ivec2(corner.x, corner.y + 1), light * ((1.0f - share.x) * share.y));
            deposit(photons, map, ivec2(corner.x + 1, corner.y + 1), light * (share.x * share.y));
            return;
        }
        vec3 normal = normalAt(water, surface, crossing.kind, wet, origin + t * direction, direction);
        vec4 onward = refracted(water, wet, direction, normal);
        origin += direction * (onward.w == 1.0f ? crossing.before : t);
        direction = onward.w == 1.0f ? mirrored(direction, normal) : vec3(onward);
        light *= onward.w == 1.0f ? 1.0f : 1.0f - onward.w;
        wet = wet == (onward.w == 1.0f);
    }
}

// Three planes: the light that a white floor would give off at each texel.
BRANCHING_KERNEL void lightFloor(ivec2 texel, Floor map, Water water, Lights lights, int obstacleCount,
                                 IntField obstacleWords, Vec4Field obstacleVectors, Field land, IntField photons,
                                 WRITES Field floorLight) {
    vec3 key = vec3(0.0f);
    for (int i = 0; i < 25; i++) {
        int at = 4 * (clamp(texel.x + i % 5 - 2, 0, map.texels - 1) +
                      clamp(texel.y + i / 5 - 2, 0, map.texels - 1) * map.texels);
        key += vec3(ivec3(load(photons, at), load(photons, at + 1), load(photons, at + 2))) *
               ((3.0f - abs(float(i % 5 - 2))) * (3.0f - abs(float(i / 5 - 2))));
    }
    key *= 1.0f / (81.0f * PHOTON);
    vec3 point = map.corner + map.spacing * vec3(float(texel.x), 0.0f, float(texel.y));
    vec3 voxel = voxelAt(water, point);
    bool overLand = water.hasLand && min(voxel.x, voxel.z) > 0.5f && voxel.x < float(water.voxels.x) - 1.5f &&
                    voxel.z < float(water.voxels.z) - 1.5f;
    if (overLand) point.y = max(-sampleDense(land, water.voxels, voxel), 0.0f) * water.cellSize;
    Obstacles obstacles = obstaclesOf(obstacleCount, obstacleWords, obstacleVectors);
    // Light that the liquid scatters fills in its shadow.
    key = min(key, vec3(3.0f)) + 0.25f * water.tint * max(1.0f - key, vec3(0.0f));
    vec3 light =
        lights.key * key * (lights.towardsKey.y * keyPastObstacles(obstacles, -1, point, lights.towardsKey, 4, 1)) +
        lights.sky * skyPastObstacles(obstacles, -1, point, vec3(0.0f, 1.0f, 0.0f), 4, 1);
    float rim = smoothstep(1.0f, 10.0f, float(min(min(texel.x, texel.y), map.texels - 1 - max(texel.x, texel.y))));
    storePlanes(floorLight, texel.x + texel.y * map.texels, map.texels * map.texels,
                mix(lights.key * lights.towardsKey.y + lights.sky, light, rim));
}
