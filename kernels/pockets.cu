// A sealed pocket of fluid cannot take in more than it gives out, and if a piston, a fire or an inflow says that it
// must, the pressure has no solution. So the pockets are found, and each
// one's net inflow is spread evenly over it: the gas there is compressed as a whole.
#include "common/poisson.cuh"
#include "common/regions.cuh"

// Each pocket has its cells, how many of them are air, and its inflow as three digits in base
// FRACTION.
const int POCKET_WORDS = 5;
const float FRACTION = 16384.0f;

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
        int number = regionOf(labels, from);
        int words = POCKET_WORDS * number;
        if (number >= 0 && !spreading) {
            addAtomically(pockets, words, to - from);
            addAtomically(pockets, words + 1, air);
            float rest = total / unit;
            for (int digit = 2; digit < POCKET_WORDS; digit++) {
                addAtomically(pockets, words + digit, int(floor(rest + 0.5f)));
                rest = (rest - floor(rest + 0.5f)) * FRACTION;
            }
        } else if (number >= 0 && load(pockets, words + 1) == 0) {
            float sum = 0.0f;
            for (int digit = POCKET_WORDS - 1; digit >= 2; digit--)
                sum = sum / FRACTION + float(load(pockets, words + digit));
            float mean = unit * sum / float(load(pockets, words));
            for (int at = from; at < to; at++) store(inflow, at, load(inflow, at) - mean);
        }
        from = to;
    }
}
