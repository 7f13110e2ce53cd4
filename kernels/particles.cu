// Moving, steering and removing particles.
#include "common/particles.cuh"

// In cells. A particle that a solid stops stays this far from it.
const float CLEARANCE = 0.02f;

DEVICE float opennessAt(Grid grid, Field openness, vec3 place) {
    return load(openness, indexOf(grid, ivec3(floor(place))));
}

// A particle goes its way from cell to cell across their faces, so that it slides along solids and jumps none.
// `nearness` is 0 only far from solids, where there is no need for that.
BRANCHING_KERNEL void moveParticles(int i, Grid grid, int capacity, Field openness, Field nearness,
                                    UPDATES Field particles, UPDATES IntField gone) {
    vec3 place = loadTriple(particles, capacity, PLACE, i);
    vec3 way = loadTriple(particles, capacity, WAY, i);
    float longest = max(abs(way.x), max(abs(way.y), abs(way.z)));
    if (!isAlive(place) || !(dot(way, way) < 1e30f)) return;
    vec3 room = min(place + way, vec3(grid.size) - place - way);
    if (min(min(room.x, room.y), min(room.z, float(NEAREST - 1) - longest)) > CLEARANCE &&
        load(nearness, indexOf(grid, ivec3(place))) == 0.0f) {
        storeTriple(particles, capacity, PLACE, i, place + way);
        return;
    }
    int pieces = int(min(longest, 64.0f) * 1.01f) + 1;
    way *= min(1.0f, 64.0f / max(longest, 1.0f)) / float(pieces);
    for (int piece = 0; piece < pieces; piece++) {
        UNROLLED for (int axis = 0; axis < 3; axis++) {
            vec3 unit = vec3(unitAlong(axis));
            vec3 next = place + way * unit;
            float open = opennessAt(grid, openness, next);
            if (open == OUTSIDE) {
                removeParticle(particles, gone, i);
                return;
            }
            if (open == SOLID)
                next =
                    place +
                    (floor(place) + clamp(next - floor(place), vec3(CLEARANCE), vec3(1.0f - CLEARANCE)) - place) * unit;
            place = next;
        }
    }
    storeTriple(particles, capacity, PLACE, i, place);
}

// A particle that a solid has covered goes to the nearest cell that was fluid `before` too. A thin wall cannot lie
// between two such neighbours, so the particle stays on its side. One that is buried deeper than three cells is
// removed.
BRANCHING_KERNEL void evictParticles(int i, Grid grid, int capacity, bool hasSurface, Vec4Field surface, Field before,
                                     Field openness, UPDATES Field particles, UPDATES IntField gone) {
    vec3 place = loadTriple(particles, capacity, PLACE, i);
    if (!isAlive(place) || opennessAt(grid, openness, place) != SOLID) return;
    ivec3 cell = ivec3(place);
    vec3 push = hasSurface ? vec3(load(surface, indexOf(grid, cell))) : vec3(0.0f);
    push *= 0.3f * inversesqrt(dot(push, push) + 1e-20f);
    vec3 best = place;
    float least = 1e30f;
    for (int reach = 1; reach <= 3 && least == 1e30f; reach++) {
        ivec3 first = max(cell - reach, ivec3(0));
        ivec3 size = min(cell + reach, grid.size - 1) - first + 1;
        for (int n = 0; n < size.x * size.y * size.z; n++) {
            ivec3 other = first + ivec3(n % size.x, n / size.x % size.y, n / (size.x * size.y));
            vec3 offset = vec3(other - cell);
            float cost = length(vec3(other) + 0.5f - place) - dot(offset, push);
            if (cost < least && load(openness, indexOf(grid, other)) * load(before, indexOf(grid, other)) == FLUID) {
                least = cost;
                best = vec3(other) + clamp(place - vec3(cell), vec3(CLEARANCE), vec3(1.0f - CLEARANCE));
            }
        }
    }
    storeTriple(particles, capacity, PLACE, i, best);
    if (least == 1e30f) removeParticle(particles, gone, i);
}

// As `splat` does to a field: adds `value` under a Gaussian, and takes away the share `replaced` of what was there.
KERNEL void pushParticles(int i, Grid grid, float cellSize, int capacity, vec3 centre, float radius, vec3 value,
                          float replaced, UPDATES Field particles) {
    vec3 offset = (metresOf(grid, cellSize, loadTriple(particles, capacity, PLACE, i)) - centre) / radius;
    vec3 velocity = loadTriple(particles, capacity, VELOCITY, i);
    storeTriple(particles, capacity, VELOCITY, i, velocity + exp(-dot(offset, offset)) * (value - replaced * velocity));
}

KERNEL void measureParticles(int i, int capacity, Field particles, Max squaredSpeed) {
    vec3 velocity = loadTriple(particles, capacity, VELOCITY, i);
    raise(squaredSpeed, select(load(particles, i) >= 0.0f, dot(velocity, velocity), 0.0f));
}
