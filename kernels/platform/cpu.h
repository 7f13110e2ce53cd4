// The kernel dialect for the host's C++ compiler. It includes no standard header, which keeps the build quick.
#include "cpu_task.h"

#define METHOD inline __attribute__((always_inline))
#define DEVICE static METHOD
#define KERNEL DEVICE
#define BRANCHING_KERNEL DEVICE
#define TEAM_KERNEL DEVICE
#define WRITES
#define UPDATES

#ifdef __clang__
#define BILLOW_VECTOR_LOOP _Pragma("clang loop vectorize(assume_safety) interleave(disable) unroll(disable)")
#define UNROLLED _Pragma("clang loop unroll(full)")
#else
#define BILLOW_VECTOR_LOOP _Pragma("GCC unroll 1") _Pragma("GCC ivdep")
#define UNROLLED _Pragma("GCC unroll 16")
#endif

// Unnamed, so that no function compiled for one instruction set can be linked into another's kernels.
namespace {
namespace kernels {

typedef unsigned int uint;

DEVICE float intBitsToFloat(int bits) { return __builtin_bit_cast(float, bits); }
DEVICE int floatBitsToInt(float value) { return __builtin_bit_cast(int, value); }
DEVICE float min(float a, float b) { return a < b ? a : b; }
DEVICE float max(float a, float b) { return a > b ? a : b; }
DEVICE float abs(float a) { return __builtin_fabsf(a); }
DEVICE float sqrt(float a) { return __builtin_sqrtf(a); }
DEVICE float inversesqrt(float a) { return 1.0f / sqrt(a); }

// Rounds alike wherever it is inlined, whether or not the processor can fuse it.
DEVICE float fma(float a, float b, float c) {
#if defined(__x86_64__) && !defined(__FMA__)
    return a * b + c;
#else
    return __builtin_fmaf(a, b, c);
#endif
}

DEVICE float floor(float a) {
#if defined(__x86_64__) && !defined(__SSE4_1__)
    float truncated = float(int(a));
    float rounded = truncated > a ? truncated - 1.0f : truncated;
    return abs(a) < 8388608.0f ? rounded : a;
#else
    return __builtin_floorf(a);
#endif
}

// A call into libm would stop a loop from vectorising. This is the Taylor series of e^r for |r| <= ln(2) / 2.
DEVICE float exp(float a) {
    float bounded = min(max(a, -87.0f), 88.0f);
    int biased = int(bounded * 1.44269504f + 127.5f);
    float r = bounded - float(biased - 127) * 0.693147181f;
    float tail = 1.0f / 6 + r * (1.0f / 24 + r * (1.0f / 120 + r * (1.0f / 720)));
    return (1.0f + r * (1.0f + r * (0.5f + r * tail))) * intBitsToFloat(biased << 23);
}

// For a > 0: the exponent, and the series of 2 atanh((m - 1) / (m + 1)) for a mantissa m between 0.7 and 1.4.
DEVICE float log(float a) {
    int exponent = (floatBitsToInt(a) - 0x3f3504f3) >> 23;
    float mantissa = intBitsToFloat(floatBitsToInt(a) - exponent * (1 << 23));
    float s = (mantissa - 1.0f) / (mantissa + 1.0f), s2 = s * s;
    return float(exponent) * 0.693147181f + s * (2.0f + s2 * (2.0f / 3 + s2 * (2.0f / 5 + s2 * (2.0f / 7))));
}

#include "vectors.h"

#include "half.h"

// `isHalf` is a constant, so it costs nothing. A handle that is not `live` stores nothing.
template <class T> struct Handle {
    T* data;
    bool isHalf, live;
#ifdef BILLOW_CHECKED
    int length, buffer;
    bool writable;
    billow::Fault* fault;

    bool allows(int index, bool isStore) const {
        if (index >= 0 && index < length && (writable || !isStore)) return true;
        if (__atomic_exchange_n(&fault->found, 1, __ATOMIC_RELAXED) == 0) *fault = {1, buffer, index, isStore};
        return false;
    }
#else
    METHOD bool allows(int, bool) const { return true; }
#endif
};

template <class T> DEVICE Handle<T> bind(const billow::Launch& launch, int buffer, bool writable, bool isHalf) {
#ifdef BILLOW_CHECKED
    return {
        static_cast<T*>(launch.buffers[buffer]), isHalf, true, launch.lengths[buffer], buffer, writable, launch.fault};
#else
    return {static_cast<T*>(launch.buffers[buffer]), isHalf, true};
#endif
}

template <class T> DEVICE Handle<T> onlyIf(bool live, Handle<T> handle) { return handle.live = live, handle; }

// A blend, since most processors have no quick masked store.
template <class T> DEVICE void put(T& place, T value, bool live) {
    T old = place;
    place = live ? value : old;
}

typedef Handle<float> Field, StateField, WorkField;
typedef Handle<int> IntField;
typedef Handle<vec4> Vec4Field;

DEVICE float load(Field f, int i) {
#ifdef BILLOW_HALVES
    if (f.isHalf) return f.allows(i, false) ? floatFromHalf(reinterpret_cast<const short*>(f.data)[i]) : 0.0f;
#endif
    return f.allows(i, false) ? f.data[i] : 0.0f;
}
DEVICE int load(IntField f, int i) { return f.allows(i, false) ? f.data[i] : 0; }
DEVICE vec4 load(Vec4Field f, int i) {
    return f.allows(i, false) ? vec4(f.data[i].x, f.data[i].y, f.data[i].z, f.data[i].w) : vec4(0.0f);
}
DEVICE void store(Field f, int i, float value) {
    if (!f.allows(i, true)) return;
#ifdef BILLOW_HALVES
    if (f.isHalf) return put(reinterpret_cast<short*>(f.data)[i], short(halfFromFloat(value)), f.live);
#endif
    put(f.data[i], value, f.live);
}
DEVICE void store(IntField f, int i, int value) {
    if (f.allows(i, true)) put(f.data[i], value, f.live);
}
DEVICE void store(Vec4Field f, int i, vec4 value) {
    if (f.live && f.allows(i, true))
        f.data[i].x = value.x, f.data[i].y = value.y, f.data[i].z = value.z, f.data[i].w = value.w;
}
DEVICE int addAtomically(IntField f, int i, int value) {
    return f.allows(i, true) ? __atomic_fetch_add(f.data + i, value, __ATOMIC_RELAXED) : 0;
}

DEVICE int minAtomically(IntField f, int i, int value) {
    int old = f.allows(i, true) ? __atomic_load_n(f.data + i, __ATOMIC_RELAXED) : value;
    while (value < old &&
           !__atomic_compare_exchange_n(f.data + i, &old, value, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED)) {
    }
    return old;
}
DEVICE int maxAtomically(IntField f, int i, int value) {
    int old = f.allows(i, true) ? __atomic_load_n(f.data + i, __ATOMIC_RELAXED) : value;
    while (value > old &&
           !__atomic_compare_exchange_n(f.data + i, &old, value, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED)) {
    }
    return old;
}

// Two neighbours are fetched as one, since a gather costs the same for each element whatever its size.
DEVICE vec3 loadPair(Field f, int i) {
    if (!f.allows(i, false) || !f.allows(i + 1, false)) return vec3(0.0f);
#ifdef BILLOW_HALVES
    if (f.isHalf) {
        typedef int Halves __attribute__((aligned(2), may_alias));
        int halves = *reinterpret_cast<const Halves*>(reinterpret_cast<const short*>(f.data) + i);
        return vec3(floatFromHalf(int(uint(halves) << 16) >> 16), floatFromHalf(halves >> 16), 0.0f);
    }
#endif
    typedef unsigned long long Floats __attribute__((aligned(4), may_alias));
    unsigned long long floats = *reinterpret_cast<const Floats*>(f.data + i);
    return vec3(intBitsToFloat(int(floats)), intBitsToFloat(int(floats >> 32)), 0.0f);
}

// Branching kernels run one element at a time, so here the vector lanes hold the four channels.
DEVICE vec4 loadTrilinear(Vec4Field f, int i, int strideY, int strideZ, vec3 t) {
    typedef float Channels __attribute__((vector_size(16)));
    if (!f.allows(i, false) || !f.allows(i + 1 + strideY + strideZ, false)) return vec4(0.0f);
    const Channels* near = reinterpret_cast<const Channels*>(f.data) + i;
    const Channels* far = near + strideZ;
    Channels left = mix(mix(near[0], near[strideY], t.y), mix(far[0], far[strideY], t.y), t.z);
    Channels right = mix(mix(near[1], near[strideY + 1], t.y), mix(far[1], far[strideY + 1], t.y), t.z);
    Channels result = mix(left, right, t.x);
    return vec4(result[0], result[1], result[2], result[3]);
}

// Each thread scatters into a copy of its own, so this needs no lock.
typedef Handle<int> Scatter;

DEVICE void scatter(Scatter sums, int word, vec4 value) {
    typedef float Floats __attribute__((vector_size(16)));
    typedef int Words __attribute__((vector_size(16), aligned(4)));
    if (!sums.allows(word, true) || !sums.allows(word + 3, true)) return;
    *reinterpret_cast<Words*>(sums.data + word) +=
        __builtin_convertvector((Floats{value.x, value.y, value.z, value.w}), Words);
}

// Each element of a block adds to a lane of its own, which vectorises without reordering any sum.
struct Sum {
    float* lane;
    bool live;
};
struct Max {
    float* lane;
    bool live;
};
DEVICE void add(Sum total, float value) { *total.lane += select(total.live, value, 0.0f); }
DEVICE void raise(Max peak, float value) { *peak.lane = max(select(peak.live, value, 0.0f), *peak.lane); }

// A block is first tried with every shortcut taken. If one did not hold, it is done again without the first of them.
struct Shortcut {
    bool taken;
    int* missed;
};
DEVICE bool takeShortcut(Shortcut shortcut, bool holds) {
    if (shortcut.taken) *shortcut.missed |= int(!holds);
    return shortcut.taken;
}

struct Team {
    int member, size;
};
DEVICE void teamBarrier() {}

} // namespace kernels
} // namespace

#include "cpu_loops.h"
