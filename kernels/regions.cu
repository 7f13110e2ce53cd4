// Finds the connected regions of a field that is laid out like the openness, by union-find over runs of cells along x.
#include "common/grid.cuh"
#include "common/regions.cuh"

DEVICE void join(IntField labels, int first, int second) {
    int a = rootOf(labels, first);
    int b = rootOf(labels, second);
    minAtomically(labels, first, a);
    while (a != b) {
        int low = min(a, b);
        int high = max(a, b);
        int found = minAtomically(labels, high, low);
        a = low;
        b = found == high ? low : rootOf(labels, found);
    }
}

DEVICE bool startsRun(Field openness, int at, int x) {
    return load(openness, at) != SOLID && (x == 0 || load(openness, at - 1) == SOLID);
}

BRANCHING_KERNEL void labelRuns(ivec2 row, Grid grid, Field openness, WRITES IntField labels) {
    int start = indexOf(grid, ivec3(0, row.x, row.y));
    int label = start;
    for (int x = 0; x < grid.size.x; x++) {
        if (startsRun(openness, start + x, x)) label = start + x;
        store(labels, start + x, label);
    }
}

// Two runs are joined where their overlap begins.
BRANCHING_KERNEL void joinRuns(ivec2 row, Grid grid, Field openness, UPDATES IntField labels) {
    ivec3 first = ivec3(0, row.x, row.y);
    int start = indexOf(grid, first);
    int end = start + grid.size.x;
    if (load(openness, start) * load(openness, start - 1) != SOLID)
        join(labels, start, grid.wraps.x == 1 ? end - 1 : OPEN_AIR);
    if (load(openness, end - 1) * load(openness, end) == OUTSIDE) join(labels, end - 1, OPEN_AIR);
    for (int side = 2; side < (grid.strideZ == 0 ? 4 : 6); side++) {
        ivec3 beside = first + unitAlong(side / 2) * (2 * (side & 1) - 1);
        bool isLast = beside.y == grid.size.y || beside.z == grid.size.z;
        if ((side & 1) == 1 && !isLast) continue;
        int offset = indexOf(grid, beside) - start;
        int wrapped = indexOf(grid, wrappedCell(grid, beside)) - start;
        float before = SOLID;
        for (int at = start; at < end; at++) {
            float conductance = load(openness, at) * load(openness, at + offset);
            if (conductance != SOLID && before == SOLID)
                join(labels, at, conductance == OUTSIDE ? OPEN_AIR : at + wrapped);
            before = conductance;
        }
    }
}

BRANCHING_KERNEL void numberRegions(ivec2 row, Grid grid, Field openness, UPDATES IntField labels,
                                    UPDATES IntField count) {
    int start = indexOf(grid, ivec3(0, row.x, row.y));
    for (int x = 0; x < grid.size.x; x++) {
        if (load(labels, start + x) == start + x && load(openness, start + x) != SOLID)
            store(labels, start + x, -1 - addAtomically(count, 0, 1));
    }
}
