#pragma once

const int RAMP_COLOURS = 64;

// The colour at a share from 0 to 1 of a ramp.
DEVICE vec3 rampAt(Vec4Field ramp, float share) {
    float place = clamp(share, 0.0f, 0.9999f) * float(RAMP_COLOURS - 1);
    return vec3(mix(load(ramp, int(place)), load(ramp, int(place) + 1), place - floor(place)));
}
