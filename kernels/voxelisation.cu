// Turns triangles into cells by cutting them with the slices of the grid. Where a slice cuts a triangle, the cut
// crosses some lines of cell centres; every line that enters a closed shell also leaves it, so a running sum of the
// crossings gives each cell its winding number. Positions are in cells here, with the centres at whole numbers.
#include "common/grid.cuh"
#include "common/shapes.cuh"

// The runs of a mesh's triangles: sheets, then shells, then the caps of their holes.
struct Runs {
    int firstShell, firstCap, count;
};

// `pose` holds each vertex's position and then its velocity. `points` gets them in the grid, the velocity in m/s.
BRANCHING_KERNEL void placeVertices(int vertex, int vertices, Grid grid, float cellSize, Shape shape, Motion motion,
                                    float animationSpeed, IntField pose, WRITES Vec4Field points) {
    vec3 world = shape.centre + shape.scale * worldFromLocal(shape, loadVec3(pose, 3 * vertex));
    vec3 own = shape.scale * animationSpeed * worldFromLocal(shape, loadVec3(pose, 3 * (vertices + vertex)));
    // Snapped, so that a face that is meant to lie on cell centres does, and is judged by the rule for ties.
    vec3 place =
        floor(clamp(world / cellSize - vec3(0.5f, 0.5f, 0.5f * depthOf(grid)), vec3(-1e9f), vec3(1e9f)) * 4096.0f +
              0.5f) /
        4096.0f;
    store(points, vertex, vec4(place, 0.0f));
    store(points, vertices + vertex, vec4(own + velocityAt(motion, world), 0.0f));
}

struct Triangle {
    vec3 a, b, c;
};

DEVICE Triangle loadTriangle(IntField triangles, Vec4Field points, int first, int number) {
    Triangle triangle = {vec3(load(points, first + load(triangles, 3 * number))),
                         vec3(load(points, first + load(triangles, 3 * number + 1))),
                         vec3(load(points, first + load(triangles, 3 * number + 2)))};
    return triangle;
}

// Renames the axes so that the lines run along z. Slices are then planes of y.
DEVICE vec3 facing(vec3 v, int axis) { return axis == 2 ? v : (axis == 0 ? vec3(v.y, v.z, v.x) : vec3(v.z, v.x, v.y)); }
DEVICE ivec3 unfacing(ivec3 v, int axis) {
    return axis == 2 ? v : (axis == 0 ? ivec3(v.z, v.x, v.y) : ivec3(v.y, v.z, v.x));
}

// The first whole number from a position on, kept near the grid.
DEVICE int firstFrom(float position, float size) { return -int(floor(-clamp(position, -1.0f, size + 1.0f))); }

// Always from the lower end, so that the two triangles of an edge get the same bits.
DEVICE vec3 cutEdge(vec3 p, vec3 q, float y) {
    vec3 low = p.y < q.y ? p : q;
    vec3 along = (p.y < q.y ? q : p) - low;
    float t = (y - low.y) / along.y;
    return vec3(fma(t, along.x, low.x), y, fma(t, along.z, low.z));
}

// Where the outline rises through a slice, and where it falls back. A vertex on the slice counts as below it.
struct Cut {
    vec3 rising, falling;
};

DEVICE Cut cutTriangle(Triangle t, float y) {
    bool a = t.a.y > y;
    bool b = t.b.y > y;
    bool c = t.c.y > y;
    Cut cut = {!a && b ? cutEdge(t.a, t.b, y) : (!b && c ? cutEdge(t.b, t.c, y) : cutEdge(t.c, t.a, y)),
               a && !b ? cutEdge(t.a, t.b, y) : (b && !c ? cutEdge(t.b, t.c, y) : cutEdge(t.c, t.a, y))};
    return cut;
}

DEVICE bool isInside(IntField winding, Grid grid, ivec3 cell) {
    return load(winding, indexOf(grid, clamp(cell, ivec3(0), grid.size - 1))) != 0;
}

