// Views of the numbers behind a picture: a slice through a field, arrows of velocity, and the solid cells.
#include "common/grid.cuh"
#include "common/ramp.cuh"
#include "common/view.cuh"

const int STORED = 0;
const int SPEED = 1;
const int VORTICITY = 2;
const int DIVERGENCE = 3;

DEVICE vec3 centreVelocity(Field u, Field v, Field w, Grid grid, ivec3 cell) {
    int at = indexOf(grid, clamp(cell, ivec3(0), grid.size - 1));
    return 0.5f * (lowerFaces(u, v, w, at) + upperFaces(u, v, w, grid, at));
}

DEVICE vec3 changeAlong(Field u, Field v, Field w, Grid grid, ivec3 cell, int axis) {
    return 0.5f * (centreVelocity(u, v, w, grid, cell + unitAlong(axis)) -
                   centreVelocity(u, v, w, grid, cell - unitAlong(axis)));
}

// A quantity at the cell centres. Vorticity is its length in 3D, and has a sign in 2D.
BRANCHING_KERNEL void deriveQuantity(ivec3 cell, Grid grid, float cellSize, int quantity, int storedAxis,
                                     WorkField stored, StateField u, StateField v, StateField w, WRITES Field values,
                                     Max highest, Max lowest, Max fastest) {
    int at = indexOf(grid, cell);
    float speed = length(centreVelocity(u, v, w, grid, cell));
    float value = speed;
    if (quantity == STORED) {
        value = 0.5f * (load(stored, at) + load(stored, at + strideAlong(grid, storedAxis)));
    } else if (quantity == DIVERGENCE) {
        value = dot(upperFaces(u, v, w, grid, at) - lowerFaces(u, v, w, at), vec3(1.0f / cellSize));
    } else if (quantity == VORTICITY) {
        vec3 x = changeAlong(u, v, w, grid, cell, 0);
        vec3 y = changeAlong(u, v, w, grid, cell, 1);
        vec3 z = changeAlong(u, v, w, grid, cell, 2);
        vec3 curl = vec3(y.z - z.y, z.x - x.z, x.y - y.x) / cellSize;
        value = grid.strideZ == 0 ? curl.z : length(curl);
    }
    store(values, at, value);
    raise(highest, value);
    raise(lowest, -value);
    raise(fastest, speed);
}

// The plane `position` cells along an axis. Values from `low` to `high` span the ramp. Arrows stand `spacing` cells
// apart, and one of `fastest` m/s fills that.
struct Slice {
    int axis;
    float position, low, high, spacing, fastest;
    bool coloured, arrows;
};

DEVICE float distanceToStroke(vec3 point, vec3 from, vec3 to) {
    vec3 along = to - from;
    return length(point - from - along * clamp(dot(point - from, along) / (dot(along, along) + 1e-12f), 0.0f, 1.0f));
}

// In cells, from a point of the slice to the arrow of its square.
DEVICE float distanceToArrow(Slice slice, vec3 point, Grid grid, Field u, Field v, Field w) {
    vec3 normal = vec3(unitAlong(slice.axis));
    vec3 inPlane = 1.0f - normal;
    vec3 middle = (floor(point / slice.spacing) + 0.5f) * slice.spacing * inPlane + point * normal;
    vec3 velocity = centreVelocity(u, v, w, grid, ivec3(middle)) * inPlane / slice.fastest;
    // Lengths go by the root of the speed, so that slow flow still shows its direction.
    vec3 arm = velocity * (0.44f * slice.spacing * inversesqrt(length(velocity) + 1e-3f));
    vec3 barb = 0.45f * cross(arm, normal);
    vec3 tip = middle + arm;
    return min(distanceToStroke(point, middle - arm, tip), min(distanceToStroke(point, tip, tip - 0.8f * arm + barb),
                                                               distanceToStroke(point, tip, tip - 0.8f * arm - barb)));
}

// Cells are shown as the squares that they are.
BRANCHING_KERNEL void drawSlice(ivec2 pixel, View view, Grid grid, float cellSize, Slice slice, Field values,
                                Field openness, StateField u, StateField v, StateField w, Vec4Field ramp,
                                UPDATES Field frame) {
    int at = pixelIndex(view, pixel);
    vec3 direction = rayThrough(view, pixel);
    vec3 normal = vec3(unitAlong(slice.axis));
    float t = (slice.position * cellSize - dot(view.eye, normal)) * safeInverse(dot(direction, normal));
    vec3 point = (view.eye + t * direction) / cellSize * (1.0f - normal) + slice.position * normal;
    vec3 outside = max(-point, point - vec3(grid.size));
    if (t <= 0.0f || max(outside.x, max(outside.y, outside.z)) > 0.0f) return;

    int cell = indexOf(grid, min(ivec3(point), grid.size - 1));
    vec3 colour = loadPlanes(frame, at, planeSize(view));
    if (slice.coloured) {
        colour = load(openness, cell) == SOLID
                     ? vec3(0.12f)
                     : rampAt(ramp, (load(values, cell) - slice.low) / (slice.high - slice.low));
    }
    if (slice.arrows) {
        float pixels = distanceToArrow(slice, point, grid, u, v, w) * cellSize / (t * length(view.right));
        colour = mix(colour * mix(0.3f, 1.0f, smoothstep(1.0f, 2.0f, pixels)), vec3(1.0f),
                     1.0f - smoothstep(0.2f, 1.1f, pixels));
    }
    storePixel(frame, view, at, colour, 1.0f, t);
}

// Walks the ray from cell to cell (Amanatides and Woo 1987), and draws the first solid one as a cube.
BRANCHING_KERNEL void drawSolidCells(ivec2 pixel, View view, Grid grid, float cellSize, Field openness,
                                     UPDATES Field frame) {
    vec3 direction = rayThrough(view, pixel);
    vec3 inverse = safeInverse(direction);
    vec3 eye = view.eye / cellSize + vec3(0.0f, 0.0f, 1.0f - depthOf(grid));
    Span span = spanInBox(eye, inverse, vec3(0.0f), vec3(grid.size));
    float t = span.enter;
    for (int i = 0; i < grid.size.x + grid.size.y + grid.size.z && t < span.leave; i++) {
        vec3 point = eye + (t + 1e-3f) * direction;
        ivec3 cell = clamp(ivec3(point), ivec3(0), grid.size - 1);
        if (load(openness, indexOf(grid, cell)) == SOLID) {
            vec3 offset = abs(point - vec3(cell) - 0.5f);
            float shade = offset.y >= max(offset.x, offset.z) ? 1.0f : (offset.x > offset.z ? 0.35f : 0.6f);
            float chequer = ((cell.x + cell.y + cell.z) & 1) == 0 ? 1.0f : 0.8f;
            storePixel(frame, view, pixelIndex(view, pixel), vec3(0.1f, 0.5f, 0.62f) * (shade * chequer), 1.0f,
                       t * cellSize);
            return;
        }
        t = max(t + 1e-3f, spanInBox(eye, inverse, vec3(cell), vec3(cell + 1)).leave);
    }
}
