// A 2D scene, seen face on. The view's rays start at the eye and end on the plane z = 0.
#include "common/grid.cuh"
#include "common/obstacles.cuh"

DEVICE float sampleFlat(Field f, Grid grid, vec3 position) {
    vec3 inside = clamp(position - 0.5f, vec3(0.0f), vec3(grid.size - 1));
    ivec3 cell = ivec3(inside);
    vec3 t = inside - vec3(cell);
    int at = indexOf(grid, cell);
    return mix(mix(load(f, at), load(f, at + 1), t.x),
               mix(load(f, at + grid.strideY), load(f, at + grid.strideY + 1), t.x), t.y);
}

// The smoke is a sheet of optical depth `perDensity`, in a panel that is darker than the background.
BRANCHING_KERNEL void drawFlat(ivec2 pixel, View view, Grid grid, float cellSize, float perDensity, vec3 smokeColour,
                               vec3 background, int obstacleCount, IntField obstacles, Field density,
                               WRITES Field frame) {
    vec3 direction = rayThrough(view, pixel);
    float depth = -view.eye.z / direction.z;
    vec3 point = (view.eye + depth * direction) * vec3(1.0f, 1.0f, 0.0f);
    vec3 position = point / cellSize;
    vec3 colour = background;
    float alpha = 0.0f;
    if (min(position.x, position.y) >= 0.0f && position.x <= float(grid.size.x) && position.y <= float(grid.size.y)) {
        alpha = 1.0f - exp(-perDensity * max(sampleFlat(density, grid, position), 0.0f));
        colour = mix(0.3f * background, smokeColour, alpha);
        for (int number = 0; number < obstacleCount; number++) {
            if (distanceTo(obstacleShape(obstacles, number), point) < 0.0f) {
                colour = obstacleColour(obstacles, number);
                alpha = 1.0f;
            }
        }
    }
    storePixel(frame, view, pixelIndex(view, pixel), colour, alpha, depth);
}
