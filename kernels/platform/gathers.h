// The plain versions of the loads that the CPU has quicker ways to do. The GPUs use these.

DEVICE vec3 loadPair(Field f, int i) { return vec3(load(f, i), load(f, i + 1), 0.0f); }

DEVICE vec4 loadTrilinear(Vec4Field f, int i, int strideY, int strideZ, vec3 t) {
    int j = i + strideZ;
    vec4 low = mix(mix(load(f, i), load(f, i + 1), t.x), mix(load(f, i + strideY), load(f, i + strideY + 1), t.x), t.y);
    vec4 high =
        mix(mix(load(f, j), load(f, j + 1), t.x), mix(load(f, j + strideY), load(f, j + strideY + 1), t.x), t.y);
    return mix(low, high, t.z);
}
