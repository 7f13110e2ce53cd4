// The kernel dialect for nvcc.

#define METHOD __device__ __forceinline__
#define DEVICE static METHOD
#define KERNEL DEVICE
#define BRANCHING_KERNEL DEVICE
#define TEAM_KERNEL DEVICE
#define WRITES
#define UPDATES
#define UNROLLED _Pragma("unroll")

namespace kernels {

typedef unsigned int uint;

DEVICE float intBitsToFloat(int bits) { return __int_as_float(bits); }
DEVICE int floatBitsToInt(float value) { return __float_as_int(value); }
DEVICE float min(float a, float b) { return fminf(a, b); }
DEVICE float max(float a, float b) { return fmaxf(a, b); }
DEVICE float abs(float a) { return fabsf(a); }
DEVICE float sqrt(float a) { return sqrtf(a); }
DEVICE float inversesqrt(float a) { return rsqrtf(a); }
DEVICE float fma(float a, float b, float c) { return __fmaf_rn(a, b, c); }
DEVICE float floor(float a) { return floorf(a); }
DEVICE float exp(float a) { return __expf(a); }
DEVICE float log(float a) { return __logf(a); }

#include "vectors.h"

// A load takes the card's own conversion. A store is rare enough to share the others' rounding and saturation.
#include "half.h"

DEVICE float loadHalf(const short* halves, int i) {
    float value;
    asm("cvt.f32.f16 %0, %1;" : "=f"(value) : "h"(halves[i]));
    return value;
}

// `isHalf` is a constant, so it costs nothing.
struct Field {
    float* data;
    bool isHalf;
};
typedef Field StateField, WorkField;
struct IntField {
    int* data;
};
struct Vec4Field {
    float4* data;
};

DEVICE float load(Field f, int i) { return f.isHalf ? loadHalf(reinterpret_cast<const short*>(f.data), i) : f.data[i]; }
DEVICE int load(IntField f, int i) { return f.data[i]; }
DEVICE vec4 load(Vec4Field f, int i) {
    float4 value = f.data[i];
    return vec4(value.x, value.y, value.z, value.w);
}
DEVICE void store(Field f, int i, float value) {
    if (f.isHalf) {
        reinterpret_cast<short*>(f.data)[i] = short(halfFromFloat(value));
    } else {
        f.data[i] = value;
    }
}
DEVICE void store(IntField f, int i, int value) { f.data[i] = value; }
DEVICE void store(Vec4Field f, int i, vec4 value) { f.data[i] = make_float4(value.x, value.y, value.z, value.w); }
DEVICE int addAtomically(IntField f, int i, int value) { return atomicAdd(f.data + i, value); }

DEVICE int minAtomically(IntField f, int i, int value) { return atomicMin(f.data + i, value); }
DEVICE int maxAtomically(IntField f, int i, int value) { return atomicMax(f.data + i, value); }

typedef IntField Scatter;

#include "scatter.h"
#include "gathers.h"

struct Sum {
    float* own;
};
struct Max {
    float* own;
};
DEVICE void add(Sum total, float value) { *total.own += value; }
DEVICE void raise(Max peak, float value) { *peak.own = max(value, *peak.own); }

// Shortcuts spare the CPU its gathers, which cost a GPU nothing extra.
struct Shortcut {};
DEVICE bool takeShortcut(Shortcut, bool) { return false; }

struct Team {
    int member, size;
};
DEVICE void teamBarrier() { __syncthreads(); }

} // namespace kernels

#include "cuda_reduce.cuh"
