// What the emulated driver and the kernels that it has translated share.
#pragma once

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned int u32;
typedef unsigned long long u64;
typedef signed char s8;
typedef short s16;
typedef int s32;
typedef long long s64;
typedef float f32;

// A device address is a region's number in bits 32 to 47 and an offset below, so the host cannot follow one by mistake.
constexpr u64 DEVICE_TAG = 0x7d;
struct Region {
    char* data;
    u64 size;
};

struct Dim {
    u32 x, y, z;
};

struct Block {
    const Region* regions;
    const char* parameters;
    char* shared;
    u32 sharedBytes;
    Dim ctaid, nctaid, ntid;
    // Ends the launch. It does not return.
    void (*fault)(int code, const char* what, u64 address);
    // Null unless accesses are being counted.
    void (*trace)(u64 address, u32 bytes, bool isStore);
};

enum Waiting { RUNNABLE, AT_BARRIER, AT_SHUFFLE, EXITED };

struct Thread {
    Dim tid;
    int waiting, resumeAt;
    // A shuffle: the value offered and the lane wanted, then the value received.
    u32 offered, sourceLane, memberMask, received;
    // The registers that live across a barrier or shuffle, and local memory.
    void* saved;
};

// Runs a thread until it exits or must wait for others.
typedef void (*ThreadFunction)(Block&, Thread&);
