#pragma once
#include "common/bvh.cuh"

// `words` begins with a record for each obstacle: its shape, its colour, and if it is a mesh its tree.
struct Obstacles {
    int count;
    IntField words;
    Vec4Field vectors;
};
const int OBSTACLE_WORDS = SHAPE_WORDS + 3 + TREE_WORDS;
const int MAX_TRACE_STEPS = 96;

DEVICE Obstacles obstaclesOf(int count, IntField words, Vec4Field vectors) {
    Obstacles obstacles = {count, words, vectors};
    return obstacles;
}

DEVICE Shape shapeOf(Obstacles obstacles, int number) { return loadShape(obstacles.words, number * OBSTACLE_WORDS); }
DEVICE vec3 colourOf(Obstacles obstacles, int number) {
    return loadVec3(obstacles.words, number * OBSTACLE_WORDS + SHAPE_WORDS);
}
DEVICE Tree treeOf(Obstacles obstacles, int number) {
    return loadTree(obstacles.words, number * OBSTACLE_WORDS + SHAPE_WORDS + 3);
}

DEVICE Span spanInSphere(vec3 origin, vec3 direction, vec3 centre, float radius) {
    float nearest = dot(centre - origin, direction);
    vec3 miss = origin + nearest * direction - centre;
    float reach = sqrt(max(radius * radius - dot(miss, miss), 0.0f));
    Span span = {max(nearest - reach, 0.0f), nearest + reach};
    return span;
}

// The stretch of a ray that may lie within `margin` of a shape.
DEVICE Span spanNear(Shape shape, vec3 origin, vec3 direction, float margin) {
    Span span = spanInSphere(origin, direction, shape.centre, shape.bound + margin);
    if (span.enter >= span.leave || shape.kind == SPHERE || shape.kind == MESH) return span;
    return spanInBox(localFromWorld(shape, origin - shape.centre), safeInverse(localFromWorld(shape, direction)),
                     -shape.extent - margin, shape.extent + margin);
}

// A convex shape casts no shadow on itself, so `own`, the obstacle that a point lies on, need not be traced.
DEVICE bool canShade(Shape shape, int number, int own) { return number != own || shape.kind >= TORUS; }

// The point that is nearest to another on the segment that a sphere or a capsule is swept along.
DEVICE vec3 coreOf(Shape shape, vec3 point) {
    float reach = max(shape.extent.y - shape.extent.x, 0.0f);
    return shape.centre + shape.axisY * clamp(dot(point - shape.centre, shape.axisY), -reach, reach);
}

DEVICE vec3 acrossCore(Shape shape, vec3 v) { return v - shape.axisY * dot(v, shape.axisY); }

DEVICE bool isSwept(Shape shape) { return shape.kind == SPHERE || shape.kind == CAPSULE; }

// A ray meets such a shape in the ball at the place where it enters the endless cylinder around the core, if at all.
DEVICE float traceSwept(Shape shape, vec3 origin, vec3 direction) {
    vec3 across = acrossCore(shape, direction);
    float inverse = inversesqrt(dot(across, across) + 1e-20f);
    Span tube = spanInSphere(acrossCore(shape, origin - shape.centre), across * inverse, vec3(0.0f), shape.extent.x);
    if (tube.enter >= tube.leave) return FAR_AWAY;
    Span ball =
        spanInSphere(origin, direction, coreOf(shape, origin + (tube.enter * inverse) * direction), shape.extent.x);
    return ball.enter > 0.0f && ball.enter < ball.leave ? ball.enter : FAR_AWAY;
}

// The distance to a shape along a ray, by sphere tracing (Hart 1996). From inside, a shape is not seen.
DEVICE float traceShape(Shape shape, vec3 origin, vec3 direction) {
    if (isSwept(shape)) return traceSwept(shape, origin, direction);
    Span span = spanNear(shape, origin, direction, 1e-3f * shape.bound);
    if (span.enter >= span.leave || (span.enter == 0.0f && distanceTo(shape, origin) < 0.0f)) return FAR_AWAY;
    float t = span.enter;
    for (int i = 0; i < MAX_TRACE_STEPS && t < span.leave; i++) {
        float gap = distanceTo(shape, origin + t * direction);
        if (gap < 1e-4f * t) return t;
        t += gap;
    }
    // A ray that uses up its steps is grazing a face.
    return t < span.leave ? t : FAR_AWAY;
}

DEVICE vec3 normalOf(Shape shape, vec3 point, float spacing) {
    if (isSwept(shape)) return normalize(point - coreOf(shape, point));
    vec3 slope = vec3(0.0f);
    for (int i = 0; i < 4; i++) {
        vec3 corner = vec3(i == 0 || i == 3 ? 1.0f : -1.0f, i >= 2 ? 1.0f : -1.0f, (i & 1) == 1 ? 1.0f : -1.0f);
        slope += corner * distanceTo(shape, point + spacing * corner);
    }
    return slope * inversesqrt(dot(slope, slope) + 1e-30f);
}

// `number` is -1 if a ray meets no obstacle.
struct Contact {
    float t;
    vec3 normal;
    int number;
};

