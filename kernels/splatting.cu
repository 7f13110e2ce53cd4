// Guay 2013: particles are splatted once, unsorted, and all the forces between them are found on the grid.
#include "common/splats.cuh"

DEVICE float kernelWeight(float squaredDistance, float inverseSquaredRadius) {
    float inside = max(1.0f - squaredDistance * inverseSquaredRadius, 0.0f);
    return inside * inside * inside;
}

// `radius` is in cells.
BRANCHING_KERNEL void splatParticles(int i, Grid grid, float radius, Units units, bool hasMass, int capacity,
                                     Field particles, UPDATES Scatter sums) {
    vec3 place = loadTriple(particles, capacity, PLACE, i);
    if (!isAlive(place)) return;
    vec3 velocity = inUnits(units, loadTriple(particles, capacity, VELOCITY, i));
    vec4 value = vec4(1.0f, velocity.x, velocity.y, velocity.z) *
                 (units.weight * (hasMass ? load(particles, EXTRA * capacity + i) : 1.0f));
    vec3 centre = place - 0.5f;
    ivec3 first = max(ivec3(centre - radius + 1.0f), ivec3(0));
    ivec3 last = min(ivec3(centre + radius), grid.size - 1);
    float inverse = 1.0f / (radius * radius);
    for (int z = first.z; z <= last.z; z++) {
        for (int y = first.y; y <= last.y; y++) {
            float aside = (float(y) - centre.y) * (float(y) - centre.y) + (float(z) - centre.z) * (float(z) - centre.z);
            if (aside * inverse >= 1.0f) continue;
            int row = indexOf(grid, ivec3(0, y, z));
            for (int x = first.x; x <= last.x; x++)
                scatter(sums, 4 * (row + x),
                        value * kernelWeight(aside + (float(x) - centre.x) * (float(x) - centre.x), inverse));
        }
    }
}

// The share of the kernel around each cell that lies in solids or beyond walls. `nearness` is 0 only far from
// solids.
BRANCHING_KERNEL void findWallShare(ivec3 cell, Grid grid, float radius, Field openness, Field nearness,
                                    WRITES Field wallShare) {
    ivec3 reach = ivec3(int(radius - 0.001f)) * ivec3(1, 1, int(grid.strideZ != 0));
    ivec3 room = min(cell, grid.size - 1 - cell) - reach;
    float walled = 0.0f;
    float total = 1e-20f;
    if (min(room.x, min(room.y, room.z)) < 0 || load(nearness, indexOf(grid, cell)) > 0.0f) {
        for (int z = -reach.z; z <= reach.z; z++) {
            for (int y = -reach.y; y <= reach.y; y++) {
                for (int x = -reach.x; x <= reach.x; x++) {
                    float weight = kernelWeight(float(x * x + y * y + z * z), 1.0f / (radius * radius));
                    total += weight;
                    if (load(openness, indexOf(grid, clamp(cell + ivec3(x, y, z), ivec3(-1), grid.size))) == SOLID)
                        walled += weight;
                }
            }
        }
    }
    store(wallShare, indexOf(grid, cell), walled / total);
}

// P = k (rho / rho0)^gamma, less its value at rest and never negative, so that the surface feels none. Walls count as
// liquid at rest, which is the artificial pressure that keeps particles off them. `full` is the weight of rho0.
KERNEL void findSplatPressure(ivec3 cell, Grid grid, float full, float stiffness, float gamma, IntField sums,
                              Field wallShare, WRITES Field pressure) {
    int at = indexOf(grid, cell);
    float density = clamp(splattedWeight(sums, at) / full + load(wallShare, at), 1.0f, 2.0f);
    store(pressure, at, stiffness * (exp(gamma * log(density)) - 1.0f));
}

// Central, but one-sided beside a solid.
DEVICE float slopeAlong(Field pressure, Field openness, int at, int stride) {
    float below = min(load(openness, at - stride), 1.0f);
    float above = min(load(openness, at + stride), 1.0f);
    return (above * (load(pressure, at + stride) - load(pressure, at)) +
            below * (load(pressure, at) - load(pressure, at - stride))) /
           max(below + above, 1.0f);
}

// `fall` is gravity's change of velocity in this step.
BRANCHING_KERNEL void pushSplats(ivec3 cell, Grid grid, Units units, float cellsPerSpeed, vec3 fall, float kept,
                                 float pic, IntField sums, Field pressure, bool hasSurface, Field openness,
                                 Vec4Field surface, WRITES Vec4Field updated, WRITES Vec4Field gain) {
    int at = indexOf(grid, cell);
    if (load(sums, 4 * at) == 0) {
        store(updated, at, vec4(0.0f));
        store(gain, at, vec4(0.0f));
        return;
    }
    vec3 old = splattedVelocity(sums, units, at);
    vec3 slope = vec3(slopeAlong(pressure, openness, at, 1), slopeAlong(pressure, openness, at, grid.strideY),
                      slopeAlong(pressure, openness, at, grid.strideZ));
    finishPass(grid, at, old, kept * old + fall - cellsPerSpeed * slope, pic, hasSurface, openness, surface, updated,
               gain);
}

DEVICE vec3 sampleCentres(Vec4Field values, Grid grid, vec3 place) {
    vec3 inside = clamp(place - 0.5f, vec3(0.0f), vec3(grid.size - 1));
    ivec3 cell = ivec3(inside);
    return vec3(loadTrilinear(values, indexOf(grid, cell), grid.strideY, grid.strideZ, inside - vec3(cell)));
}

// The blend of PIC and FLIP, and the midpoint rule.
BRANCHING_KERNEL void gatherSplats(int i, Grid grid, float pic, float cellsPerSpeed, Vec4Field updated, Vec4Field gain,
                                   int capacity, UPDATES Field particles) {
    vec3 place = loadTriple(particles, capacity, PLACE, i);
    if (!isAlive(place)) return;
    storeTriple(particles, capacity, VELOCITY, i,
                (1.0f - pic) * loadTriple(particles, capacity, VELOCITY, i) + sampleCentres(gain, grid, place));
    storeTriple(particles, capacity, WAY, i,
                cellsPerSpeed *
                    sampleCentres(updated, grid, place + 0.5f * cellsPerSpeed * sampleCentres(updated, grid, place)));
}

// The surface lies at half the density that the room between the walls allows.
KERNEL void findSplatSurface(ivec3 cell, Grid grid, float cellSize, float full, IntField sums, Field wallShare,
                             WRITES Field phi) {
    int at = indexOf(grid, cell);
    store(phi, at,
          1.5f * cellSize *
              (0.5f - min(splattedWeight(sums, at) / (full * max(1.0f - load(wallShare, at), 0.05f)), 1.0f)));
}

KERNEL void findSplatFaces(ivec3 face, Grid grid, int axis, Units units, IntField sums, Field openness,
                           WRITES Field component) {
    int at = indexOf(grid, face);
    int behind = at - strideAlong(grid, axis);
    float momentum = float(load(sums, 4 * at + 1 + axis)) + float(load(sums, 4 * behind + 1 + axis));
    float velocity = units.speed * momentum / max(splattedWeight(sums, at) + splattedWeight(sums, behind), 1.0f);
    store(component, at, select(carriesFlow(load(openness, at) * load(openness, behind)), velocity, 0.0f));
}
