#pragma once
#include "common/lattice.cuh"

// The ground is a pool of light, `width` metres wide around `centre`. Its light is kept in a map of `texels` a side.
struct Ground {
    vec3 centre, albedo;
    float width;
    int texels;
    bool shown;
};

// How much of the ground shows through the background, by the squared distance from the middle of the pool to its rim.
DEVICE float poolAt(float squared) { return smoothstep(1.0f, 0.0f, squared) / (1.0f + 9.0f * squared); }

// The background darkens overhead.
DEVICE vec3 backdropTowards(vec3 background, vec3 direction) {
    return background * (1.0f - 0.7f * smoothstep(-0.15f, 0.35f, direction.y));
}

// Matte paint under a faint varnish, lit by the key light, the sky, and the light that the ground throws back.
DEVICE vec3 shadeSurface(vec3 albedo, vec3 normal, vec3 direction, Lights lights, Ground ground, float key,
                         float open) {
    vec3 direct = lights.key * (key * max(dot(normal, lights.towardsKey), 0.0f));
    vec3 bounce = ground.albedo * (lights.key * lights.towardsKey.y + lights.sky) * select(ground.shown, 0.5f, 0.1f);
    vec3 ambient = mix(bounce, lights.sky, 0.5f + 0.5f * normal.y) * open;
    vec3 halfway = lights.towardsKey - direction;
    float glint = exp(45.0f * (dot(normal, halfway) * inversesqrt(dot(halfway, halfway) + 1e-12f) - 1.0f));
    float grazing = 1.0f + min(dot(normal, direction), 0.0f);
    float fresnel = 0.03f + 0.5f * grazing * grazing * grazing * grazing;
    return albedo * (direct + ambient) + 0.14f * glint * direct + fresnel * ambient;
}

DEVICE float sampleSquare(Field f, int at, int stride, float x, float y) {
    vec3 pair = mix(loadPair(f, at), loadPair(f, at + stride), y);
    return mix(pair.x, pair.y, x);
}

// Bilinear, in three square planes of `texels` a side.
DEVICE vec3 sampleMap(Field map, int texels, float x, float y) {
    int at = int(x) + int(y) * texels;
    float across = x - float(int(x));
    float down = y - float(int(y));
    return vec3(sampleSquare(map, at, texels, across, down),
                sampleSquare(map, at + texels * texels, texels, across, down),
                sampleSquare(map, at + 2 * texels * texels, texels, across, down));
}
