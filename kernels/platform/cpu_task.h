// What the CPU runtime hands to a kernel's generated entry point.
#pragma once

namespace billow {

constexpr int MAX_BUFFERS = 16;
constexpr int MAX_TOTALS = 8;
// The first bad access of a launch. Only the `checked` variant reports one.
struct Fault {
    int found;
    int buffer;
    int index;
    int isStore;
};

struct Launch {
    int origin[3];
    int size[3];
    const int* words;
    void* buffers[MAX_BUFFERS];
    int lengths[MAX_BUFFERS];
    Fault* fault;
};

// A box of elements, up to but excluding `to`.
struct Task {
    const Launch* launch;
    int from[3], to[3];
    double* totals;
};

struct Entry {
    const char* name;
    void (*run)(const Task&);
};

// Defined by the generated index: one null-terminated table for each module of each variant, then a null.
extern const Entry* const MODULES[];

} // namespace billow
