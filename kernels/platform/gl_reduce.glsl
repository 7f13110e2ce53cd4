// A sum or maximum over a work group of 256, in a fixed order.

shared float billowLanes[256];

float billowCombine(float a, float b, bool isMax) { return isMax ? max(a, b) : a + b; }

// Invocation 0 gets the result.
float billowReduceGroup(float value, bool isMax) {
    int lane = int(gl_LocalInvocationIndex);
    barrier();
    billowLanes[lane] = value;
    for (int width = 16; width >= 1; width /= 16) {
        memoryBarrierShared();
        barrier();
        if (lane < width) {
            for (int i = 1; i < 16; i++) value = billowCombine(value, billowLanes[lane + i * width], isMax);
            billowLanes[lane] = value;
        }
    }
    return value;
}
