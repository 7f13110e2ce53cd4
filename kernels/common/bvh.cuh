#pragma once
#include "common/shapes.cuh"
#include "common/view.cuh"

// A mesh for drawing, in its own coordinates. Its hierarchy is a complete binary tree, so node n has the children 2n
// and 2n + 1, needs no links, and can be walked with no stack. The leaves are the nodes from `leaves` on.
const int LEAF_TRIANGLES = 4;

// `corners` is where its triangles begin among the words, three vertex numbers each. Among the vectors, its positions
// begin at `points`, its normals at `normals`, and at `nodes` the two corners of each node's box.
struct Tree {
    int triangles, leaves, corners, points, normals, nodes;
};
const int TREE_WORDS = 6;

DEVICE Tree loadTree(IntField words, int at) {
    Tree tree = {load(words, at),     load(words, at + 1), load(words, at + 2),
                 load(words, at + 3), load(words, at + 4), load(words, at + 5)};
    return tree;
}

DEVICE vec3 cornerOf(Tree tree, IntField words, Vec4Field vectors, int first, int corner) {
    return vec3(load(vectors, first + load(words, tree.corners + corner)));
}

// `u` and `v` are the weights of the triangle's second and third corners.
struct Hit {
    float t, u, v;
    int triangle;
};

// Möller and Trumbore 1997, a hair generous so that no ray slips between two triangles.
DEVICE Hit hitTriangle(Tree tree, IntField words, Vec4Field vectors, int triangle, vec3 origin, vec3 direction,
                       Hit best) {
    vec3 a = cornerOf(tree, words, vectors, tree.points, 3 * triangle);
    vec3 ab = cornerOf(tree, words, vectors, tree.points, 3 * triangle + 1) - a;
    vec3 ac = cornerOf(tree, words, vectors, tree.points, 3 * triangle + 2) - a;
    vec3 p = cross(direction, ac);
    float determinant = dot(ab, p);
    if (determinant == 0.0f) return best;
    vec3 q = cross(origin - a, ab);
    Hit hit = {dot(ac, q) / determinant, dot(origin - a, p) / determinant, dot(direction, q) / determinant, triangle};
    if (hit.t > 0.0f && hit.t < best.t && min(hit.u, hit.v) >= -1e-4f && hit.u + hit.v <= 1.0001f) return hit;
    return best;
}

// FAR_AWAY if the ray misses the node, or the node is empty.
DEVICE float enterNode(Tree tree, Vec4Field vectors, int node, vec3 origin, vec3 inverseDirection) {
    vec3 low = vec3(load(vectors, tree.nodes + 2 * node));
    vec3 high = vec3(load(vectors, tree.nodes + 2 * node + 1));
    Span span = spanInBox(origin, inverseDirection, low, high);
    return span.enter <= 1.00001f * span.leave && low.x <= high.x ? span.enter : FAR_AWAY;
}

// The nearest hit within `reach`, or with `any` the first found. Each bit of the trail tells whether a level has a
// sibling left to visit.
DEVICE Hit traceTree(Shape shape, Tree tree, IntField words, Vec4Field vectors, vec3 worldOrigin, vec3 worldDirection,
                     float reach, bool any) {
    vec3 origin = localFromWorld(shape, worldOrigin - shape.centre) / shape.scale;
    vec3 direction = localFromWorld(shape, worldDirection) / shape.scale;
    vec3 inverseDirection = safeInverse(direction);
    Hit best = {reach, 0.0f, 0.0f, -1};
    int node = enterNode(tree, vectors, 1, origin, inverseDirection) < reach ? 1 : 0;
    int trail = 0;
    while (node > 0) {
        if (node < tree.leaves) {
            float left = enterNode(tree, vectors, 2 * node, origin, inverseDirection);
            float right = enterNode(tree, vectors, 2 * node + 1, origin, inverseDirection);
            if (min(left, right) < best.t) {
                node = 2 * node + int(right < left);
                trail = 2 * trail + int(max(left, right) < best.t);
                continue;
            }
        } else {
            int first = (node - tree.leaves) * LEAF_TRIANGLES;
            for (int i = first; i < min(first + LEAF_TRIANGLES, tree.triangles); i++)
                best = hitTriangle(tree, words, vectors, i, origin, direction, best);
        }
        if (trail == 0 || (any && best.triangle >= 0)) break;
        for (; (trail & 1) == 0; trail >>= 1) node >>= 1;
        node ^= 1;
        trail ^= 1;
    }
    return best;
}

// The smooth normal at a hit, in the world, on the side that the ray came from.
DEVICE vec3 normalAtHit(Shape shape, Tree tree, IntField words, Vec4Field vectors, Hit hit, vec3 direction) {
    int corner = 3 * hit.triangle;
    vec3 a = cornerOf(tree, words, vectors, tree.points, corner);
    vec3 face = cross(cornerOf(tree, words, vectors, tree.points, corner + 1) - a,
                      cornerOf(tree, words, vectors, tree.points, corner + 2) - a);
    vec3 normal = (1.0f - hit.u - hit.v) * cornerOf(tree, words, vectors, tree.normals, corner) +
                  hit.u * cornerOf(tree, words, vectors, tree.normals, corner + 1) +
                  hit.v * cornerOf(tree, words, vectors, tree.normals, corner + 2);
    return worldFromLocal(shape, normal) * ((dot(worldFromLocal(shape, face), direction) > 0.0f ? -1.0f : 1.0f) *
                                            inversesqrt(dot(normal, normal) + 1e-30f));
}