// A triangle claims the inside cells next to it, for their velocity. Where it has none behind it, it is a sheet or a
// thin part, and claims every cell that its plane touches, so that not even a diagonal step crosses it.
DEVICE void claimAround(Grid grid, int axis, ivec3 line, float depth, vec3 normal, int number, Runs runs,
                        IntField winding, IntField claims) {
    vec3 size = facing(vec3(grid.size), axis);
    vec3 weights = abs(normal);
    float slope = facing(weights, axis).z;
    float touch = min(0.5f * (weights.x + weights.y + weights.z) / max(slope, 1e-20f), 1.5f);
    ivec3 outwards = ivec3(clamp(20.0f * normal * inversesqrt(dot(normal, normal) + 1e-37f), vec3(-1.0f), vec3(1.0f)));
    int after = firstFrom(depth, size.z);
    bool backed = isInside(winding, grid, unfacing(ivec3(line.x, line.y, after), axis)) ||
                  isInside(winding, grid, unfacing(ivec3(line.x, line.y, after - 1), axis));
    for (int z = max(after - 2, 0); z < min(after + 2, int(size.z)); z++) {
        ivec3 cell = unfacing(ivec3(line.x, line.y, z), axis);
        float offset = float(z) - depth;
        bool touched = offset >= -touch && offset < touch && number < runs.firstCap;
        bool thin = number < runs.firstShell || !backed || !isInside(winding, grid, cell - outwards);
        if (isInside(winding, grid, cell) ? offset >= -1.0f && offset < 1.0f : touched && thin)
            maxAtomically(claims, indexOf(grid, cell), number + 1);
    }
}

// One slice of a triangle, for the lines along one axis. It adds to the winding, or once that is known claims cells.
DEVICE void cutSlice(Grid grid, Triangle whole, int axis, int slice, bool claiming, int number, Runs runs,
                     IntField winding, IntField claims) {
    Triangle triangle = {facing(whole.a, axis), facing(whole.b, axis), facing(whole.c, axis)};
    vec3 size = facing(vec3(grid.size), axis);
    Cut cut = cutTriangle(triangle, float(slice));
    int end = min(firstFrom(max(cut.rising.x, cut.falling.x), size.x), int(size.x));
    for (int x = max(firstFrom(min(cut.rising.x, cut.falling.x), size.x), 0); x < end; x++) {
        float depth = mix(cut.rising.z, cut.falling.z, (float(x) - cut.rising.x) / (cut.falling.x - cut.rising.x));
        if (claiming) {
            claimAround(grid, axis, ivec3(x, slice, 0), depth, cross(whole.b - whole.a, whole.c - whole.a), number,
                        runs, winding, claims);
        } else if (depth <= size.z - 1.0f) {
            int at = indexOf(grid, unfacing(ivec3(x, slice, max(firstFrom(depth, size.z), 0)), axis));
            addAtomically(winding, at, cut.rising.x < cut.falling.x ? 1 : -1);
        }
    }
}

// The winding is summed along x, which lies along memory.
const int WINDING_AXIS = 0;

// Triangles that span more slices than this are listed, for many threads to share.
const float SMALL_SPAN = 6.0f;

