#pragma once
#include "common/grid.cuh"

const int PLAIN = 0;
const int DYED = 1;
const int TEXTURED = 2;

// Where smoke gets its colour. Three fields go with it: the dye's channels, or the texture's two offsets. The image
// is `width` by `height`, its top row first, and repeats.
struct Tint {
    int source, width, height;
    vec3 plain;
};

DEVICE vec3 dyeColour(vec3 dye, float density) { return clamp(dye / max(density, 1e-6f), vec3(0.0f), vec3(1.0f)); }

// The image has one more column and row, which repeat the first.
DEVICE vec3 imageAt(Tint tint, Vec4Field image, Grid grid, float cellSize, vec3 metres) {
    vec3 share = clamp(metres / (vec3(grid.size) * cellSize), vec3(-1e4f), vec3(1e4f));
    vec3 place = vec3(share.x, -share.y, 0.0f) - vec3(0.5f / float(tint.width), 0.5f / float(tint.height), 0.0f);
    place = (place - floor(place)) * 0.99999f * vec3(float(tint.width), float(tint.height), 0.0f);
    ivec3 texel = ivec3(place);
    return vec3(loadTrilinear(image, texel.x + texel.y * (tint.width + 1), tint.width + 1, 0, place - vec3(texel)));
}
