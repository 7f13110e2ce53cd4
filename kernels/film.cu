// Averages frames, and turns linear light into sRGB bytes.
#include "common/view.cuh"

// The running mean of the colour and alpha planes. `weight` is 1 for the first frame, 1/2 for the second, and so on.
KERNEL void accumulate(int i, float weight, Field frame, UPDATES Field mean) {
    store(mean, i, select(weight < 1.0f, mix(load(mean, i), load(frame, i), weight), load(frame, i)));
}

// Leaves all but the highlights as they are, so that a colour in the scene file is the colour in the picture.
DEVICE float toneMapped(float light) {
    const float KNEE = 0.5f;
    float excess = max(light - KNEE, 0.0f);
    return clamp(light, 0.0f, KNEE) + (1.0f - KNEE) * (1.0f - exp(-excess / (1.0f - KNEE)));
}

DEVICE int encoded(float light, float dither) {
    float curve = 1.055f * exp(log(max(light, 1e-3f)) / 2.4f) - 0.055f;
    return int(clamp(select(light < 0.0031308f, 12.92f * light, curve) * 255.0f + dither, 0.0f, 255.0f));
}

// Bytes in the order red, green, blue, alpha; the top row first. Dither hides the steps in dark gradients.
KERNEL void develop(ivec2 pixel, View view, float exposure, Field frame, WRITES IntField picture) {
    int at = pixelIndex(view, pixel);
    vec3 light = exposure * loadPlanes(frame, at, planeSize(view));
    float dither = ditherAt(pixel, 0);
    int rgb = encoded(toneMapped(light.x), dither) | encoded(toneMapped(light.y), dither) << 8 |
              encoded(toneMapped(light.z), dither) << 16;
    store(picture, at, int(uint(rgb) | 0xff000000u));
}
