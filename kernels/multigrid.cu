// The steps of a V-cycle on the levels that are large enough for a launch each. The "finest" kernels need no weights.
#include "common/multigrid.cuh"

KERNEL void coarsenFinest(ivec3 cell, float leakShare, Grid fine, Field fineInverse, Grid grid,
                          WRITES Field inverseDiagonal, WRITES Field weightX, WRITES Field weightY,
                          WRITES Field weightZ) {
    storeCouplings(coarseLevel(grid, inverseDiagonal, weightX, weightY, weightZ), indexOf(grid, cell),
                   coarsenedCouplings(finestLevel(fine, fineInverse), cell, leakShare));
}

KERNEL void coarsen(ivec3 cell, float leakShare, Grid fine, Field fineInverse, Field fineX, Field fineY, Field fineZ,
                    Grid grid, WRITES Field inverseDiagonal, WRITES Field weightX, WRITES Field weightY,
                    WRITES Field weightZ) {
    Level finer = coarseLevel(fine, fineInverse, fineX, fineY, fineZ);
    storeCouplings(coarseLevel(grid, inverseDiagonal, weightX, weightY, weightZ), indexOf(grid, cell),
                   coarsenedCouplings(finer, cell, leakShare));
}

KERNEL void finishCoarsening(ivec3 cell, Grid grid, UPDATES Field inverseDiagonal, Field weightX, Field weightY,
                             Field weightZ) {
    invertDiagonal(coarseLevel(grid, inverseDiagonal, weightX, weightY, weightZ), indexOf(grid, cell));
}

KERNEL void presmoothFinest(ivec3 cell, Grid grid, Field inverseDiagonal, Field right, WRITES Field x) {
    int at = indexOf(grid, cell);
    store(x, at, presmoothed(finestLevel(grid, inverseDiagonal), right, at));
}

// The whole preconditioner, for a system that needs no coarser level.
KERNEL void smoothAlone(ivec3 cell, Grid grid, Field inverseDiagonal, Field right, WRITES Field x, Sum alignment) {
    int at = indexOf(grid, cell);
    float value = presmoothed(finestLevel(grid, inverseDiagonal), right, at);
    store(x, at, value);
    add(alignment, value * load(right, at));
}

KERNEL void presmooth(ivec3 cell, Grid grid, Field inverseDiagonal, Field weightX, Field weightY, Field weightZ,
                      Field right, WRITES Field x) {
    int at = indexOf(grid, cell);
    store(x, at, presmoothed(coarseLevel(grid, inverseDiagonal, weightX, weightY, weightZ), right, at));
}

KERNEL void restrictFinest(ivec3 cell, Grid grid, Field inverseDiagonal, Field right, Field x, Grid coarse,
                           WRITES Field coarseRight) {
    store(coarseRight, indexOf(coarse, cell), restricted(finestLevel(grid, inverseDiagonal), right, x, cell));
}

KERNEL void restrictResidual(ivec3 cell, Grid grid, Field inverseDiagonal, Field weightX, Field weightY, Field weightZ,
                             Field right, Field x, Grid coarse, WRITES Field coarseRight) {
    store(coarseRight, indexOf(coarse, cell),
          restricted(coarseLevel(grid, inverseDiagonal, weightX, weightY, weightZ), right, x, cell));
}

// Adds the coarse solution to a pair of cells along x.
KERNEL void prolong(ivec3 pair, Grid grid, Field inverseDiagonal, Grid coarse, Field coarseX, UPDATES Field x) {
    int at = indexOf(grid, ivec3(2 * pair.x, pair.y, pair.z));
    float correction = load(coarseX, indexOf(coarse, ivec3(pair.x, pair.y / 2, pair.z / 2)));
    correct(x, inverseDiagonal, at, correction);
    correct(x, inverseDiagonal, at + 1, correction);
}

KERNEL void smoothFinest(ivec3 cell, Grid grid, Field inverseDiagonal, Field right, Field x, WRITES Field result) {
    int at = indexOf(grid, cell);
    store(result, at, smoothed(finestLevel(grid, inverseDiagonal), right, x, at, FIRST_WEIGHT));
}

// The cycle's last sweep, with the dot product that conjugate gradients need next.
KERNEL void smoothFinestAgain(ivec3 cell, Grid grid, Field inverseDiagonal, Field right, Field x, WRITES Field result,
                              Sum alignment) {
    int at = indexOf(grid, cell);
    float value = smoothed(finestLevel(grid, inverseDiagonal), right, x, at, SECOND_WEIGHT);
    store(result, at, value);
    add(alignment, value * load(right, at));
}

KERNEL void smoothLevel(ivec3 cell, Grid grid, Field inverseDiagonal, Field weightX, Field weightY, Field weightZ,
                        Field right, Field x, WRITES Field result, bool again) {
    int at = indexOf(grid, cell);
    Level level = coarseLevel(grid, inverseDiagonal, weightX, weightY, weightZ);
    store(result, at, smoothed(level, right, x, at, select(again, SECOND_WEIGHT, FIRST_WEIGHT)));
}

