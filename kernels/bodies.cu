// Gives each separate body of liquid back what it has lost in a step, so that none drains into another.
#include "common/regions.cuh"
#include "common/volume.cuh"

// A cell stands for its cube, and at the lower sides for those of the border too.
DEVICE vec3 wetShareOfCell(Grid grid, float cellSize, ivec3 cell, bool swells, Field openness, Field phi, Field give) {
    vec3 total = vec3(0.0f);
    for (int z = cell.z - int(cell.z == 0 && grid.strideZ != 0); z <= cell.z; z++) {
        for (int y = cell.y - int(cell.y == 0); y <= cell.y; y++) {
            for (int x = cell.x - int(cell.x == 0); x <= cell.x; x++)
                total += wetShareAt(grid, cellSize, indexOf(grid, ivec3(x, y, z)), swells, openness, phi, give);
        }
    }
    return total;
}

BRANCHING_KERNEL void findHeld(ivec3 cell, Grid grid, float cellSize, Field openness, Field phi, WRITES Field held) {
    store(held, indexOf(grid, cell), wetShareOfCell(grid, cellSize, cell, false, openness, phi, phi).x);
}

// `held` becomes what each cell has lost. A body covers wherever its liquid is, has been or may be moved to.
BRANCHING_KERNEL void findLost(ivec3 cell, Grid grid, float cellSize, Field openness, Field phi, Field give,
                               UPDATES Field held, WRITES Field swelling, WRITES Field covered) {
    int at = indexOf(grid, cell);
    vec3 share = wetShareOfCell(grid, cellSize, cell, true, openness, phi, give);
    store(covered, at, load(held, at) + share.x + load(give, at) * load(openness, at) > 0.0f ? FLUID : SOLID);
    store(held, at, load(held, at) - share.x);
    store(swelling, at, share.y);
}

// Sums are in this many parts of a cell.
const float PARTS = 8192.0f;

// Sums each run's loss and swelling into its body's two words; or, once `shifting`, moves its surface. A body that
// reaches an open side may lose what it likes.
BRANCHING_KERNEL void restoreBodies(ivec2 row, Grid grid, float cellSize, float limit, bool shifting, Field openness,
                                    Field covered, IntField labels, Field lost, Field swelling, Field give,
                                    UPDATES IntField bodies, UPDATES Field phi) {
    int end = indexOf(grid, ivec3(grid.size.x, row.x, row.y));
    for (int at = end - grid.size.x; at < end; at++) {
        if (load(covered, at) == SOLID) continue;
        int words = 2 * regionOf(labels, at);
        vec3 total = vec3(0.0f);
        for (; at < end && load(covered, at) != SOLID; at++) {
            total += vec3(load(lost, at), load(swelling, at), 0.0f);
            if (shifting && words >= 0)
                store(phi, at,
                      shifted(load(phi, at), cellSize, float(load(bodies, words)), float(load(bodies, words + 1)),
                              limit, load(give, at) * load(openness, at)));
        }
        if (!shifting && words >= 0) {
            addAtomically(bodies, words, int(floor(PARTS * total.x + 0.5f)));
            addAtomically(bodies, words + 1, int(floor(PARTS * total.y + 0.5f)));
        }
    }
}