// `large` holds a count, and then the numbers of the large triangles.
BRANCHING_KERNEL void cutSmallTriangles(int number, Grid grid, bool claiming, Runs runs, IntField triangles,
                                        Vec4Field points, UPDATES IntField large, UPDATES IntField winding,
                                        UPDATES IntField claims) {
    Triangle triangle = loadTriangle(triangles, points, 0, number);
    vec3 low = min(triangle.a, min(triangle.b, triangle.c));
    vec3 high = max(triangle.a, max(triangle.b, triangle.c));
    if (max(high.x - low.x, max(high.y - low.y, high.z - low.z)) > SMALL_SPAN) {
        if (!claiming) store(large, 1 + addAtomically(large, 0, 1), number);
        return;
    }
    vec3 size = vec3(grid.size);
    ivec3 first = max(ivec3(firstFrom(low.x, size.x), firstFrom(low.y, size.y), firstFrom(low.z, size.z)), ivec3(0));
    ivec3 end = min(ivec3(firstFrom(high.x, size.x), firstFrom(high.y, size.y), firstFrom(high.z, size.z)), grid.size);
    for (int axis = 0; axis < (claiming ? 3 : int(number >= runs.firstShell)); axis++) {
        vec3 from = facing(vec3(first), axis);
        vec3 to = facing(vec3(end), axis);
        for (int slice = int(from.y); slice < int(to.y) && from.x < to.x; slice++) {
            cutSlice(grid, triangle, axis, slice, claiming, number, runs, winding, claims);
        }
    }
}

// `job` is the slice, the first of every `workers`-th listed triangle, and the axis.
BRANCHING_KERNEL void cutLargeTriangles(ivec3 job, int workers, Grid grid, bool claiming, Runs runs, IntField triangles,
                                        Vec4Field points, IntField large, UPDATES IntField winding,
                                        UPDATES IntField claims) {
    float slice = float(job.x);
    if (slice >= facing(vec3(grid.size), job.z).y) return;
    for (int i = job.y; i < load(large, 0); i += workers) {
        int number = load(large, 1 + i);
        Triangle triangle = loadTriangle(triangles, points, 0, number);
        bool crossed = facing(min(triangle.a, min(triangle.b, triangle.c)), job.z).y <= slice &&
                       facing(max(triangle.a, max(triangle.b, triangle.c)), job.z).y > slice;
        if (crossed && (claiming || number >= runs.firstShell))
            cutSlice(grid, triangle, job.z, job.x, claiming, number, runs, winding, claims);
    }
}

BRANCHING_KERNEL void sumWinding(ivec2 line, Grid grid, int from, int to, UPDATES IntField winding) {
    int start = indexOf(grid, ivec3(0, line.x, line.y));
    int total = 0;
    for (int at = start + from; at < start + to; at++) {
        total += load(winding, at);
        store(winding, at, total);
    }
}

// The velocity of the point of a triangle that is nearest a cell, from its vertices'.
DEVICE vec3 velocityOnTriangle(Triangle place, Triangle velocity, vec3 point) {
    vec3 normal = cross(place.b - place.a, place.c - place.a);
    vec3 weights =
        vec3(dot(cross(place.b - point, place.c - point), normal), dot(cross(place.c - point, place.a - point), normal),
             dot(cross(place.a - point, place.b - point), normal));
    weights = max(weights, vec3(1e-30f));
    return (weights.x * velocity.a + weights.y * velocity.b + weights.z * velocity.c) /
           (weights.x + weights.y + weights.z);
}

// Makes the mesh's cells solid, as `markSolid` does a shape's, and leaves the winding and the claims at zero.
BRANCHING_KERNEL void markMesh(ivec3 cell, Grid grid, float cellSize, Motion motion, float grip, bool hasSurface,
                               bool deforms, int vertices, IntField triangles, Vec4Field points,
                               UPDATES IntField winding, UPDATES IntField claims, UPDATES Field openness,
                               WRITES Vec4Field surface) {
    int at = indexOf(grid, cell);
    int claim = load(claims, at);
    if ((claim | load(winding, at)) == 0) return;
    store(winding, at, 0);
    store(claims, at, 0);
    if (load(openness, at) == SOLID) return;
    store(openness, at, SOLID);
    if (!hasSurface) return;
    vec3 velocity = deforms && claim > 0
                        ? velocityOnTriangle(loadTriangle(triangles, points, 0, claim - 1),
                                             loadTriangle(triangles, points, vertices, claim - 1), vec3(cell))
                        : velocityAt(motion, positionOf(grid, cellSize, cell, -1));
    store(surface, at, vec4(velocity, grip));
}
