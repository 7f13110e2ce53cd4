// Averages frames, and turns linear light into sRGB bytes.
#include "common/view.cuh"

// The running mean of the colour and alpha planes. `weight` is 1/2 for the second frame, 1/3 for the third, and so on.
KERNEL void accumulate(int i, float weight, Field frame, UPDATES Field mean) {
    store(mean, i, mix(load(mean, i), load(frame, i), weight));
}

// Leaves all but the highlights as they are, so that a colour in the scene file is the colour in the picture.
DEVICE float toneMapped(float light, float knee) {
    float excess = max(light - knee, 0.0f);
    return clamp(light, 0.0f, knee) + (1.0f - knee) * (1.0f - exp(-excess / (1.0f - knee)));
}

DEVICE int encoded(float light, float dither) {
    float curve = 1.055f * exp(log(max(light, 1e-3f)) / 2.4f) - 0.055f;
    return int(clamp(select(light < 0.0031308f, 12.92f * light, curve) * 255.0f + dither, 0.0f, 255.0f));
}

// Bytes in the order red, green, blue, alpha; the top row first. Dither hides the steps in dark gradients.
KERNEL void develop(ivec2 pixel, View view, float exposure, float knee, Field frame, WRITES IntField picture) {
    int at = pixelIndex(view, pixel);
    vec3 light = exposure * loadPlanes(frame, at, planeSize(view));
    float dither = ditherAt(pixel, 0);
    int rgb = encoded(toneMapped(light.x, knee), dither) | encoded(toneMapped(light.y, knee), dither) << 8 |
              encoded(toneMapped(light.z, knee), dither) << 16;
    store(picture, at, int(uint(rgb) | 0xff000000u));
}
