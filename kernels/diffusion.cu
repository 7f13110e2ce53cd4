// Implicit diffusion and viscosity (Stam 1999). With a = cell size^2 / (diffusivity dt), the change d of a field f
// obeys (a + L) d = -L f, where L is the Laplacian of common/poisson.cuh with this field's boundary conditions.
#include "common/grid.cuh"

// For each side: 2 if the field has a value there, half a cell from the last of its own, and else 0; and that value.
struct Walls {
    vec3 weightBelow, valueBelow, weightAbove, valueAbove;
};

// `wet` is negative in a liquid; a gas has none.
struct Medium {
    bool hasSurface, isLiquid;
};

DEVICE bool isUnknown(Medium medium, Field openness, Field wet, int at, int across) {
    return load(openness, at) * load(openness, at - across) == FLUID &&
           (!medium.isLiquid || min(load(wet, at), load(wet, at - across)) < 0.0f);
}

// `guess` gets the first Jacobi sweep.
BRANCHING_KERNEL void prepareDiffusion(ivec3 cell, Grid grid, int axis, float inertia, Walls walls, Medium medium,
                                       Field openness, Vec4Field surface, Field wet, StateField values,
                                       WRITES Field inverseDiagonal, WRITES Field right, WRITES Field guess,
                                       Sum scale) {
    int at = indexOf(grid, cell);
    int across = strideAlong(grid, axis);
    bool unknown = isUnknown(medium, openness, wet, at, across);
    float own = load(values, at);
    float diagonal = inertia;
    float pull = 0.0f;
    UNROLLED for (int side = 0; side < 6; side++) {
        if (!unknown || (side >= 4 && grid.strideZ == 0)) break;
        ivec3 unit = unitAlong(side / 2);
        bool above = (side & 1) == 1;
        ivec3 beside = wrappedCell(grid, above ? cell + unit : cell - unit);
        int other = at + (above ? 1 : -1) * strideAlong(grid, side / 2);
        float weight = 1.0f;
        float value = load(values, other);
        if (side / 2 != axis && (min(beside.x, min(beside.y, beside.z)) < 0 || beside.x == grid.size.x ||
                                 beside.y == grid.size.y || beside.z == grid.size.z)) {
            weight = dot(above ? walls.weightAbove : walls.weightBelow, vec3(unit));
            value = dot(above ? walls.valueAbove : walls.valueBelow, vec3(unit));
        } else {
            int face = side / 2 == axis ? other : indexOf(grid, beside);
            int behind =
                side / 2 == axis ? (above ? at : indexOf(grid, wrappedCell(grid, beside - unit))) : face - across;
            float first = load(openness, face);
            float second = load(openness, behind);
            if (first * second != SOLID) {
                weight = float(first * second == FLUID &&
                               (!medium.isLiquid || min(load(wet, face), load(wet, behind)) < 0.0f));
            } else if (side / 2 != axis && first + second == SOLID) {
                // Within a solid, whose surface lies halfway. Only a velocity feels it, and only if it grips.
                weight = axis >= 0 && medium.hasSurface ? 2.0f * load(surface, face).w : 0.0f;
            }
        }
        diagonal += weight;
        pull += weight * (value - own);
    }
    store(inverseDiagonal, at, unknown ? 1.0f / diagonal : 0.0f);
    store(right, at, pull);
    store(guess, at, pull / diagonal);
    add(scale, own * own);
}

KERNEL void addChange(ivec3 cell, Grid grid, Field change, UPDATES StateField values) {
    int at = indexOf(grid, cell);
    store(values, at, load(values, at) + load(change, at));
}
