// IEEE 754's 16-bit floats by plain arithmetic, which vectorises and rounds alike everywhere. No step makes a denormal
// float, since those are flushed.

const float LEAST_NORMAL_HALF = 6.103515625e-5f;

// `bits` has its sign extended. A denormal half is first read as if it had a leading 1, which makes it too large.
DEVICE float floatFromHalf(int bits) {
    float normal = intBitsToFloat(((bits & 0x7fff) << 13) + (112 << 23));
    return intBitsToFloat(floatBitsToInt(min(normal, 2.0f * normal - LEAST_NORMAL_HALF)) | (bits & ~0x7fffffff));
}

// To the nearest, with ties to even; what is too large becomes the largest. Adding 0.5 rounds to a denormal's steps.
DEVICE int halfFromFloat(float value) {
    float size = min(abs(value), 65504.0f);
    int bits = floatBitsToInt(size);
    int normal = (bits - (112 << 23) + 0xfff + ((bits >> 13) & 1)) >> 13;
    int denormal = floatBitsToInt(size + 0.5f) - (126 << 23);
    return (size < LEAST_NORMAL_HALF ? denormal : normal) | ((floatBitsToInt(value) >> 16) & 0x8000);
}
