// Guay 2013, sections 6 and 7: the splatted density is the depth of water over a bed. It lives on the plan, a 2D grid
// whose y is the domain's z. Heights are in metres.
#include "common/splats.cuh"
#include "common/stamps.cuh"
#include "common/surface.cuh"

DEVICE int underCell(Grid plan, ivec3 cell) { return indexOf(plan, ivec3(cell.x, cell.z, 0)); }

// An obstacle is a wall wherever it cuts the given layer of the domain.
BRANCHING_KERNEL void sliceSolids(ivec3 column, Grid plan, Grid grid, int layer, bool hasSurface, Field openness,
                                  Vec4Field surface, WRITES Field planOpenness, WRITES Vec4Field planSurface) {
    int at = indexOf(grid, ivec3(column.x, layer, column.y));
    vec3 velocity = hasSurface ? vec3(load(surface, at)) : vec3(0.0f);
    store(planOpenness, indexOf(plan, column), load(openness, at));
    store(planSurface, indexOf(plan, column), vec4(velocity.x, velocity.z, 0.0f, 0.0f));
}

// The top of a shape over each column, and where it covers none a 1 in `planOutside`.
BRANCHING_KERNEL void findTops(ivec3 column, Grid plan, Grid grid, float cellSize, Shape shape, Field outside,
                               WRITES Field tops, WRITES Field planOutside) {
    const int FINER = 4;
    float stride = cellSize / float(FINER);
    int layer = FINER * grid.size.y - 1;
    vec3 point = positionOf(grid, cellSize, ivec3(column.x, 0, column.y), -1);
    for (; layer >= 0; layer--) {
        point.y = (float(layer) + 0.5f) * stride;
        if (shape.kind == MESH
                ? depthIn(shape, outside, grid, cellSize, ivec3(column.x, layer / FINER, column.y), -1) > 0.0f
                : distanceTo(shape, point) < 0.0f)
            break;
    }
    float top = point.y + 0.5f * stride;
    for (int halving = 2; halving < 16 && layer >= 0 && shape.kind != MESH; halving++) {
        point.y = top;
        top += (distanceTo(shape, point) < 0.0f ? stride : -stride) / float(1 << halving);
    }
    store(tops, indexOf(plan, column), layer < 0 ? 0.0f : top);
    store(planOutside, indexOf(plan, column), float(layer < 0));
}

KERNEL void keepHighest(ivec3 column, Grid plan, Field tops, UPDATES Field highest) {
    int at = indexOf(plan, column);
    store(highest, at, max(load(highest, at), load(tops, at)));
}

KERNEL void findExactDepth(ivec3 column, Grid plan, Field level, Field bed, WRITES Field depth) {
    int at = indexOf(plan, column);
    store(depth, at, max(load(level, at) - load(bed, at), 0.0f));
}

// A column that lacks more than the share `slack` of its water gets `sites` new particles, whose masses make it up.
KERNEL void countShortfall(ivec3 column, Grid plan, int sites, float slack, float depthUnit, Field tops, Field bed,
                           Field depth, Field openness, WRITES IntField counts, WRITES Field masses) {
    int at = indexOf(plan, column);
    float wanted = max(load(tops, at) - load(bed, at), 0.0f) * load(openness, at);
    float missing = wanted - load(depth, at);
    store(counts, at, select(missing > slack * wanted, sites, 0));
    store(masses, at, missing / depthUnit);
}

// `perWeight` turns a weight into metres.
KERNEL void findDepth(ivec3 column, Grid plan, float perWeight, IntField sums, Field wallShare, Field balance,
                      Field openness, WRITES Field depth) {
    int at = indexOf(plan, column);
    float splatted = perWeight * splattedWeight(sums, at) / max(1.0f - load(wallShare, at), 0.05f);
    store(depth, at, load(openness, at) * clamp(splatted + load(balance, at), 0.0f, 4.0f * splatted));
}

