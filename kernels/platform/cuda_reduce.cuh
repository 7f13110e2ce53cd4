// Sums and maxima over a whole launch, within that launch and in a fixed order: shuffles within a warp, shared memory
// within a block, and the block that finishes last adds up all the blocks' results.

constexpr int WARP = 32;
constexpr int BLOCK = 256;

DEVICE float combine(float a, float b, bool isMax) { return isMax ? fmaxf(a, b) : a + b; }

// Thread 0 ends with the block's results. Bit i of MAX_MASK says that total i is a maximum.
template <int COUNT, int MAX_MASK> DEVICE void reduceBlock(float (&values)[COUNT], int thread) {
    __shared__ float warps[COUNT][BLOCK / WARP];
#pragma unroll
    for (int i = 0; i < COUNT; i++) {
#pragma unroll
        for (int distance = WARP / 2; distance > 0; distance /= 2) {
            values[i] = combine(values[i], __shfl_down_sync(0xffffffffu, values[i], distance), MAX_MASK >> i & 1);
        }
        if (thread % WARP == 0) warps[i][thread / WARP] = values[i];
    }
    __syncthreads();
    if (thread != 0) return;
#pragma unroll
    for (int i = 0; i < COUNT; i++) {
#pragma unroll
        for (int warp = 1; warp < BLOCK / WARP; warp++)
            values[i] = combine(values[i], warps[i][warp], MAX_MASK >> i & 1);
    }
}

// `workspace` holds a count of finished blocks, which is zero between launches, then COUNT floats for each block.
// True in the one thread whose `values` are the launch's results.
template <int COUNT, int MAX_MASK> DEVICE bool reduceLaunch(float (&values)[COUNT], unsigned* workspace) {
    __shared__ bool isLast;
    int thread = threadIdx.x + blockDim.x * threadIdx.y;
    int block = blockIdx.x + gridDim.x * (blockIdx.y + gridDim.y * blockIdx.z);
    int blocks = gridDim.x * gridDim.y * gridDim.z;
    // Volatile, so that the last block reads past its L1 cache, which other blocks' writes do not update.
    volatile float* partials = reinterpret_cast<float*>(workspace + 1);

    reduceBlock<COUNT, MAX_MASK>(values, thread);
    if (thread == 0) {
#pragma unroll
        for (int i = 0; i < COUNT; i++) partials[i * blocks + block] = values[i];
        __threadfence();
        isLast = atomicInc(workspace, blocks - 1) == blocks - 1;
    }
    __syncthreads();
    if (!isLast) return false;

    __threadfence();
#pragma unroll
    for (int i = 0; i < COUNT; i++) {
        values[i] = 0.0f;
        for (int other = thread; other < blocks; other += BLOCK) {
            values[i] = combine(values[i], partials[i * blocks + other], MAX_MASK >> i & 1);
        }
    }
    reduceBlock<COUNT, MAX_MASK>(values, thread);
    return thread == 0;
}
