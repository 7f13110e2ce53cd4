// Averages frames, lets bright light bloom, and turns linear light into sRGB bytes.
#include "common/view.cuh"

KERNEL void copyFrame(int i, Field source, WRITES Field frame) { store(frame, i, load(source, i)); }

// The running mean of the colour and alpha planes. `weight` is 1/2 for the second frame, 1/3 for the third, and so on.
KERNEL void accumulate(int i, float weight, Field frame, UPDATES Field mean) {
    store(mean, i, mix(load(mean, i), load(frame, i), weight));
}

// Bloom is worked out in a small picture, so it looks the same at any size.
struct Bloom {
    int width, height;
    float strength;
};

BRANCHING_KERNEL void shrinkHighlights(ivec2 texel, View view, Bloom bloom, float exposure, Field frame,
                                       WRITES Vec4Field small) {
    vec3 total = vec3(0.0f);
    for (int i = 0; i < 9; i++) {
        int x = (6 * texel.x + 2 * (i % 3) + 1) * view.width / (6 * bloom.width);
        int y = (6 * texel.y + 2 * (i / 3) + 1) * view.height / (6 * bloom.height);
        vec3 light = exposure * loadPlanes(frame, x + y * view.width, planeSize(view));
        total += light * smoothstep(0.4f, 1.4f, max(light.x, max(light.y, light.z)));
    }
    store(small, texel.x + texel.y * bloom.width, vec4(total / 9.0f, 0.0f));
}

// A sharp core with long skirts, as a lens has.
BRANCHING_KERNEL void blurHighlights(ivec2 texel, Bloom bloom, bool down, Vec4Field source, WRITES Vec4Field result) {
    const int REACH = 20;
    int along = down ? texel.y : texel.x;
    int at = texel.x + texel.y * bloom.width;
    vec4 total = vec4(0.0f);
    for (int i = max(-REACH, -along); i <= min(REACH, (down ? bloom.height : bloom.width) - 1 - along); i++) {
        float window = 1.0f - float(i * i) / float(REACH * REACH);
        total =
            total + load(source, at + i * (down ? bloom.width : 1)) * (window * window / (1.0f + 0.04f * float(i * i)));
    }
    store(result, at, total * 0.088f);
}

// Stretches the small picture to the full width, in planes, so that `develop` has only to blend two rows.
BRANCHING_KERNEL void widenHighlights(ivec2 place, View view, Bloom bloom, Vec4Field small, WRITES Field rows) {
    float x = clamp((float(place.x) + 0.5f) * float(bloom.width) / float(view.width) - 0.5f, 0.0f,
                    float(bloom.width) - 1.001f);
    int at = int(x) + place.y * bloom.width;
    storePlanes(rows, place.x + place.y * view.width, view.width * bloom.height,
                bloom.strength * vec3(mix(load(small, at), load(small, at + 1), x - floor(x))));
}

// Leaves all but the highlights as they are, so that a colour in the scene file is the colour in the picture.
DEVICE float toneMapped(float light, float knee) {
    float excess = max(light - knee, 0.0f);
    return clamp(light, 0.0f, knee) +
           (1.0f - knee) * excess * inversesqrt(excess * excess + (1.0f - knee) * (1.0f - knee));
}

// The sRGB curve, as a polynomial in the fourth root that is good to a tenth of a level.
DEVICE int encoded(float light, float dither) {
    float root = sqrt(sqrt(light));
    float curve = -0.0652814f + root * (0.2004953f + root * (1.1120723f + root * (-0.3248497f + root * 0.0775635f)));
    return int(clamp(select(light < 0.0031308f, 12.92f * light, curve) * 255.0f + dither, 0.0f, 255.0f));
}

// Bytes in the order red, green, blue, alpha; the top row first. Dither hides the steps in dark gradients. Alpha is
// straight, as PNG has it, so a glow needs as much of it as it has light.
KERNEL void develop(ivec2 pixel, View view, float exposure, float knee, bool transparent, Bloom bloom, Field rows,
                    Field frame, WRITES IntField picture) {
    int at = pixelIndex(view, pixel);
    float y = clamp((float(pixel.y) + 0.5f) * float(bloom.height) / float(view.height) - 0.5f, 0.0f,
                    float(bloom.height) - 1.001f);
    int row = pixel.x + int(y) * view.width;
    int plane = view.width * bloom.height;
    vec3 glow = mix(loadPlanes(rows, row, plane), loadPlanes(rows, row + view.width, plane), y - float(int(y)));
    vec3 light = exposure * loadPlanes(frame, at, planeSize(view)) + float(bloom.strength > 0.0f) * glow;
    float alpha = clamp(max(max(loadAlpha(frame, view, at), float(!transparent)), max(light.x, max(light.y, light.z))),
                        1e-6f, 1.0f);
    light *= 1.0f / alpha;
    float dither = ditherAt(pixel, 0);
    int rgb = encoded(toneMapped(light.x, knee), dither) | encoded(toneMapped(light.y, knee), dither) << 8 |
              encoded(toneMapped(light.z, knee), dither) << 16;
    store(picture, at, int(uint(rgb) | uint(int(alpha * 255.0f + 0.5f)) << 24));
}

// A Gaussian blur of `sigma` pixels. With a finite `tolerance` it is a bilateral filter (Tomasi and Manduchi 1998):
// pixels that differ by more than that share of their brightness do not mix, so edges stay sharp.
BRANCHING_KERNEL void smoothFrame(ivec2 pixel, View view, float sigma, float tolerance, Field frame,
                                  WRITES Field result) {
    int at = pixelIndex(view, pixel);
    int reach = int(2.5f * sigma + 0.5f);
    vec3 own = loadPlanes(frame, at, planeSize(view));
    float allowed = tolerance * (length(own) + 0.02f);
    vec4 total = vec4(0.0f);
    float weights = 0.0f;
    for (int y = max(-reach, -pixel.y); y <= min(reach, view.height - 1 - pixel.y); y++) {
        for (int x = max(-reach, -pixel.x); x <= min(reach, view.width - 1 - pixel.x); x++) {
            int other = at + x + y * view.width;
            vec3 colour = loadPlanes(frame, other, planeSize(view));
            float weight = exp(-0.5f * (float(x * x + y * y) / (sigma * sigma) +
                                        dot(colour - own, colour - own) / (allowed * allowed)));
            total = total + vec4(colour, loadAlpha(frame, view, other)) * weight;
            weights += weight;
        }
    }
    storePixel(result, view, at, vec3(total) / weights, total.w / weights, loadDepth(frame, view, at));
}
