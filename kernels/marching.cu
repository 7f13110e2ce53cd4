// Marches rays through the lit voxels, front to back, and lays the result over the frame (Crane et al. 30.3.1).
#include "common/bricks.cuh"

// Past this optical depth, less than 1% of what lies behind shows.
const float OPAQUE = 5.0f;

// `stepLength` is in cells. `reach` is 1 for tricubic sampling, which sees smoke from one brick farther away.
struct Volume {
    ivec3 voxels, bricks;
    float cellSize, stepLength;
    int reach;
};

// A cubic B-spline from eight trilinear samples (Sigg and Hadwiger 2005).
DEVICE vec4 sampleTricubic(Vec4Field f, ivec3 size, vec3 position) {
    vec3 t = position - floor(position);
    vec3 s = 1.0f - t;
    vec3 second = 2.0f / 3.0f - t * t * (1.0f - 0.5f * t);
    vec3 lowWeight = second + s * s * s / 6.0f;
    vec3 low = floor(position) - 1.0f + second / lowWeight;
    vec3 high = floor(position) + 1.0f + t * t * t / (6.0f - 6.0f * lowWeight);
    vec4 total = vec4(0.0f);
    for (int i = 0; i < 8; i++) {
        vec3 side = vec3(ivec3(i & 1, (i >> 1) & 1, i >> 2));
        vec3 weight = lowWeight + side * (1.0f - 2.0f * lowWeight);
        total = total + sampleDenseVectors(f, size, low + side * (high - low)) * (weight.x * weight.y * weight.z);
    }
    return total;
}

// In cells.
DEVICE Span spanInVolume(View view, Volume volume, vec3 direction) {
    return spanInBox(view.eye / volume.cellSize + 0.5f, safeInverse(direction), vec3(0.5f), vec3(volume.voxels) - 1.5f);
}

// The light that the smoke sends along a pixel's ray, and in w the share that it lets through from behind. Each step
// is sampled at one jittered point, and the last weighs only what is left of the ray, so no bands show at a solid.
DEVICE vec4 march(View view, ivec2 pixel, float jitter, float sceneDepth, Volume volume, IntField gaps, Vec4Field lit) {
    vec3 direction = rayThrough(view, pixel);
    vec3 inverseDirection = safeInverse(direction);
    ivec3 voxels = volume.voxels;
    Span span = spanInVolume(view, volume, direction);
    float extent = min(span.leave, sceneDepth / volume.cellSize) - span.enter;
    vec3 entry = clamp(view.eye / volume.cellSize + 0.5f + span.enter * direction, vec3(0.5f), vec3(voxels) - 1.5f);
    float stepsPerCell = 1.0f / volume.stepLength;

    vec4 gathered = vec4(0.0f);
    float opticalDepth = 0.0f;
    float transmittance = 1.0f;
    for (float t = 0.0f; t < extent && opticalDepth < OPAQUE; t += volume.stepLength) {
        float stride = min(volume.stepLength, extent - t);
        vec3 position = entry + (t + jitter * stride) * direction;
        ivec3 voxel = ivec3(position);
        ivec3 brick = brickOf(voxel);
        int gap = load(gaps, denseIndex(volume.bricks, brick)) - volume.reach;
        if (gap > 0) {
            t += volume.stepLength * floor(emptyAhead(position, inverseDirection, brick, gap) * stepsPerCell);
            continue;
        }
        vec4 smoke = volume.reach > 0 ? sampleTricubic(lit, voxels, position)
                                      : loadTrilinear(lit, denseIndex(voxels, voxel), voxels.x, voxels.x * voxels.y,
                                                      position - vec3(voxel));
        // (e^x - 1) / x by its series, which needs no care at x = 0.
        float x = smoke.w * stride;
        float growth = 1.0f + x * (0.5f + x * (1.0f / 6.0f + x * (1.0f / 24.0f)));
        transmittance *= 1.0f / (1.0f + x * growth);
        gathered = gathered + smoke * (transmittance * growth * stride);
        opticalDepth += x;
    }
    // A ray that is cut short gets the rest of its light from the smoke that it met.
    if (opticalDepth >= OPAQUE) return vec4(vec3(gathered) / (1.0f - transmittance), 0.0f);
    return vec4(vec3(gathered), opticalDepth > 0.0f ? exp(-opticalDepth) : 1.0f);
}

DEVICE void layOver(Field frame, View view, int at, vec4 smoke) {
    vec3 colour = vec3(smoke) + smoke.w * loadPlanes(frame, at, planeSize(view));
    storePixel(frame, view, at, colour, mix(1.0f, loadAlpha(frame, view, at), smoke.w), loadDepth(frame, view, at));
}

