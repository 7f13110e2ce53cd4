// The projection of a liquid that has air above it, and the extension of its velocity into that air.
#include "common/surface.cuh"

// Afterwards the faces of solids hold zero, as do those whose velocity was unknown.
KERNEL void addGravity(ivec3 face, Grid grid, int axis, float change, float kept, Field openness,
                       UPDATES Field component) {
    int at = indexOf(grid, face);
    float velocity = load(component, at);
    float conductance = load(openness, at) * load(openness, at - strideAlong(grid, axis));
    store(component, at,
          select(carriesFlow(conductance), select(isKnown(velocity), kept * velocity + change, 0.0f), 0.0f));
}

DEVICE float conductanceAlong(Field openness, Field phi, float cellSize, int at, int stride) {
    return liquidConductance(load(openness, at - stride), load(phi, at), load(phi, at - stride), cellSize) +
           liquidConductance(load(openness, at + stride), load(phi, at), load(phi, at + stride), cellSize);
}

// The guess loses its pressure wherever there is no liquid now.
KERNEL void findLiquidDiagonal(ivec3 cell, Grid grid, float cellSize, Field openness, Field phi,
                               WRITES Field inverseDiagonal, UPDATES Field pressure) {
    int at = indexOf(grid, cell);
    float around = conductanceAlong(openness, phi, cellSize, at, 1) +
                   conductanceAlong(openness, phi, cellSize, at, grid.strideY) +
                   depthOf(grid) * conductanceAlong(openness, phi, cellSize, at, grid.strideZ);
    float diagonal = select(load(phi, at) < 0.0f, load(openness, at) * around, 0.0f);
    store(inverseDiagonal, at, select(diagonal > 0.0f, 1.0f / max(diagonal, 1.0f), 0.0f));
    store(pressure, at, select(diagonal > 0.0f, load(pressure, at), 0.0f));
}

// Only the faces that liquid flows through are known afterwards.
KERNEL void subtractLiquidGradient(ivec3 face, Grid grid, float cellSize, int axis, Field pressure, Field openness,
                                   Field phi, Field component, WRITES Field result) {
    int at = indexOf(grid, face);
    int behind = at - strideAlong(grid, axis);
    float conductance = load(openness, at) * load(openness, behind);
    float velocity = load(component, at) - liquidConductance(conductance, load(phi, at), load(phi, behind), cellSize) *
                                               (load(pressure, at) - load(pressure, behind));
    store(result, at,
          select(carriesFlow(conductance), select(min(load(phi, at), load(phi, behind)) < 0.0f, velocity, UNKNOWN),
                 UNKNOWN));
}

// The value, and 1; or zeros if there is none. `margin` is not positive past the field's end.
DEVICE vec3 knownAt(Field values, int at, int margin) {
    float value = select(margin > 0, load(values, at), UNKNOWN);
    return vec3(select(isKnown(value), value, 0.0f), select(isKnown(value), 1.0f, 0.0f), 0.0f);
}

// One more layer of unknown values takes the mean of its known neighbours. `count` is the number of values along each
// axis.
KERNEL void extendField(ivec3 place, Grid grid, ivec3 count, Field values, WRITES Field result) {
    int at = indexOf(grid, place);
    ivec3 ahead = count - 1 - place;
    vec3 sum = (knownAt(values, at - 1, place.x) + knownAt(values, at + 1, ahead.x)) +
               (knownAt(values, at - grid.strideY, place.y) + knownAt(values, at + grid.strideY, ahead.y)) +
               (knownAt(values, at - grid.strideZ, place.z) + knownAt(values, at + grid.strideZ, ahead.z));
    float own = load(values, at);
    store(result, at, select(isKnown(own), own, select(sum.y > 0.0f, sum.x / max(sum.y, 1.0f), UNKNOWN)));
}

// The skin of a solid keeps its velocity. Within it, and in the air, the extended one counts; and beyond that, the
// share `ballistic` of what was there.
KERNEL void acceptExtension(ivec3 face, Grid grid, int axis, float ballistic, Field openness, Field extended,
                            UPDATES Field component) {
    int at = indexOf(grid, face);
    float here = load(openness, at);
    float behind = load(openness, at - strideAlong(grid, axis));
    float own = load(component, at);
    float value = select(isKnown(load(extended, at)), load(extended, at), ballistic * own);
    store(component, at, select(here * behind == SOLID, select(here + behind == SOLID, value, own), value));
}

// Over the liquid's cells. `wetness` overflows if phi is not finite.
KERNEL void measureLiquid(ivec3 cell, Grid grid, float cellSize, Field u, Field v, Field w, Field phi, Field openness,
                          Max squaredSpeed, Sum energy, Sum wetness) {
    int at = indexOf(grid, cell);
    vec3 lower = lowerFaces(u, v, w, at);
    vec3 upper = upperFaces(u, v, w, grid, at);
    float share = load(openness, at) * clamp(0.5f - load(phi, at) / cellSize, 0.0f, 1.0f);
    raise(squaredSpeed, select(share > 0.0f, 0.25f * dot(lower + upper, lower + upper), 0.0f));
    add(energy, 0.25f * share * (dot(lower, lower) + dot(upper, upper)));
    add(wetness, load(phi, at));
}
