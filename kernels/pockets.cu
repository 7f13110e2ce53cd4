// A sealed pocket of fluid cannot take in more than it gives out, and if a piston, a fire or an inflow says that it
// must, the pressure has no solution. So the pockets are found, by union-find over runs of cells along x, and each
// one's net inflow is spread evenly over it: the gas there is compressed as a whole.
#include "common/poisson.cuh"

// A label is the index of a cell earlier in the same pocket. The first cell's is its own, and later -1 less the
// pocket's number. All that reaches an open side is labelled with index 0, which is no cell's.
const int OPEN_AIR = 0;
const int MAX_POCKETS = 16384;

// After the count of pockets, each has its cells, how many of them are air, and its inflow as three digits in base
// FRACTION.
const int POCKET_WORDS = 5;
const float FRACTION = 16384.0f;

DEVICE int rootOf(IntField labels, int start) {
    int at = start;
    for (int next = load(labels, at); next != at && next >= 0; next = load(labels, at)) at = next;
    return at;
}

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

BRANCHING_KERNEL void numberPockets(ivec2 row, Grid grid, Field openness, UPDATES IntField labels,
                                    UPDATES IntField pockets) {
    int start = indexOf(grid, ivec3(0, row.x, row.y));
    for (int x = 0; x < grid.size.x; x++) {
        if (load(labels, start + x) == start + x && load(openness, start + x) != SOLID)
            store(labels, start + x, -1 - addAtomically(pockets, 0, 1));
    }
}

// Sums each run's inflow into its pocket's, in fixed point so that the order does not matter; or, once `spreading`,
// takes the pocket's mean from it. A liquid with air above it can make room by itself.
BRANCHING_KERNEL void levelPockets(ivec2 row, Grid grid, bool spreading, Field state, Field openness,
                                   Field inverseDiagonal, IntField labels, UPDATES IntField pockets,
                                   UPDATES WorkField inflow) {
    // The root mean square speed; in a still gas, one that suits the expansion of a fire.
    float unit = max(sqrt(load(state, ROUNDING_SCALE) / float(grid.size.x * grid.size.y * grid.size.z)), 1e-3f);
    int end = indexOf(grid, ivec3(grid.size.x, row.x, row.y));
    for (int from = end - grid.size.x; from < end; from++) {
        if (load(openness, from) == SOLID) continue;
        int to = from;
        int air = 0;
        float total = 0.0f;
        for (; to < end && load(openness, to) != SOLID; to++) {
            total += load(inflow, to);
            air += int(load(inverseDiagonal, to) == 0.0f);
        }
        int number = -1 - load(labels, rootOf(labels, from));
        int words = 1 + POCKET_WORDS * number;
        if (number >= 0 && number < MAX_POCKETS && !spreading) {
            addAtomically(pockets, words, to - from);
            addAtomically(pockets, words + 1, air);
            float rest = total / unit;
            for (int digit = 2; digit < POCKET_WORDS; digit++) {
                addAtomically(pockets, words + digit, int(floor(rest + 0.5f)));
                rest = (rest - floor(rest + 0.5f)) * FRACTION;
            }
        } else if (number >= 0 && number < MAX_POCKETS && load(pockets, words + 1) == 0) {
            float sum = 0.0f;
            for (int digit = POCKET_WORDS - 1; digit >= 2; digit--)
                sum = sum / FRACTION + float(load(pockets, words + digit));
            float mean = unit * sum / float(load(pockets, words));
            for (int at = from; at < to; at++) store(inflow, at, load(inflow, at) - mean);
        }
        from = to;
    }
}
