#pragma once
#include "common/lattice.cuh"

// A fire lights its surroundings as a few lamps, each the whole light of one part of the domain, placed at that light's
// centre. They move smoothly with the flames and so do not flicker, as point samples would (Crane et al. 30.3.1). A
// lamp is two vectors: its place, with its squared radius in w, and its intensity.
const int LAMPS_ACROSS = 3;
const int LAMPS = LAMPS_ACROSS * LAMPS_ACROSS * LAMPS_ACROSS;

// The radiance of white paper that faces along `normal`.
DEVICE vec3 lampLightOn(Vec4Field lamps, int lamp, vec3 point, vec3 normal) {
    vec4 place = load(lamps, 2 * lamp);
    vec3 towards = vec3(place) - point;
    float inverse = inversesqrt(dot(towards, towards) + place.w + 1e-12f);
    return vec3(load(lamps, 2 * lamp + 1)) * (max(dot(towards, normal), 0.0f) * inverse * inverse * inverse);
}

// `count` is 0 in a scene with no fire.
DEVICE vec3 fireLightOn(Vec4Field lamps, int count, vec3 point, vec3 normal) {
    vec3 light = vec3(0.0f);
    for (int i = 0; i < count; i++) {
        if (load(lamps, 2 * i).w > 0.0f) light += lampLightOn(lamps, i, point, normal);
    }
    return light;
}
