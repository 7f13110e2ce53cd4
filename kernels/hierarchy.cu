// Fits the boxes of a mesh's tree to its present pose, a level at a time from the leaves up.
#include "common/bvh.cuh"

BRANCHING_KERNEL void fitBoxes(int node, Tree tree, IntField words, UPDATES Vec4Field vectors) {
    vec3 low = vec3(1e18f);
    vec3 high = vec3(-1e18f);
    if (node >= tree.leaves) {
        int first = (node - tree.leaves) * LEAF_TRIANGLES;
        for (int corner = 3 * first; corner < 3 * min(first + LEAF_TRIANGLES, tree.triangles); corner++) {
            low = min(low, cornerOf(tree, words, vectors, tree.points, corner));
            high = max(high, cornerOf(tree, words, vectors, tree.points, corner));
        }
    } else {
        int children = tree.nodes + 4 * node;
        low = min(vec3(load(vectors, children)), vec3(load(vectors, children + 2)));
        high = max(vec3(load(vectors, children + 1)), vec3(load(vectors, children + 3)));
    }
    store(vectors, tree.nodes + 2 * node, vec4(low, 0.0f));
    store(vectors, tree.nodes + 2 * node + 1, vec4(high, 0.0f));
}
