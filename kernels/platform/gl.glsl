// The kernel dialect for GLSL 4.30. The generated header defines the BILLOW_ counts of the kernel being compiled.

#define DEVICE
#define KERNEL
#define BRANCHING_KERNEL
#define TEAM_KERNEL
#define WRITES
#define UPDATES
#define UNROLLED

// A handle is an index into an array of storage blocks. It is a constant once the helpers are inlined.
struct Field {
    int block;
    bool isHalf;
};
#define StateField Field
#define WorkField Field
struct IntField {
    int block;
};
struct Vec4Field {
    int block;
};

layout(std430, binding = 0) BILLOW_COHERENCE buffer Words { int data[]; }
billowWords[BILLOW_WORD_BLOCKS];

int load(IntField f, int i) { return billowWords[f.block].data[i]; }

void store(IntField f, int i, int value) { billowWords[f.block].data[i] = value; }
int addAtomically(IntField f, int i, int value) { return atomicAdd(billowWords[f.block].data[i], value); }

int minAtomically(IntField f, int i, int value) { return atomicMin(billowWords[f.block].data[i], value); }
int maxAtomically(IntField f, int i, int value) { return atomicMax(billowWords[f.block].data[i], value); }

#ifdef BILLOW_HALVES
#include "platform/half.h"

float load(Field f, int i) {
    if (!f.isHalf) return intBitsToFloat(billowWords[f.block].data[i]);
    return floatFromHalf(bitfieldExtract(billowWords[f.block].data[i >> 1], 16 * (i & 1), 16));
}

// Core OpenGL stores nothing under 32 bits, and the other half of the word is another invocation's.
void store(Field f, int i, float value) {
    if (f.isHalf) {
        atomicAnd(billowWords[f.block].data[i >> 1], ~(0xffff << 16 * (i & 1)));
        atomicOr(billowWords[f.block].data[i >> 1], halfFromFloat(value) << 16 * (i & 1));
    } else {
        billowWords[f.block].data[i] = floatBitsToInt(value);
    }
}
#else
float load(Field f, int i) { return intBitsToFloat(billowWords[f.block].data[i]); }
void store(Field f, int i, float value) { billowWords[f.block].data[i] = floatBitsToInt(value); }
#endif

#if BILLOW_VEC4_BLOCKS > 0
layout(std430, binding = BILLOW_WORD_BLOCKS) BILLOW_COHERENCE buffer Vectors { vec4 data[]; }
billowVectors[BILLOW_VEC4_BLOCKS];

vec4 load(Vec4Field f, int i) { return billowVectors[f.block].data[i]; }
void store(Vec4Field f, int i, vec4 value) { billowVectors[f.block].data[i] = value; }
#else
// The module's other kernels must still compile, and storage blocks are too few to declare one for nothing.
vec4 load(Vec4Field f, int i) { return vec4(0.0f); }
void store(Vec4Field f, int i, vec4 value) {}
#endif

#define Scatter IntField

#include "platform/scatter.h"
#include "platform/gathers.h"

float select(bool condition, float yes, float no) { return condition ? yes : no; }
int select(bool condition, int yes, int no) { return condition ? yes : no; }

struct Sum {
    int total;
};
struct Max {
    int total;
};
float billowTotals[8];
void add(Sum sum, float value) { billowTotals[sum.total] += value; }
void raise(Max peak, float value) { billowTotals[peak.total] = max(value, billowTotals[peak.total]); }

// Shortcuts spare the CPU its gathers, which cost a GPU nothing extra.
struct Shortcut {
    int unused;
};
bool takeShortcut(Shortcut shortcut, bool holds) { return false; }

struct Team {
    int member;
    int size;
};
void teamBarrier() {
    memoryBarrierBuffer();
    barrier();
}
