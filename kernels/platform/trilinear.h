// The plain loadTrilinear, which the GPUs use.
DEVICE vec4 loadTrilinear(Vec4Field f, int i, int strideY, int strideZ, vec3 t) {
    int j = i + strideZ;
    vec4 low = mix(mix(load(f, i), load(f, i + 1), t.x), mix(load(f, i + strideY), load(f, i + strideY + 1), t.x), t.y);
    vec4 high =
        mix(mix(load(f, j), load(f, j + 1), t.x), mix(load(f, j + strideY), load(f, j + strideY + 1), t.x), t.y);
    return mix(low, high, t.z);
}
