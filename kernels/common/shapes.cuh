#pragma once

const int SPHERE = 0;
const int BOX = 1;
const int CYLINDER = 2;
const int CAPSULE = 3;
const int TORUS = 4;
const int MESH = 5;

// A solid in metres. Its axes are unit vectors, `extent` is half its whole size along them, and it lies within `bound`
// of its centre. A mesh's vertices are yet to be multiplied by `scale`.
struct Shape {
    int kind;
    vec3 centre, axisX, axisY, axisZ, extent;
    float scale, bound;
};
const int SHAPE_WORDS = 18;

// Of a rigid body: m/s at the pivot, and radians a second about it.
struct Motion {
    vec3 velocity, spin, pivot;
};

DEVICE vec3 velocityAt(Motion motion, vec3 point) { return motion.velocity + cross(motion.spin, point - motion.pivot); }

DEVICE vec3 localFromWorld(Shape shape, vec3 v) {
    return vec3(dot(v, shape.axisX), dot(v, shape.axisY), dot(v, shape.axisZ));
}
DEVICE vec3 worldFromLocal(Shape shape, vec3 v) { return v.x * shape.axisX + v.y * shape.axisY + v.z * shape.axisZ; }

DEVICE float loadFloat(IntField words, int at) { return intBitsToFloat(load(words, at)); }
DEVICE vec3 loadVec3(IntField words, int at) {
    return vec3(loadFloat(words, at), loadFloat(words, at + 1), loadFloat(words, at + 2));
}

DEVICE Shape loadShape(IntField words, int at) {
    Shape shape = {load(words, at),           loadVec3(words, at + 1),  loadVec3(words, at + 4),
                   loadVec3(words, at + 7),   loadVec3(words, at + 10), loadVec3(words, at + 13),
                   loadFloat(words, at + 16), loadFloat(words, at + 17)};
    return shape;
}

// From a point that lies `beyond` the planes of some faces that meet at right angles.
DEVICE float distancePastFaces(vec3 beyond) {
    return length(max(beyond, vec3(0.0f))) + min(max(beyond.x, max(beyond.y, beyond.z)), 0.0f);
}

// Negative inside. Not for meshes.
DEVICE float distanceTo(Shape shape, vec3 point) {
    vec3 extent = shape.extent;
    if (shape.kind == SPHERE) return length(point - shape.centre) - extent.x;
    vec3 local = abs(localFromWorld(shape, point - shape.centre));
    if (shape.kind == BOX) return distancePastFaces(local - extent);
    if (shape.kind == CAPSULE)
        return length(vec3(local.x, max(local.y - extent.y + extent.x, 0.0f), local.z)) - extent.x;
    float fromAxis = sqrt(local.x * local.x + local.z * local.z);
    if (shape.kind == CYLINDER) return distancePastFaces(vec3(fromAxis - extent.x, local.y - extent.y, -1e18f));

    return length(vec3(fromAxis - extent.x + extent.y, local.y, 0.0f)) - extent.y;
}
