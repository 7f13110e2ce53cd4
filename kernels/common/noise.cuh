#pragma once

// Any change of the input changes about half the bits of the output.
DEVICE uint scramble(uint bits) {
    uint mixed = (bits ^ (bits >> 16)) * 0x7feb352du;
    mixed = (mixed ^ (mixed >> 15)) * 0x846ca68bu;
    return mixed ^ (mixed >> 16);
}

// In [0, 1).
DEVICE float randomAt(ivec3 point, int seed) {
    uint bits = scramble(uint(point.x) * 0x9e3779b1u + uint(point.y) * 0x85ebca77u + uint(point.z) * 0xc2b2ae3du +
                         scramble(uint(seed)));
    return float(int(bits >> 8)) / 16777216.0f;
}

// The gradient of smooth value noise whose lattice is one unit wide.
DEVICE vec3 noiseGradient(vec3 point, int seed) {
    vec3 corner = floor(point);
    vec3 t = point - corner;
    vec3 ease = t * t * (3.0f - 2.0f * t);
    vec3 slope = 6.0f * t * (1.0f - t);
    vec3 gradient = vec3(0.0f);
    for (int i = 0; i < 8; i++) {
        ivec3 side = ivec3(i & 1, (i >> 1) & 1, i >> 2);
        vec3 direction = 2.0f * vec3(side) - 1.0f;
        vec3 weight = 0.5f + direction * (ease - 0.5f);
        vec3 others = vec3(weight.y * weight.z, weight.x * weight.z, weight.x * weight.y);
        gradient += direction * slope * others * (2.0f * randomAt(ivec3(corner) + side, seed) - 1.0f);
    }
    return gradient;
}

// A swirling velocity of about unit size with no divergence (Bridson, Hourihan and Nordenstam 2007). Its three
// potentials drift apart as `phase` grows. `depth` is 0 for a flow within the xy plane.
DEVICE vec3 curlNoise(vec3 point, float phase, int seed, float depth) {
    vec3 x = noiseGradient(point + vec3(phase, 0.37f, 0.71f), 3 * seed) * depth;
    vec3 y = noiseGradient(point + vec3(0.59f, phase, 0.23f), 3 * seed + 1) * depth;
    vec3 z = noiseGradient(point + vec3(0.13f, 0.83f, phase), 3 * seed + 2);
    return vec3(z.y - y.z, (x.z - z.x), y.x - x.y);
}

// Swirls of `speed` m/s that are `size` metres wide.
struct Turbulence {
    float speed, size, phase;
    int seed;
};

DEVICE vec3 swirlAt(Turbulence turbulence, vec3 point, float depth) {
    if (turbulence.speed == 0.0f) return vec3(0.0f);
    return turbulence.speed * curlNoise(point / turbulence.size, turbulence.phase, turbulence.seed, depth);
}
