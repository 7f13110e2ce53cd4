// Measures the volume that a liquid's surface encloses, and holds it at a target.
#include "common/volume.cuh"

// The places in `books`, all in cells; billow.solver.liquid.VolumeControl has the same list.
const int VOLUME = 0;
const int SWOLLEN = 1;
const int TARGET = 2;
const int LEAVING = 3;

// From 0 beside a drop or a sheet to 1 beside a body of liquid, by how deep it is two cells below the surface.
DEVICE float bulkAt(Grid grid, float cellSize, ivec3 cell, Field phi) {
    vec3 slope = vec3(0.0f);
    UNROLLED for (int axis = 0; axis < 3; axis++) {
        ivec3 unit = unitAlong(axis);
        slope += vec3(unit) * (load(phi, indexOf(grid, min(cell + unit, grid.size - 1))) -
                               load(phi, indexOf(grid, max(cell - unit, ivec3(0)))));
    }
    vec3 within =
        vec3(cell) + 0.5f -
        slope * (inversesqrt(dot(slope, slope) + 1e-30f) * (2.5f + load(phi, indexOf(grid, cell)) / cellSize));
    return clamp(-load(phi, indexOf(grid, clamp(ivec3(within), ivec3(0), grid.size - 1))) / cellSize - 1.0f, 0.0f,
                 1.0f);
}

// How far a level set's surface gives, in metres. Volume is lost where the liquid moves, so that is where it is put
// back, and a still pool stays as it is. Little goes to spray, whose speed and height it would get for nothing.
BRANCHING_KERNEL void findGive(ivec3 cell, Grid grid, float cellSize, float calm, Field u, Field v, Field w, Field phi,
                               WRITES Field give) {
    int at = indexOf(grid, cell);
    float share = 0.0f;
    if (abs(load(phi, at)) < 2.5f * cellSize) {
        float speed = 0.5f * length(lowerFaces(u, v, w, at) + upperFaces(u, v, w, grid, at)) + 1e-20f;
        share = (speed + 0.02f * calm) / (speed + calm) * mix(0.03f, 1.0f, bulkAt(grid, cellSize, cell, phi));
    }
    store(give, at, 0.1f * cellSize * share);
}

// Over the cubes between cell centres, the border's included: as it is, and with the surface moved out by `give`.
BRANCHING_KERNEL void measureVolume(ivec3 cube, Grid grid, float cellSize, bool swells, Field openness, Field phi,
                                    Field give, Sum volume, Sum swelling) {
    vec3 share = wetShareAt(grid, cellSize, indexOf(grid, cube), swells, openness, phi, give);
    add(volume, share.x);
    add(swelling, share.y);
}

KERNEL void correctVolume(ivec3 cell, Grid grid, float cellSize, float limit, Field books, Field give, Field openness,
                          UPDATES Field phi) {
    int at = indexOf(grid, cell);
    store(phi, at,
          shifted(load(phi, at), cellSize, load(books, TARGET) - load(books, VOLUME), load(books, SWOLLEN), limit,
                  load(give, at) * load(openness, at)));
}

// `cell` lies next to an open side, whose faces are `offset` further on in the field.
KERNEL void measureOutflow(ivec3 cell, Grid grid, float cellSize, int offset, float cellsPerSpeed, Field component,
                           Field phi, Sum leaving) {
    int at = indexOf(grid, cell);
    add(leaving, cellsPerSpeed * load(component, at + offset) * clamp(0.5f - load(phi, at) / cellSize, 0.0f, 1.0f));
}

BRANCHING_KERNEL void bookVolume(int only, int entry, float factor, UPDATES Field books) {
    store(books, TARGET, load(books, TARGET) + factor * load(books, entry));
}
