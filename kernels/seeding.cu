// Fills, jets and drains of particles. New ones stand on a pattern of sites that is the same in every cell, so that a
// liquid at rest has an exactly even density.
#include "common/noise.cuh"
#include "common/particles.cuh"
#include "common/stamps.cuh"

DEVICE bool isInShape(Shape shape, Field outside, Grid grid, float cellSize, vec3 place) {
    vec3 beyond = max(-place, place - vec3(grid.size));
    if (max(beyond.x, max(beyond.y, beyond.z)) >= 0.0f) return false;
    return (shape.kind == MESH ? -depthIn(shape, outside, grid, cellSize, ivec3(place), -1)
                               : distanceTo(shape, metresOf(grid, cellSize, place))) < 0.0f;
}

// The pattern is moved by `shift` cells. A jet that `streams` gets a particle only where its flow has just carried a
// site in, over `travel` cells; any other source tops each cell up.
struct Seeding {
    int sites;
    vec3 shift, travel;
    bool streams;
};

// The place of a cell's site, or a negative one if no particle belongs there.
DEVICE vec3 siteOf(Seeding seeding, Field sites, int number, ivec3 cell, Shape shape, Field outside, Grid grid,
                   float cellSize) {
    vec3 site = loadPlanes(sites, 3 * number, 1) + seeding.shift;
    vec3 place = vec3(cell) + clamp(site - floor(site), vec3(0.002f), vec3(0.998f));
    bool wanted = isInShape(shape, outside, grid, cellSize, place) &&
                  !(seeding.streams && isInShape(shape, outside, grid, cellSize, place - seeding.travel));
    return wanted ? place : vec3(-1.0f);
}

BRANCHING_KERNEL void countInShape(int i, Grid grid, float cellSize, Shape shape, Field outside, int capacity,
                                   Field particles, UPDATES IntField counts) {
    vec3 place = loadTriple(particles, capacity, PLACE, i);
    if (isInShape(shape, outside, grid, cellSize, place)) addAtomically(counts, indexOf(grid, ivec3(place)), 1);
}

// `counts` goes from the particles that each cell has in the shape to those that it is to get.
BRANCHING_KERNEL void countVacancies(ivec3 cell, Grid grid, float cellSize, Shape shape, Field outside, Seeding seeding,
                                     Field sites, Field openness, UPDATES IntField counts) {
    int at = indexOf(grid, cell);
    int wanted = 0;
    for (int number = 0; number < seeding.sites && load(openness, at) == FLUID; number++) {
        wanted += int(isAlive(siteOf(seeding, sites, number, cell, shape, outside, grid, cellSize)));
    }
    store(counts, at, max(wanted - load(counts, at), 0));
}

// A cell's new particles are numbered from `first` plus its start. `masses` is read only if there is one extra plane.
BRANCHING_KERNEL void spawnParticles(ivec3 cell, Grid grid, float cellSize, Shape shape, Field outside, Seeding seeding,
                                     Field sites, IntField counts, IntField starts, int first, vec3 velocity,
                                     int extras, Field masses, int capacity, WRITES Field particles) {
    int at = indexOf(grid, cell);
    int next = first + load(starts, at);
    int end = next + load(counts, at);
    for (int number = 0; number < seeding.sites && next < end; number++) {
        vec3 place = siteOf(seeding, sites, number, cell, shape, outside, grid, cellSize);
        if (!isAlive(place)) continue;
        storeTriple(particles, capacity, PLACE, next, place);
        storeTriple(particles, capacity, VELOCITY, next, velocity);
        for (int plane = 0; plane < extras; plane++)
            store(particles, (EXTRA + plane) * capacity + next, extras == 1 ? load(masses, at) : 0.0f);
        next++;
    }
}

BRANCHING_KERNEL void steerParticles(int i, Grid grid, float cellSize, Shape shape, Field outside, vec3 flow,
                                     Turbulence turbulence, int capacity, UPDATES Field particles) {
    vec3 place = loadTriple(particles, capacity, PLACE, i);
    if (isInShape(shape, outside, grid, cellSize, place)) {
        storeTriple(particles, capacity, VELOCITY, i,
                    flow + swirlAt(turbulence, metresOf(grid, cellSize, place), depthOf(grid)));
    }
}

BRANCHING_KERNEL void drainParticles(int i, Grid grid, float cellSize, Shape shape, Field outside, int capacity,
                                     UPDATES Field particles, UPDATES IntField gone) {
    if (isInShape(shape, outside, grid, cellSize, loadTriple(particles, capacity, PLACE, i)))
        removeParticle(particles, gone, i);
}
