#pragma once
#include "common/noise.cuh"

const float FAR_AWAY = 1e30f;

// A pinhole camera. The ray through the point (x, y) of the picture runs along corner + x right + y down.
struct View {
    vec3 eye, corner, right, down;
    int width, height, seed;
};

DEVICE vec3 rayThrough(View view, ivec2 pixel) {
    return normalize(view.corner + float(pixel.x) * view.right + float(pixel.y) * view.down);
}

// A frame is five planes of floats: linear red, green and blue, premultiplied; alpha; and the distance along the ray.
DEVICE int pixelIndex(View view, ivec2 pixel) { return pixel.x + pixel.y * view.width; }
DEVICE int planeSize(View view) { return view.width * view.height; }

DEVICE vec3 loadPlanes(Field planes, int at, int size) {
    return vec3(load(planes, at), load(planes, at + size), load(planes, at + 2 * size));
}
DEVICE void storePlanes(Field planes, int at, int size, vec3 value) {
    store(planes, at, value.x);
    store(planes, at + size, value.y);
    store(planes, at + 2 * size, value.z);
}

DEVICE float loadAlpha(Field frame, View view, int at) { return load(frame, at + 3 * planeSize(view)); }
DEVICE float loadDepth(Field frame, View view, int at) { return load(frame, at + 4 * planeSize(view)); }

DEVICE void storePixel(Field frame, View view, int at, vec3 colour, float alpha, float depth) {
    storePlanes(frame, at, planeSize(view), colour);
    store(frame, at + 3 * planeSize(view), alpha);
    store(frame, at + 4 * planeSize(view), depth);
}

// In [0, 1), and evenly spread over any few neighbouring pixels and seeds: the R2 sequence (Roberts 2018).
DEVICE float ditherAt(ivec2 pixel, int seed) {
    uint bits = uint(pixel.x) * 3242174889u + uint(pixel.y) * 2447445414u + uint(seed) * 2654435769u;
    return float(int(bits >> 8)) / 16777216.0f;
}

// The stretch of a ray that lies in a box. It is empty if `leave` is not past `enter`.
struct Span {
    float enter, leave;
};

DEVICE float safeInverse(float value) { return 1.0f / select(abs(value) > 1e-12f, value, 1e-12f); }
DEVICE vec3 safeInverse(vec3 v) { return vec3(safeInverse(v.x), safeInverse(v.y), safeInverse(v.z)); }

DEVICE Span spanInBox(vec3 origin, vec3 inverseDirection, vec3 low, vec3 high) {
    vec3 a = (low - origin) * inverseDirection;
    vec3 b = (high - origin) * inverseDirection;
    vec3 first = min(a, b);
    vec3 last = max(a, b);
    Span span = {max(max(first.x, first.y), max(first.z, 0.0f)), min(last.x, min(last.y, last.z))};
    return span;
}

// Where a point shows, in pixels, with its distance in front of the camera as z.
DEVICE vec3 pixelOf(View view, vec3 point) {
    vec3 forward = cross(view.right, view.down);
    float depth = dot(point - view.eye, forward) / dot(view.corner, forward);
    vec3 inPlane = ((point - view.eye) * safeInverse(depth) - view.corner) / dot(view.right, view.right);
    return vec3(dot(inPlane, view.right), dot(inPlane, view.down), depth);
}