// Splatting blurs the bed's bumps and the shore into the depth, which would stir a lake at rest. The balance is what it
// takes away from the water at the start, wherever that is level for `reach` cells around.
BRANCHING_KERNEL void findBalance(ivec3 column, Grid plan, int reach, Field level, Field bed, Field depth,
                                  WRITES Field balance) {
    int at = indexOf(plan, column);
    float uneven = 0.0f;
    for (int y = -reach; y <= reach; y++) {
        for (int x = -reach; x <= reach; x++) {
            int other = indexOf(plan, clamp(column + ivec3(x, y, 0), ivec3(0), plan.size - 1));
            if (max(load(level, other), load(level, at)) > load(bed, other))
                uneven = max(uneven, abs(load(level, other) - load(level, at)));
        }
    }
    store(balance, at,
          uneven <= 1e-4f * load(level, at) ? max(load(level, at) - load(bed, at), 0.0f) - load(depth, at) : 0.0f);
}

// How much higher the water stands in a neighbour. Dry land above the water is a wall, and an open side a waterfall.
DEVICE float riseTowards(Field depth, Field bed, Field openness, float film, int at, int other) {
    if (load(openness, other) != FLUID) return load(openness, other) == SOLID ? 0.0f : -load(depth, at);
    float rise = (load(depth, other) + load(bed, other)) - (load(depth, at) + load(bed, at));
    return load(depth, rise > 0.0f ? other : at) < film ? 0.0f : rise;
}

// `perRise` is gravity times the step over the cell size. Water shallower than `film` counts as none.
BRANCHING_KERNEL void pushWater(ivec3 column, Grid plan, Units units, float perRise, float film, float kept, float pic,
                                IntField sums, Field depth, Field bed, Field openness, Vec4Field surface,
                                WRITES Vec4Field updated, WRITES Vec4Field gain) {
    int at = indexOf(plan, column);
    vec3 old = splattedVelocity(sums, units, at);
    vec3 rise =
        vec3(riseTowards(depth, bed, openness, film, at, at + 1) - riseTowards(depth, bed, openness, film, at, at - 1),
             riseTowards(depth, bed, openness, film, at, at + plan.strideY) -
                 riseTowards(depth, bed, openness, film, at, at - plan.strideY),
             0.0f);
    finishPass(plan, at, old, kept * old - 0.5f * perRise * rise, pic, true, openness, surface, updated, gain);
}

// The level of the water, and the total of its depth. Where there is none the level is unknown.
KERNEL void findLevel(ivec3 column, Grid plan, float film, Field depth, Field bed, WRITES Field level, Sum total) {
    int at = indexOf(plan, column);
    store(level, at, select(load(depth, at) > film, load(depth, at) + load(bed, at), UNKNOWN));
    add(total, load(depth, at));
}

// After the level has been carried inland, it must stay under dry ground.
KERNEL void sinkLevel(ivec3 column, Grid plan, float film, Field depth, Field bed, Field openness,
                      UPDATES Field level) {
    int at = indexOf(plan, column);
    float sunk = load(bed, at) - 4.0f * film;
    float known = select(isKnown(load(level, at)), load(level, at), sunk);
    store(level, at, select(load(depth, at) + 1.0f - load(openness, at) > film, known, min(known, sunk)));
}

// The water as the other liquids have it: a distance, and a velocity that is the same all the way down.
BRANCHING_KERNEL void raiseWater(ivec3 cell, Grid grid, Grid plan, float cellSize, Units units, IntField sums,
                                 Field level, Field bed, Field openness, WRITES Field phi, WRITES Field u,
                                 WRITES Field w) {
    int at = indexOf(grid, cell);
    int column = underCell(plan, cell);
    float height = (float(cell.y) + 0.5f) * cellSize;
    float ground = load(bed, column) > 0.0f ? load(bed, column) : -BAND * cellSize;
    float above = height - load(level, column);
    // The top layer goes by the level alone, so that the surface stays flat where it is close over the bed.
    float below = height > ground && above > -cellSize ? above : ground - height;
    float distance =
        load(openness, at) == SOLID ? 0.5f * cellSize : clamp(max(above, below), -BAND * cellSize, BAND * cellSize);
    vec3 velocity = vec3(0.0f);
    if (distance < cellSize) {
        velocity = 0.5f * (splattedVelocity(sums, units, column) +
                           vec3(splattedVelocity(sums, units, column - 1).x,
                                splattedVelocity(sums, units, column - plan.strideY).y, 0.0f));
    }
    vec3 conductance = lowerConductances(openness, grid, at);
    store(phi, at, distance);
    store(u, at, conductance.x == SOLID ? 0.0f : velocity.x);
    store(w, at, conductance.z == SOLID ? 0.0f : velocity.y);
}
