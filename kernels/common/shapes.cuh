#pragma once

const int SPHERE = 0;
const int BOX = 1;

// A solid in metres. Its axes are unit vectors, `extent` is half its size along them, and it lies within `bound` of
// its centre.
struct Shape {
    int kind;
    vec3 centre, axisX, axisY, axisZ, extent;
    float bound;
};
const int SHAPE_WORDS = 17;

DEVICE float loadFloat(IntField words, int at) { return intBitsToFloat(load(words, at)); }
DEVICE vec3 loadVec3(IntField words, int at) {
    return vec3(loadFloat(words, at), loadFloat(words, at + 1), loadFloat(words, at + 2));
}

DEVICE Shape loadShape(IntField words, int at) {
    Shape shape = {load(words, at),          loadVec3(words, at + 1),  loadVec3(words, at + 4),
                   loadVec3(words, at + 7),  loadVec3(words, at + 10), loadVec3(words, at + 13),
                   loadFloat(words, at + 16)};
    return shape;
}

// Negative inside.
DEVICE float distanceTo(Shape shape, vec3 point) {
    vec3 offset = point - shape.centre;
    if (shape.kind == SPHERE) return length(offset) - shape.extent.x;
    vec3 local = vec3(dot(offset, shape.axisX), dot(offset, shape.axisY), dot(offset, shape.axisZ));
    vec3 beyond = abs(local) - shape.extent;
    return length(max(beyond, vec3(0.0f))) + min(max(beyond.x, max(beyond.y, beyond.z)), 0.0f);
}