DEVICE Contact traceObstacle(Obstacles obstacles, int number, vec3 origin, vec3 direction, Contact nearest) {
    Shape shape = shapeOf(obstacles, number);
    if (shape.kind == MESH) {
        Tree tree = treeOf(obstacles, number);
        Hit hit = traceTree(shape, tree, obstacles.words, obstacles.vectors, origin, direction, nearest.t, false);
        if (hit.triangle < 0) return nearest;
        Contact onMesh = {hit.t, normalAtHit(shape, tree, obstacles.words, obstacles.vectors, hit, direction), number};
        return onMesh;
    }
    float t = traceShape(shape, origin, direction);
    if (t >= nearest.t) return nearest;
    Contact onShape = {t, normalOf(shape, origin + t * direction, 5e-4f * max(t, shape.bound)), number};
    return onShape;
}

DEVICE Contact noContact(float reach) {
    Contact contact = {reach, vec3(0.0f), -1};
    return contact;
}

DEVICE Contact traceObstacles(Obstacles obstacles, vec3 origin, vec3 direction, float reach) {
    Contact contact = noContact(reach);
    for (int number = 0; number < obstacles.count; number++)
        contact = traceObstacle(obstacles, number, origin, direction, contact);
    return contact;
}

// The share of `rays` that pass a mesh. They scatter by up to `spread` around a direction, differently for each seed.
DEVICE float raysPastMesh(Obstacles obstacles, int number, Shape shape, vec3 point, vec3 direction, float spread,
                          float reach, int rays, int seed) {
    float passed = 0.0f;
    for (int ray = 0; ray < rays; ray++) {
        vec3 aside =
            vec3(randomAt(ivec3(ray, 0, 0), seed), randomAt(ivec3(ray, 1, 0), seed), randomAt(ivec3(ray, 2, 0), seed)) -
            0.5f;
        vec3 way = direction + aside * (spread * inversesqrt(dot(aside, aside) + 1e-6f));
        passed += float(
            traceTree(shape, treeOf(obstacles, number), obstacles.words, obstacles.vectors, point, way, reach, true)
                .triangle < 0);
    }
    return passed / float(rays);
}

// By how much a ray misses a sphere or a capsule where it passes nearest, over the distance to there.
DEVICE float angleFromSwept(Shape shape, vec3 origin, vec3 direction) {
    vec3 across = acrossCore(shape, direction);
    float nearest = max(dot(shape.centre - origin, across), 0.0f) / (dot(across, across) + 1e-12f);
    vec3 core = coreOf(shape, origin + nearest * direction);
    float t = max(dot(core - origin, direction), 0.01f * shape.bound);
    return (length(origin + t * direction - core) - shape.extent.x) / t;
}

// The share of a light of some size that reaches a point past the obstacles. For a shape it is judged by how closely
// the ray passes it, and for a mesh by counting rays.
DEVICE float keyPastObstacles(Obstacles obstacles, int own, vec3 point, vec3 towardsKey, int rays, int seed) {
    const float ANGULAR_RADIUS = 0.05f;
    float clearance = 1.0f;
    float share = 1.0f;
    for (int number = 0; number < obstacles.count; number++) {
        Shape shape = shapeOf(obstacles, number);
        if (!canShade(shape, number, own)) continue;

        float blur = ANGULAR_RADIUS * (length(shape.centre - point) + shape.bound);
        vec3 miss = cross(shape.centre - point, towardsKey);
        if (dot(miss, miss) >= (shape.bound + blur) * (shape.bound + blur)) continue;
        if (isSwept(shape)) {
            clearance = min(clearance, angleFromSwept(shape, point, towardsKey) / ANGULAR_RADIUS);
            continue;
        }
        Span span = spanNear(shape, point, towardsKey, blur);
        if (span.enter >= span.leave) continue;
        if (shape.kind == MESH) {
            share *= raysPastMesh(obstacles, number, shape, point, towardsKey, seed == 0 ? 0.0f : 0.6f * ANGULAR_RADIUS,
                                  FAR_AWAY, rays, seed);
            continue;
        }
        float t = max(span.enter, 0.01f * shape.bound);
        float least = FAR_AWAY;
        for (int i = 0; i < MAX_TRACE_STEPS && t < span.leave && clearance > -1.0f; i++) {
            float gap = distanceTo(shape, point + t * towardsKey);
            // A ray that has begun to leave a convex shape goes on leaving it.
            if (gap > least * t && shape.kind < TORUS) break;
            least = min(least, gap / t);
            clearance = min(clearance, least / ANGULAR_RADIUS);
            t += max(0.7f * abs(gap), ANGULAR_RADIUS * t);
        }
    }
    return share * smoothstep(-1.0f, 1.0f, clearance);
}

// The share of the sky that the obstacles leave to a surface. For a shape it is judged by how near it is along the
// normal.
DEVICE float skyPastObstacles(Obstacles obstacles, int own, vec3 point, vec3 normal, int rays, int seed) {
    float open = 1.0f;
    for (int number = 0; number < obstacles.count; number++) {
        Shape shape = shapeOf(obstacles, number);
        if (!canShade(shape, number, own) || length(shape.centre - point) > 2.3f * shape.bound) continue;
        if (shape.kind == MESH) {
            open *= mix(0.45f, 1.0f,
                        raysPastMesh(obstacles, number, shape, point, normal, 0.85f, 0.25f * shape.bound, rays, seed));
            continue;
        }
        float hidden = 0.0f;
        for (int i = 1; i <= 3; i++) {
            float height = 0.07f * float(i * i) * shape.bound;
            hidden += 1.0f - smoothstep(0.0f, 1.0f, distanceTo(shape, point + height * normal) / height);
        }
        open *= 1.0f - 0.25f * hidden;
    }
    return open;
}
