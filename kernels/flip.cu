// Transfers between particles and the staggered grid: FLIP (Zhu and Bridson 2005) and APIC (Jiang et al. 2015). Each
// face has two sums, its weight and its weighted velocity, and the faces of each axis take `faces` such pairs.
#include "common/particles.cuh"
#include "common/surface.cuh"

// A place among the faces across an axis.
DEVICE vec3 amongFaces(vec3 place, int axis) { return place - 0.5f + 0.5f * vec3(unitAlong(axis)); }

// Two faces along x at a time.
DEVICE void splatComponent(Scatter sums, Grid grid, int first, vec3 place, float weight, float value, vec3 slope) {
    ivec3 node = ivec3(place + 1.0f) - 1;
    vec3 t = place - vec3(node);
    float left = weight * (1.0f - t.x);
    float right = weight * t.x;
    float atNode = value - dot(slope, t);
    vec4 row = vec4(left, left * atNode, right, right * (atNode + slope.x));
    vec4 perSlope = vec4(0.0f, left, 0.0f, right);
    int word = 2 * (first + indexOf(grid, node));
    scatter(sums, word, row * ((1.0f - t.y) * (1.0f - t.z)));
    scatter(sums, word + 2 * grid.strideY, (row + perSlope * slope.y) * (t.y * (1.0f - t.z)));
    if (grid.strideZ == 0) return;
    scatter(sums, word + 2 * grid.strideZ, (row + perSlope * slope.z) * ((1.0f - t.y) * t.z));
    scatter(sums, word + 2 * (grid.strideY + grid.strideZ), (row + perSlope * (slope.y + slope.z)) * (t.y * t.z));
}

BRANCHING_KERNEL void splatToFaces(int i, Grid grid, int faces, Units units, bool affine, int capacity, Field particles,
                                   UPDATES Scatter sums) {
    vec3 place = loadTriple(particles, capacity, PLACE, i);
    if (!isAlive(place)) return;
    vec3 velocity = inUnits(units, loadTriple(particles, capacity, VELOCITY, i));
    UNROLLED for (int axis = 0; axis < 3; axis++) {
        if (axis == 2 && grid.strideZ == 0) break;
        vec3 slope = affine ? inUnits(units, loadTriple(particles, capacity, EXTRA + 3 * axis, i)) : vec3(0.0f);
        splatComponent(sums, grid, axis * faces, amongFaces(place, axis), units.weight,
                       axis == 0 ? velocity.x : (axis == 1 ? velocity.y : velocity.z), slope);
    }
}

KERNEL void findFaceVelocity(ivec3 face, Grid grid, int first, Units units, IntField sums, WRITES Field component) {
    int at = indexOf(grid, face);
    float weight = float(load(sums, 2 * (first + at)));
    store(component, at,
          select(weight > 64.0f, units.speed * float(load(sums, 2 * (first + at) + 1)) / max(weight, 1.0f), UNKNOWN));
}

// The mean weight of a cell's faces if all the fluid cells around it were full. Along a face's own axis the cells count
// 1/4, 1/2 and 1/4, and along the others 1/8, 3/4 and 1/8.
KERNEL void findRoom(ivec3 cell, Grid grid, Field openness, WRITES Field room) {
    int at = indexOf(grid, cell);
    float total = 0.0f;
    UNROLLED for (int z = -1; z <= 1; z++) {
        UNROLLED for (int i = 0; i < 9; i++) {
            ivec3 offset = ivec3(i % 3 - 1, i / 3 - 1, z);
            vec3 own = 0.5f - 0.25f * abs(vec3(offset));
            vec3 other = 0.75f - 0.625f * abs(vec3(offset));
            float weight =
                own.x * other.y * other.z + other.x * own.y * other.z + depthOf(grid) * other.x * other.y * own.z;
            total += select(load(openness, at + indexOf(grid, offset) - grid.origin) == FLUID, weight, 0.0f);
        }
    }
    store(room, at, total / (2.0f + depthOf(grid)));
}

DEVICE float weightOfPair(IntField sums, int at, int stride) {
    return float(load(sums, 2 * at)) + float(load(sums, 2 * (at + stride)));
}

// The fullness on the surface. With exactly 1/2, a still liquid's would often lie on a layer of cell centres, which
// rounding would then wet and dry at random.
const float BRIM = 0.48f;

// A cell's fullness is 1 at rest. `full` is the weight of a cell's particles at rest.
KERNEL void findFullness(ivec3 cell, Grid grid, float cellSize, int faces, float full, IntField sums, Field openness,
                         Field room, WRITES Field phi) {
    int at = indexOf(grid, cell);
    float weight = weightOfPair(sums, at, 1) + weightOfPair(sums, faces + at, grid.strideY) +
                   weightOfPair(sums, 2 * faces + at, grid.strideZ);
    float fullness = weight / (full * (4.0f + 2.0f * depthOf(grid)) * max(load(room, at), 1e-3f));
    store(phi, at, load(openness, at) * 1.5f * cellSize * (BRIM - fullness));
}

