// Finds the lamps of common/fire.cuh, and the light that they cast into the smoke.
#include "common/fire.cuh"
#include "common/grid.cuh"
#include "common/ramp.cuh"

// The light that each brick gives off, less what the smoke around it holds in.
BRANCHING_KERNEL void gatherFlames(ivec3 brick, ivec3 bricks, Grid grid, float cellSize, Lattice skyLattice,
                                   IntField gaps, StateField flame, Field sky, Vec4Field ramp, WRITES Vec4Field glow) {
    vec3 light = vec3(0.0f);
    if (load(gaps, denseIndex(bricks, brick)) == 0) {
        ivec3 first = max(brick * BRICK - 1, ivec3(0));
        ivec3 end = min(brick * BRICK + BRICK - 1, grid.size);
        for (int z = first.z; z < end.z; z++) {
            for (int y = first.y; y < end.y; y++) {
                for (int x = first.x; x < end.x; x++) {
                    float burning = load(flame, indexOf(grid, ivec3(x, y, z)));
                    if (burning > 0.0f) light += rampAt(ramp, burning);
                }
            }
        }
        light *= sampleLattice(sky, skyLattice, (vec3(brick * BRICK) + 1.0f) * cellSize);
    }
    store(glow, denseIndex(bricks, brick), vec4(light, light.x + light.y + light.z));
}

// `strength` turns the sum of a cell's ramp colours into an intensity.
BRANCHING_KERNEL void placeLamps(int lamp, ivec3 bricks, float cellSize, float strength, Vec4Field glow,
                                 WRITES Vec4Field lamps) {
    ivec3 part = ivec3(lamp % LAMPS_ACROSS, lamp / LAMPS_ACROSS % LAMPS_ACROSS, lamp / (LAMPS_ACROSS * LAMPS_ACROSS));
    ivec3 first = part * bricks / LAMPS_ACROSS;
    ivec3 end = (part + 1) * bricks / LAMPS_ACROSS;
    vec4 total = vec4(0.0f);
    vec4 moments = vec4(0.0f);
    for (int z = first.z; z < end.z; z++) {
        for (int y = first.y; y < end.y; y++) {
            for (int x = first.x; x < end.x; x++) {
                vec4 light = load(glow, denseIndex(bricks, ivec3(x, y, z)));
                vec3 place = vec3(ivec3(x, y, z) * BRICK) + 1.0f;
                total = total + light;
                moments = moments + vec4(place, dot(place, place)) * light.w;
            }
        }
    }
    moments = moments * (1.0f / max(total.w, 1e-20f));
    float spread = max(moments.w - dot(vec3(moments), vec3(moments)), 0.0f) + float(BRICK * BRICK);
    store(lamps, 2 * lamp, vec4(vec3(moments) * cellSize, total.w > 0.0f ? spread * cellSize * cellSize : 0.0f));
    store(lamps, 2 * lamp + 1, total * strength);
}

// At the nodes of the sky's lattice. `first` and `spacing` are in bricks. The smoke halfway to a lamp stands for all
// between.
BRANCHING_KERNEL void findFireLight(ivec3 node, ivec3 size, float first, float spacing, ivec3 bricks, float cellSize,
                                    Field mean, Vec4Field lamps, WRITES Vec4Field fireLight) {
    vec3 point = ((first + spacing * vec3(node)) * float(BRICK) - 0.5f) * cellSize;
    vec3 light = vec3(0.0f);
    for (int i = 0; i < LAMPS; i++) {
        vec4 place = load(lamps, 2 * i);
        if (place.w == 0.0f) continue;
        vec3 towards = vec3(place) - point;
        vec3 halfway = clamp((point + 0.5f * towards) / (cellSize * float(BRICK)), vec3(0.0f), vec3(bricks - 1));
        float depth = load(mean, denseIndex(bricks, ivec3(halfway))) * length(towards) / cellSize;
        light += vec3(load(lamps, 2 * i + 1)) * (0.5f / ((dot(towards, towards) + place.w) * (1.0f + 0.3f * depth)));
    }
    store(fireLight, denseIndex(size, node), vec4(light, 0.0f));
}
