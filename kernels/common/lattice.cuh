#pragma once
#include "common/view.cuh"

// The renderer's volumes are dense boxes of values, with x varying fastest.

DEVICE int denseIndex(ivec3 size, ivec3 node) { return node.x + size.x * (node.y + size.y * node.z); }

// Voxels are the cells with one more layer around them, so the centre of cell 0 is at voxel 1. Bricks group them, for
// skipping empty space.
const int BRICK = 4;
DEVICE ivec3 brickOf(ivec3 voxel) { return ivec3(voxel.x >> 2, voxel.y >> 2, voxel.z >> 2); }

// Trilinear, at a position in nodes, clamped to the box. Every side has at least two nodes.
DEVICE float sampleDense(Field f, ivec3 size, vec3 position) {
    vec3 inside = clamp(position, vec3(0.0f), vec3(size - 1));
    ivec3 node = min(ivec3(inside), size - 2);
    vec3 t = inside - vec3(node);
    int low = denseIndex(size, node);
    int high = low + size.x * size.y;
    float front =
        mix(mix(load(f, low), load(f, low + 1), t.x), mix(load(f, low + size.x), load(f, low + size.x + 1), t.x), t.y);
    float back = mix(mix(load(f, high), load(f, high + 1), t.x),
                     mix(load(f, high + size.x), load(f, high + size.x + 1), t.x), t.y);
    return mix(front, back, t.z);
}

// A box of nodes laid over the world by an affine map.
struct Lattice {
    ivec3 size;
    vec3 rowX, rowY, rowZ, offset;
};

DEVICE vec3 placeIn(Lattice lattice, vec3 world) {
    return vec3(dot(lattice.rowX, world), dot(lattice.rowY, world), dot(lattice.rowZ, world)) + lattice.offset;
}

DEVICE float sampleLattice(Field f, Lattice lattice, vec3 world) {
    return sampleDense(f, lattice.size, placeIn(lattice, world));
}

DEVICE vec4 sampleDenseVectors(Vec4Field f, ivec3 size, vec3 position) {
    vec3 inside = clamp(position, vec3(0.0f), vec3(size - 1));
    ivec3 node = min(ivec3(inside), size - 2);
    return loadTrilinear(f, denseIndex(size, node), size.x, size.x * size.y, inside - vec3(node));
}

DEVICE vec4 sampleLatticeVectors(Vec4Field f, Lattice lattice, vec3 world) {
    return sampleDenseVectors(f, lattice.size, placeIn(lattice, world));
}

// `key` is the radiance of white paper that faces the key light, and `sky` that of the sky.
struct Lights {
    vec3 towardsKey, key, sky;
};