BRANCHING_KERNEL void marchVolume(ivec2 pixel, View view, Volume volume, IntField gaps, Vec4Field lit,
                                  UPDATES Field frame) {
    int at = pixelIndex(view, pixel);
    layOver(frame, view, at,
            march(view, pixel, ditherAt(pixel, view.seed), loadDepth(frame, view, at), volume, gaps, lit));
}

// Smoke is smooth over a few pixels, so most rays can be saved: march one in every `spacing` pixels each way, find
// the edges between them, and march in full only there. The sparse rays are in rows of `columns`, and the ray (1, 1)
// is that of pixel (0, 0).
struct Sparse {
    int spacing, columns;
};

// `depths` gets the scene's depth, and `hidden` how many cells of the ray's way through the domain a solid hides.
BRANCHING_KERNEL void marchSparsely(ivec2 ray, View view, Sparse sparse, Volume volume, IntField gaps, Vec4Field lit,
                                    Field frame, WRITES Vec4Field smoke, WRITES Field depths, WRITES Field hidden) {
    ivec2 pixel = ivec2((ray.x - 1) * sparse.spacing, (ray.y - 1) * sparse.spacing);
    float depth = loadDepth(
        frame, view, pixelIndex(view, ivec2(clamp(pixel.x, 0, view.width - 1), clamp(pixel.y, 0, view.height - 1))));
    Span span = spanInVolume(view, volume, rayThrough(view, pixel));
    int at = ray.x + ray.y * sparse.columns;
    store(smoke, at, march(view, pixel, ditherAt(ray, view.seed), depth, volume, gaps, lit));
    store(depths, at, depth);
    store(hidden, at, max(span.leave - max(span.enter, depth / volume.cellSize), 0.0f));
}

const float EDGE = 1e35f;
const float CLEAR = 0.0f;

// Sobel's filter over the hidden length and the transmittance, with a Laplacian for the lines that it is blind to,
// and a test of the corners that pixels blend. A ray's verdict is EDGE; or CLEAR where there is no smoke around it; or
// else its depth, in front of which a pixel must hold a solid too thin for the sparse rays.
BRANCHING_KERNEL void findEdges(ivec2 ray, Sparse sparse, Vec4Field smoke, Field depths, Field hidden,
                                WRITES Field verdicts) {
    int at = ray.x + ray.y * sparse.columns;
    vec3 alongX = vec3(0.0f);
    vec3 alongY = vec3(0.0f);
    vec3 ridge = vec3(0.0f);
    float presence = 0.0f;
    float jump = 0.0f;
    float nearest = FAR_AWAY;
    UNROLLED for (int i = 0; i < 9; i++) {
        int x = i % 3 - 1;
        int y = i / 3 - 1;
        int other = at + x + y * sparse.columns;
        vec4 seen = load(smoke, other);
        vec3 value = vec3(0.25f * load(hidden, other), 3.0f * seen.w, 0.0f);
        alongX += value * (float(x * (2 - y * y)) / 8.0f);
        alongY += value * (float(y * (2 - x * x)) / 8.0f);
        ridge += value * (i == 4 ? 1.0f : -0.125f);
        presence += 1.0f - seen.w + seen.x + seen.y + seen.z;
        nearest = min(nearest, load(depths, other));
        if (x >= 0 && y >= 0) jump = max(jump, abs(load(hidden, other) - load(hidden, at)));
    }
    bool isEdge = dot(alongX, alongX) + dot(alongY, alongY) + dot(ridge, ridge) > 1.0f || jump > 8.0f;
    store(verdicts, at, presence == 0.0f ? CLEAR : (isEdge ? EDGE : 0.98f * nearest));
}

BRANCHING_KERNEL void fillBetweenRays(ivec2 pixel, View view, Sparse sparse, Volume volume, IntField gaps,
                                      Vec4Field lit, Vec4Field smoke, Field verdicts, UPDATES Field frame) {
    // Half a pixel is added before rounding down, so that a pixel on a ray belongs to it however the product rounds.
    float inverse = 1.0f / float(sparse.spacing);
    vec3 place = vec3(float(pixel.x), float(pixel.y), 0.0f) * inverse + 1.0f;
    ivec3 ray = ivec3(place + 0.5f * inverse);
    int first = ray.x + ray.y * sparse.columns;
    float verdict = load(verdicts, first);
    if (verdict == CLEAR) return;
    int at = pixelIndex(view, pixel);
    float depth = loadDepth(frame, view, at);
    if (depth < verdict) {
        layOver(frame, view, at, march(view, pixel, ditherAt(pixel, view.seed), depth, volume, gaps, lit));
    } else {
        layOver(frame, view, at, loadTrilinear(smoke, first, sparse.columns, 0, place - vec3(ray)));
    }
}
