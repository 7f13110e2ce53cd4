// The steps of a V-cycle on the levels that are large enough for a launch each. The "finest" kernels need no weights.
#include "common/multigrid.cuh"

BRANCHING_KERNEL void coarsen(ivec3 cell, Grid fine, Field fineInverse, Field fineX, Field fineY, Field fineZ,
                              Grid grid, WRITES Field inverseDiagonal, WRITES Field weightX, WRITES Field weightY,
                              WRITES Field weightZ, bool fineIsWeighted) {
    Level finer = {fine, fineIsWeighted, fineInverse, fineX, fineY, fineZ};
    storeCouplings(coarseLevel(grid, inverseDiagonal, weightX, weightY, weightZ), indexOf(grid, cell),
                   coarsenedCouplings(finer, cell));
}

KERNEL void finishCoarsening(ivec3 cell, Grid grid, UPDATES Field inverseDiagonal, Field weightX, Field weightY,
                             Field weightZ) {
    invertDiagonal(coarseLevel(grid, inverseDiagonal, weightX, weightY, weightZ), indexOf(grid, cell));
}

KERNEL void presmoothFinest(ivec3 cell, Grid grid, Field inverseDiagonal, Field right, WRITES Field x) {
    int at = indexOf(grid, cell);
    store(x, at, presmoothed(finestLevel(grid, inverseDiagonal), right, at));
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

DEVICE Grid loadGrid(IntField grids, int level) {
    int at = 6 * level;
    Grid grid = {ivec3(load(grids, at), load(grids, at + 1), load(grids, at + 2)), load(grids, at + 3),
                 load(grids, at + 4), load(grids, at + 5)};
    return grid;
}

DEVICE int countOf(Grid grid) { return grid.size.x * grid.size.y * grid.size.z; }

DEVICE ivec3 cellNumber(Grid grid, int number) {
    int row = number / grid.size.x;
    return ivec3(number - row * grid.size.x, row % grid.size.y, row / grid.size.y);
}

TEAM_KERNEL void coarsenSmallLevels(Team team, int levels, IntField grids, UPDATES Field inverseDiagonal,
                                    UPDATES Field weightX, UPDATES Field weightY, UPDATES Field weightZ) {
    for (int depth = 1; depth < levels; depth++) {
        Level fine = coarseLevel(loadGrid(grids, depth - 1), inverseDiagonal, weightX, weightY, weightZ);
        Level coarse = coarseLevel(loadGrid(grids, depth), inverseDiagonal, weightX, weightY, weightZ);
        for (int i = team.member; i < countOf(coarse.grid); i += team.size) {
            ivec3 cell = cellNumber(coarse.grid, i);
            storeCouplings(coarse, indexOf(coarse.grid, cell), coarsenedCouplings(fine, cell));
        }
        teamBarrier();
        for (int i = team.member; i < countOf(coarse.grid); i += team.size) {
            invertDiagonal(coarse, indexOf(coarse.grid, cellNumber(coarse.grid, i)));
        }
        teamBarrier();
    }
}

DEVICE void smoothTogether(Team team, Level level, Field right, Field x, Field result, float weight) {
    for (int i = team.member; i < countOf(level.grid); i += team.size) {
        int at = indexOf(level.grid, cellNumber(level.grid, i));
        store(result, at, smoothed(level, right, x, at, weight));
    }
    teamBarrier();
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
        teamBarrier();
        if (depth == levels - 1) break;
        Grid coarse = loadGrid(grids, depth + 1);
        for (int i = team.member; i < countOf(coarse); i += team.size) {
            ivec3 cell = cellNumber(coarse, i);
            store(right, indexOf(coarse, cell), restricted(level, right, x, cell));
        }
        teamBarrier();
    }
    for (int depth = levels - 2; depth >= 0; depth--) {
        Level level = coarseLevel(loadGrid(grids, depth), inverseDiagonal, weightX, weightY, weightZ);
        Grid coarse = loadGrid(grids, depth + 1);
        for (int i = team.member; i < countOf(level.grid); i += team.size) {
            ivec3 cell = cellNumber(level.grid, i);
            correct(x, inverseDiagonal, indexOf(level.grid, cell), load(x, indexOf(coarse, cell / 2)));
        }
        teamBarrier();
        smoothTogether(team, level, right, x, spare, FIRST_WEIGHT);
        smoothTogether(team, level, right, spare, x, SECOND_WEIGHT);
    }
}