// Errors make particles drift together or apart, which changes the volume. So a crowded cell gives out liquid, and a
// sparse one takes it in unless it is sparse for being near the air. `speed` is the cell size times the rate of that.
KERNEL void relieveCrowding(ivec3 cell, Grid grid, float cellSize, float speed, Field openness, Field phi,
                            UPDATES Field inflow) {
    int at = indexOf(grid, cell);
    vec3 around = max(loadBelow(phi, grid, at), loadAbove(phi, grid, at));
    float least = select(max(around.x, max(around.y, around.z)) > -0.15f * cellSize, 0.0f, -0.5f);
    float excess = clamp(BRIM - 1.0f - load(phi, at) / (1.5f * cellSize), least, 1.5f);
    store(inflow, at, load(inflow, at) + select(load(phi, at) < 0.0f, speed * excess * load(openness, at), 0.0f));
}

// `gain` goes from the splatted velocity to what a particle adds to the share 1 - pic of its own. The carrier is
// unknown where neither particles nor the extension have reached.
KERNEL void findGain(ivec3 face, Grid grid, float pic, Field component, UPDATES Field gain, WRITES Field carrier) {
    int at = indexOf(grid, face);
    float old = load(gain, at);
    float velocity = load(component, at);
    store(gain, at, velocity - (1.0f - pic) * select(isKnown(old), old, velocity));
    store(carrier, at, select(velocity != 0.0f, velocity, select(isKnown(old), 0.0f, UNKNOWN)));
}

// A component's gradient, and in w its value. Past the outermost faces it is constant, so the liquid slides along
// walls.
DEVICE vec4 sampleFaces(Field component, Grid grid, vec3 place, int axis) {
    vec3 inside = clamp(amongFaces(place, axis), vec3(0.0f), vec3(grid.size - 1 + unitAlong(axis)) * 0.9999995f);
    ivec3 node = ivec3(inside);
    vec3 t = inside - vec3(node);
    int near = indexOf(grid, node);
    vec4 front = loadSquare(component, near, grid.strideY);
    vec4 back = loadSquare(component, near + grid.strideZ, grid.strideY);
    vec4 square = mix(front, back, t.z);
    vec4 deeper = back - front;
    float low = mix(square.x, square.y, t.x);
    float high = mix(square.z, square.w, t.x);
    return vec4(mix(square.y - square.x, square.w - square.z, t.y), high - low,
                mix(mix(deeper.x, deeper.y, t.x), mix(deeper.z, deeper.w, t.x), t.y), mix(low, high, t.y));
}

DEVICE float carriedOr(Field carrier, Grid grid, vec3 place, int axis, float own) {
    float value = sampleFaces(carrier, grid, place, axis).w;
    return select(isKnown(value), value, own);
}

// The midpoint rule, whose first stage is the particle's own velocity. So is its second, for a drop that outruns the
// grid's.
DEVICE void setOut(Field particles, int capacity, int i, Grid grid, float cellsPerSpeed, vec3 place, vec3 velocity,
                   Field u, Field v, Field w) {
    vec3 middle = place + 0.5f * cellsPerSpeed * velocity;
    storeTriple(particles, capacity, VELOCITY, i, velocity);
    storeTriple(particles, capacity, WAY, i,
                cellsPerSpeed * vec3(carriedOr(u, grid, middle, 0, velocity.x),
                                     carriedOr(v, grid, middle, 1, velocity.y),
                                     carriedOr(w, grid, middle, 2, velocity.z)));
}

KERNEL void gatherFlip(int i, Grid grid, float pic, float cellsPerSpeed, Field gainU, Field gainV, Field gainW, Field u,
                       Field v, Field w, int capacity, UPDATES Field particles) {
    vec3 place = loadTriple(particles, capacity, PLACE, i);
    vec3 gain = vec3(sampleFaces(gainU, grid, place, 0).w, sampleFaces(gainV, grid, place, 1).w,
                     sampleFaces(gainW, grid, place, 2).w);
    setOut(particles, capacity, i, grid, cellsPerSpeed, place,
           (1.0f - pic) * loadTriple(particles, capacity, VELOCITY, i) + gain, u, v, w);
}

// The gain is that of pic = 1: the new velocity itself.
KERNEL void gatherApic(int i, Grid grid, float cellsPerSpeed, Field gainU, Field gainV, Field gainW, Field u, Field v,
                       Field w, int capacity, UPDATES Field particles) {
    vec3 place = loadTriple(particles, capacity, PLACE, i);
    vec4 x = sampleFaces(gainU, grid, place, 0);
    vec4 y = sampleFaces(gainV, grid, place, 1);
    vec4 z = sampleFaces(gainW, grid, place, 2);
    storeTriple(particles, capacity, EXTRA, i, vec3(x));
    storeTriple(particles, capacity, EXTRA + 3, i, vec3(y));
    storeTriple(particles, capacity, EXTRA + 6, i, vec3(z));
    setOut(particles, capacity, i, grid, cellsPerSpeed, place, vec3(x.w, y.w, z.w), u, v, w);
}

// For a start from a level set: 0 in the cells that may hold liquid, and 1 in the others.
KERNEL void markDry(ivec3 cell, Grid grid, float cellSize, Field phi, WRITES Field outside) {
    store(outside, indexOf(grid, cell), select(load(phi, indexOf(grid, cell)) < cellSize, 0.0f, 1.0f));
}

BRANCHING_KERNEL void keepWithin(int i, Grid grid, Field phi, int capacity, UPDATES Field particles,
                                 UPDATES IntField gone) {
    if (sampleFaces(phi, grid, loadTriple(particles, capacity, PLACE, i), -1).w >= 0.0f)
        removeParticle(particles, gone, i);
}