// The smallest levels share one set of fields, and one team takes them all in a single launch. `grids` lists them.

DEVICE ivec3 loadIvec3(IntField words, int at) {
    return ivec3(load(words, at), load(words, at + 1), load(words, at + 2));
}

DEVICE Grid loadGrid(IntField grids, int level) {
    int at = 9 * level;
    Grid grid = {loadIvec3(grids, at), loadIvec3(grids, at + 3), load(grids, at + 6), load(grids, at + 7),
                 load(grids, at + 8)};
    return grid;
}

// Waits for the team's writes to a field, and fills in its border if the grid wraps.
DEVICE void share(Team team, Grid grid, Field values) {
    teamBarrier();
    if (grid.wraps.x + grid.wraps.y + grid.wraps.z == 0) return;
    int edge = max(grid.size.x, max(grid.size.y, grid.size.z)) + 2;
    int rows = grid.strideZ == 0 ? 1 : edge;
    for (int i = team.member; i < 3 * edge * rows; i += team.size)
        wrapPlace(grid, values, ivec3(i % edge, i / edge % rows, i / (edge * rows)));
    teamBarrier();
}

DEVICE int countOf(Grid grid) { return grid.size.x * grid.size.y * grid.size.z; }

DEVICE ivec3 cellNumber(Grid grid, int number) {
    int row = number / grid.size.x;
    return ivec3(number - row * grid.size.x, row % grid.size.y, row / grid.size.y);
}

TEAM_KERNEL void coarsenSmallLevels(Team team, float leakShare, int levels, IntField grids,
                                    UPDATES Field inverseDiagonal, UPDATES Field weightX, UPDATES Field weightY,
                                    UPDATES Field weightZ) {
    for (int depth = 1; depth < levels; depth++) {
        Level fine = coarseLevel(loadGrid(grids, depth - 1), inverseDiagonal, weightX, weightY, weightZ);
        Level coarse = coarseLevel(loadGrid(grids, depth), inverseDiagonal, weightX, weightY, weightZ);
        for (int i = team.member; i < countOf(coarse.grid); i += team.size) {
            ivec3 cell = cellNumber(coarse.grid, i);
            storeCouplings(coarse, indexOf(coarse.grid, cell), coarsenedCouplings(fine, cell, leakShare));
        }
        share(team, coarse.grid, weightX);
        share(team, coarse.grid, weightY);
        share(team, coarse.grid, weightZ);
        for (int i = team.member; i < countOf(coarse.grid); i += team.size) {
            invertDiagonal(coarse, indexOf(coarse.grid, cellNumber(coarse.grid, i)));
        }
        share(team, coarse.grid, inverseDiagonal);
    }
}

DEVICE void smoothTogether(Team team, Level level, Field right, Field x, Field result, float weight) {
    for (int i = team.member; i < countOf(level.grid); i += team.size) {
        int at = indexOf(level.grid, cellNumber(level.grid, i));
        store(result, at, smoothed(level, right, x, at, weight));
    }
    share(team, level.grid, result);
}

TEAM_KERNEL void cycleSmallLevels(Team team, int levels, IntField grids, Field inverseDiagonal, Field weightX,
                                  Field weightY, Field weightZ, UPDATES Field right, WRITES Field x,
                                  WRITES Field spare) {
    for (int depth = 0; depth < levels; depth++) {
        Level level = coarseLevel(loadGrid(grids, depth), inverseDiagonal, weightX, weightY, weightZ);
        for (int i = team.member; i < countOf(level.grid); i += team.size) {
            int at = indexOf(level.grid, cellNumber(level.grid, i));
            store(x, at, presmoothed(level, right, at));
        }
        share(team, level.grid, x);
        if (depth == levels - 1) break;
        Grid coarse = loadGrid(grids, depth + 1);
        for (int i = team.member; i < countOf(coarse); i += team.size) {
            ivec3 cell = cellNumber(coarse, i);
            store(right, indexOf(coarse, cell), restricted(level, right, x, cell));
        }
        share(team, coarse, right);
    }
    for (int depth = levels - 2; depth >= 0; depth--) {
        Level level = coarseLevel(loadGrid(grids, depth), inverseDiagonal, weightX, weightY, weightZ);
        Grid coarse = loadGrid(grids, depth + 1);
        for (int i = team.member; i < countOf(level.grid); i += team.size) {
            ivec3 cell = cellNumber(level.grid, i);
            correct(x, inverseDiagonal, indexOf(level.grid, cell), load(x, indexOf(coarse, cell / 2)));
        }
        share(team, level.grid, x);
        smoothTogether(team, level, right, x, spare, FIRST_WEIGHT);
        smoothTogether(team, level, right, spare, x, SECOND_WEIGHT);
    }
}
