// IEEE 754's 16-bit floats, by integer arithmetic that vectorises and gives every back end the same bits. What is too
// small for a normal half becomes zero, and what is too large the largest.

// `bits` has its sign extended.
DEVICE float floatFromHalf(int bits) { return intBitsToFloat(int((uint(bits) << 13) & 0x8fffffffu)) * 5.192296858534828e33f; }

// To the nearest, with ties to even.
DEVICE int halfFromFloat(float value) {
    int size = floatBitsToInt(min(abs(value), 65504.0f) * 1.925929944387236e-34f);
    return ((size + 0xfff + ((size >> 13) & 1)) >> 13) | ((floatBitsToInt(value) >> 16) & 0x8000);
}
