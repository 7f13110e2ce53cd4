// A 2D scene, seen face on. The view's rays start at the eye and end on the plane z = 0.
#include "common/obstacles.cuh"
#include "common/ramp.cuh"
#include "common/tint.cuh"

// In cells. It is outside the domain for the pixels around it.
DEVICE vec3 positionUnder(View view, ivec2 pixel, float cellSize) {
    vec3 direction = view.corner + float(pixel.x) * view.right + float(pixel.y) * view.down;
    return (view.eye - direction * (view.eye.z / direction.z)) * vec3(1.0f / cellSize, 1.0f / cellSize, 0.0f);
}

DEVICE bool isInDomain(Grid grid, vec3 position) {
    return min(position.x, position.y) >= 0.0f && position.x <= float(grid.size.x) && position.y <= float(grid.size.y);
}

DEVICE float sampleFlat(Field f, Grid grid, vec3 position) {
    vec3 inside = clamp(position - 0.5f, vec3(0.0f), vec3(grid.size - 1));
    ivec3 cell = ivec3(inside);
    vec3 t = inside - vec3(cell);
    int at = indexOf(grid, cell);
    return mix(mix(load(f, at), load(f, at + 1), t.x),
               mix(load(f, at + grid.strideY), load(f, at + grid.strideY + 1), t.x), t.y);
}

// The panel is the domain, a shade darker than the background.
KERNEL void drawPanel(ivec2 pixel, View view, Grid grid, float cellSize, vec3 background, WRITES Field frame) {
    vec3 position = positionUnder(view, pixel, cellSize);
    vec3 beyond = max(-position, position - vec3(grid.size));
    storePixel(frame, view, pixelIndex(view, pixel), background * select(max(beyond.x, beyond.y) > 0.0f, 1.0f, 0.6f),
               0.0f, FAR_AWAY);
}

// The smoke is a sheet of optical depth `perDensity`, and a flame glows through it. A texture fills the panel.
BRANCHING_KERNEL void drawFlatSmoke(ivec2 pixel, View view, Grid grid, float cellSize, float perDensity, float perFlame,
                                    Tint tint, StateField first, StateField second, StateField third, Vec4Field image,
                                    StateField density, StateField flame, Vec4Field ramp, UPDATES Field frame) {
    vec3 position = positionUnder(view, pixel, cellSize);
    if (!isInDomain(grid, position)) return;
    int at = pixelIndex(view, pixel);
    float amount = max(sampleFlat(density, grid, position), 0.0f);
    vec3 colour = loadPlanes(frame, at, planeSize(view));
    float alpha = 0.0f;
    if (tint.source == TEXTURED) {
        vec3 offset = vec3(sampleFlat(first, grid, position), sampleFlat(second, grid, position), 0.0f);
        colour = imageAt(tint, image, grid, cellSize, position * cellSize + offset);
        alpha = 1.0f;
    }
    if (amount > 0.0f) {
        vec3 smoke = tint.source != DYED
                         ? tint.plain
                         : dyeColour(vec3(sampleFlat(first, grid, position), sampleFlat(second, grid, position),
                                          sampleFlat(third, grid, position)),
                                     amount);
        float cover = 1.0f - exp(-perDensity * amount);
        colour = mix(colour, smoke, cover);
        alpha = max(alpha, cover);
    }
    if (perFlame > 0.0f) colour += perFlame * rampAt(ramp, sampleFlat(flame, grid, position));
    storePixel(frame, view, at, colour, alpha, FAR_AWAY);
}

BRANCHING_KERNEL void drawFlatQuantity(ivec2 pixel, View view, Grid grid, float cellSize, float low, float high,
                                       Field values, Vec4Field ramp, WRITES Field frame) {
    vec3 position = positionUnder(view, pixel, cellSize);
    if (!isInDomain(grid, position)) return;
    storePixel(frame, view, pixelIndex(view, pixel),
               rampAt(ramp, (sampleFlat(values, grid, position) - low) / (high - low)), 1.0f, FAR_AWAY);
}

// A mesh's section is known only by its cells.
BRANCHING_KERNEL void drawFlatObstacles(ivec2 pixel, View view, Grid grid, float cellSize, int obstacleCount,
                                        IntField obstacleWords, Vec4Field obstacleVectors, Field openness,
                                        WRITES Field frame) {
    vec3 position = positionUnder(view, pixel, cellSize);
    Obstacles obstacles = obstaclesOf(obstacleCount, obstacleWords, obstacleVectors);
    for (int number = 0; number < obstacleCount && isInDomain(grid, position); number++) {
        Shape shape = shapeOf(obstacles, number);
        vec3 point = position * cellSize;
        if (shape.kind == MESH
                ? length(point - shape.centre) < shape.bound + cellSize && sampleFlat(openness, grid, position) < 0.5f
                : distanceTo(shape, point) < 0.0f) {
            storePixel(frame, view, pixelIndex(view, pixel), colourOf(obstacles, number), 1.0f, FAR_AWAY);
        }
    }
}

// A liquid deepens in colour away from its surface, and pales where it moves at `fast` m/s.
BRANCHING_KERNEL void drawFlatWater(ivec2 pixel, View view, Grid grid, float cellSize, vec3 tint, float fast, Field phi,
                                    Field u, Field v, UPDATES Field frame) {
    vec3 position = positionUnder(view, pixel, cellSize);
    if (!isInDomain(grid, position)) return;
    int at = pixelIndex(view, pixel);
    float depth = -sampleFlat(phi, grid, position) / cellSize;
    float cover = smoothstep(-0.5f, 0.5f, depth * cellSize / (view.eye.z * length(view.right)));
    vec3 velocity = vec3(sampleFlat(u, grid, position + vec3(0.5f, 0.0f, 0.0f)),
                         sampleFlat(v, grid, position + vec3(0.0f, 0.5f, 0.0f)), 0.0f) /
                    fast;
    float pale =
        max(0.6f * smoothstep(1.2f, 0.0f, depth), 0.7f * dot(velocity, velocity) / (1.0f + dot(velocity, velocity)));
    vec3 water = mix(tint * mix(0.9f, 0.4f, smoothstep(0.0f, 4.5f, depth)), vec3(0.9f), pale);
    storePixel(frame, view, at, mix(loadPlanes(frame, at, planeSize(view)), water, cover), cover, FAR_AWAY);
}

// The bed of shallow water, seen from the side.
BRANCHING_KERNEL void drawFlatLand(ivec2 pixel, View view, Grid grid, float cellSize, Grid plan, vec3 colour, Field bed,
                                   WRITES Field frame) {
    vec3 position = positionUnder(view, pixel, cellSize);
    if (isInDomain(grid, position) && position.y * cellSize < sampleFlat(bed, plan, position))
        storePixel(frame, view, pixelIndex(view, pixel), colour, 1.0f, FAR_AWAY);
}
