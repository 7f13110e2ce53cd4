// Draws particles as small balls, coloured by their speed. Each pixel keeps the nearest in one word: its nearness, and
// below that six bits of speed and four of shade.
#include "common/particles.cuh"
#include "common/ramp.cuh"

// With `onPlan` the particles are those of shallow water, and float at its level. `radius` is in cells.
BRANCHING_KERNEL void placeDots(int i, View view, Grid grid, float cellSize, float radius, float fastest, bool onPlan,
                                Field level, int capacity, Field particles, UPDATES IntField dots) {
    vec3 place = loadTriple(particles, capacity, PLACE, i);
    if (!isAlive(place)) return;
    vec3 point = onPlan ? vec3(place.x * cellSize, load(level, indexOf(grid, ivec3(place))), place.y * cellSize)
                        : metresOf(grid, cellSize, place);
    vec3 centre = pixelOf(view, point);
    float depth = centre.z;
    if (depth < cellSize || dot(centre, centre) > 1e9f) return;
    float pixels = clamp(radius * cellSize / (depth * length(view.right)), 0.6f, 8.0f);
    int speed = int(min(length(loadTriple(particles, capacity, VELOCITY, i)) / fastest, 1.0f) * 63.0f);
    int word = (floatBitsToInt(inversesqrt(dot(point - view.eye, point - view.eye))) >> 10 << 10) | speed << 4;
    for (int y = max(int(centre.y - pixels), 0); y <= min(int(centre.y + pixels), view.height - 1); y++) {
        for (int x = max(int(centre.x - pixels), 0); x <= min(int(centre.x + pixels), view.width - 1); x++) {
            vec3 offset = (vec3(float(x), float(y), depth) - centre) / pixels;
            if (dot(offset, offset) >= 1.0f) continue;
            float shade =
                clamp(0.7f * sqrt(1.0f - dot(offset, offset)) - 0.35f * offset.x - 0.55f * offset.y, 0.0f, 1.0f);
            maxAtomically(dots, pixelIndex(view, ivec2(x, y)), word | int(15.0f * shade));
        }
    }
}

// It leaves the words at zero.
BRANCHING_KERNEL void drawDots(ivec2 pixel, View view, Vec4Field ramp, UPDATES IntField dots, UPDATES Field frame) {
    int at = pixelIndex(view, pixel);
    int word = load(dots, at);
    if (word == 0) return;
    store(dots, at, 0);
    float depth = 1.0f / intBitsToFloat(word);
    if (depth < loadDepth(frame, view, at))
        storePixel(frame, view, at, rampAt(ramp, float((word >> 4) & 63) / 63.0f) * (0.3f + 0.05f * float(word & 15)),
                   1.0f, depth);
}
