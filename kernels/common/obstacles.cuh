#pragma once
#include "common/shapes.cuh"
#include "common/view.cuh"

// The list of obstacles: for each, its shape and then its colour.
const int OBSTACLE_WORDS = SHAPE_WORDS + 3;
const int MAX_TRACE_STEPS = 96;

DEVICE Shape obstacleShape(IntField obstacles, int number) { return loadShape(obstacles, number * OBSTACLE_WORDS); }
DEVICE vec3 obstacleColour(IntField obstacles, int number) {
    return loadVec3(obstacles, number * OBSTACLE_WORDS + SHAPE_WORDS);
}

DEVICE Span spanInSphere(vec3 origin, vec3 direction, vec3 centre, float radius) {
    float nearest = dot(centre - origin, direction);
    vec3 miss = origin + nearest * direction - centre;
    float reach = sqrt(max(radius * radius - dot(miss, miss), 0.0f));
    Span span = {max(nearest - reach, 0.0f), nearest + reach};
    return span;
}

// The distance to a shape along a ray, by sphere tracing (Hart 1996). From inside, a shape is not seen.
DEVICE float traceShape(Shape shape, vec3 origin, vec3 direction) {
    Span span = spanInSphere(origin, direction, shape.centre, 1.001f * shape.bound);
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
    vec3 slope = vec3(0.0f);
    for (int i = 0; i < 4; i++) {
        vec3 corner = vec3(i == 0 || i == 3 ? 1.0f : -1.0f, i >= 2 ? 1.0f : -1.0f, (i & 1) == 1 ? 1.0f : -1.0f);
        slope += corner * distanceTo(shape, point + spacing * corner);
    }
    return slope * inversesqrt(dot(slope, slope) + 1e-30f);
}

// The share of a light of some size that reaches a point past the obstacles, judged by how closely the ray passes them.
DEVICE float keyPastObstacles(IntField obstacles, int count, vec3 point, vec3 towardsKey) {
    const float ANGULAR_RADIUS = 0.05f;
    float clearance = 1.0f;
    for (int number = 0; number < count; number++) {
        Shape shape = obstacleShape(obstacles, number);
        float blur = ANGULAR_RADIUS * (length(shape.centre - point) + shape.bound);
        Span span = spanInSphere(point, towardsKey, shape.centre, shape.bound + blur);
        float t = max(span.enter, 0.01f * shape.bound);
        for (int i = 0; i < MAX_TRACE_STEPS && t < span.leave && clearance > -1.0f; i++) {
            float gap = distanceTo(shape, point + t * towardsKey);
            clearance = min(clearance, gap / (ANGULAR_RADIUS * t));
            t += max(0.7f * abs(gap), 0.5f * ANGULAR_RADIUS * t);
        }
    }
    return smoothstep(-1.0f, 1.0f, clearance);
}

// The share of the sky that the obstacles leave to a surface, from how near they are along its normal.
DEVICE float skyPastObstacles(IntField obstacles, int count, vec3 point, vec3 normal) {
    float open = 1.0f;
    for (int number = 0; number < count; number++) {
        Shape shape = obstacleShape(obstacles, number);
        float hidden = 0.0f;
        for (int i = 1; i <= 3; i++) {
            float height = 0.07f * float(i * i) * shape.bound;
            hidden += 1.0f - smoothstep(0.0f, 1.0f, distanceTo(shape, point + height * normal) / height);
        }
        open *= 1.0f - 0.25f * hidden;
    }
    return open;
}
