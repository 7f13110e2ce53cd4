#pragma once
#include "common/grid.cuh"
#include "common/view.cuh"

// Particles are planes of `capacity` floats. A place is in cells, with the centre of cell 0 at 0.5, also along z in 2D.
// A velocity is in m/s, and the way is this step's move in cells. A particle that is gone has a negative x.
const int PLACE = 0;
const int VELOCITY = 3;
const int WAY = 6;
// APIC's three gradients of velocity, in m/s a cell; or in shallow water the particle's mass.
const int EXTRA = 9;

DEVICE vec3 loadTriple(Field particles, int capacity, int plane, int i) {
    return loadPlanes(particles, plane * capacity + i, capacity);
}

DEVICE void storeTriple(Field particles, int capacity, int plane, int i, vec3 value) {
    storePlanes(particles, plane * capacity + i, capacity, value);
}

DEVICE bool isAlive(vec3 place) { return place.x >= 0.0f; }

// `gone` counts those that have been removed since the last sort.
DEVICE void removeParticle(Field particles, IntField gone, int i) {
    store(particles, i, -1.0f);
    addAtomically(gone, 0, 1);
}

DEVICE vec3 metresOf(Grid grid, float cellSize, vec3 place) {
    return place * vec3(cellSize, cellSize, cellSize * depthOf(grid));
}

// Splats are summed in fixed point. A particle weighs `weight` in all, and speeds count in units of `speed` m/s.
struct Units {
    float weight, speed;
};

// No sum overflows below about 30 times the density at rest.
DEVICE vec3 inUnits(Units units, vec3 velocity) {
    return clamp(velocity * (1.0f / units.speed), vec3(-16.0f), vec3(16.0f));
}
