// A libcuda.so.1 for tests. It executes PTX on the CPU, and refuses whatever NVIDIA's documentation does not allow.
#pragma once
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "ptx.h"
#include "ptx_abi.h"

enum Result {
    SUCCESS = 0,
    INVALID_VALUE = 1,
    OUT_OF_MEMORY = 2,
    NOT_INITIALIZED = 3,
    INVALID_DEVICE = 101,
    INVALID_CONTEXT = 201,
    ALREADY_MAPPED = 208,
    NO_BINARY_FOR_GPU = 209,
    NOT_MAPPED = 211,
    INVALID_PTX = 218,
    INVALID_GRAPHICS_CONTEXT = 219,
    UNSUPPORTED_PTX_VERSION = 222,
    INVALID_HANDLE = 400,
    ILLEGAL_STATE = 401,
    NOT_FOUND = 500,
    NOT_READY = 600,
    ILLEGAL_ADDRESS = 700,
    LAUNCH_FAILED = 719,
    CAPTURE_UNSUPPORTED = 900,
    CAPTURE_INVALIDATED = 901,
    CAPTURE_WRONG_THREAD = 908,
};

// Thrown where a program breaks a rule. The call returns `code`, and the rule goes into the list of violations.
struct Violation {
    int code;
    std::string rule;
};
inline void require(bool holds, int code, const char* rule) {
    if (!holds) throw Violation{code, rule};
}

// Thrown for a failure that is no fault of the program's.
struct Failure {
    int code;
};

struct Object {
    virtual ~Object() = default;
    const char* kind = "";
};

using Work = std::function<void()>;

struct Stream : Object {
    // Nothing runs until something waits for it, so a missing wait reads stale data.
    std::deque<Work> pending;
    bool capturing = false, captureSpoilt = false;
    std::thread::id capturer;
    std::vector<Work> captured;

    void submit(Work work);
    void drain();
};

struct Context {
    int device = 0;
    // A fault in a kernel ends the context: every later call fails with it.
    int fatal = SUCCESS;
    // By handle or address.
    std::map<u64, std::unique_ptr<Object>> objects;

    template <class T> T& add(u64 handle, const char* kind) {
        T* object = new T;
        object->kind = kind;
        objects[handle ? handle : u64(object)].reset(object);
        return *object;
    }
    template <class T> T& find(u64 handle) {
        auto found = objects.find(handle);
        T* object = found == objects.end() ? nullptr : dynamic_cast<T*>(found->second.get());
        require(object, INVALID_HANDLE, "a handle that is not live in the current context");
        return *object;
    }
    template <class T> T& find(const void* handle) { return find<T>(u64(handle)); }
    template <class T> int destroy(const void* handle) {
        find<T>(handle);
        objects.erase(u64(handle));
        return SUCCESS;
    }
    void drain();
};

struct Emulator {
    std::recursive_mutex mutex;
    bool initialised = false;
    std::set<Context*> contexts;
    // Calls by name, and other counts. Tests read them.
    std::map<std::string, long long> counts;
    // "version", "devices", "memory" (MB), "glDevice" and "trace"; and for a function, the result that it must return,
    // after the number of good calls under its name with "After" added.
    std::map<std::string, long long> settings;
    std::vector<std::string> violations;

    Emulator();
    void configure(const std::string& list);
    long long setting(const std::string& name, long long byDefault) const;
};
Emulator& emulator();

enum Needs { NOTHING, INIT, CONTEXT, CONTEXT_AND_NO_CAPTURE };

// What every driver function does around its own work: locking, counting, injected errors and the common checks.
int call(const char* name, Needs needs, const std::function<int()>& body);
Context& current();

#define DRIVER extern "C" __attribute__((visibility("default"))) int
#define CALL(needs, ...) return call(__func__, needs, [&]() -> int __VA_ARGS__)

// A region of device memory, poisoned when it is new.
struct Allocation : Object {
    u64 address = 0, size = 0;
    char* data = nullptr;

    void open(u64 bytes);
    void close();
    ~Allocation() override { close(); }
};
extern Region regions[1 << 16];

// Runs a grid to its end.
struct Function : Object {
    Entry entry;
    ThreadFunction run = nullptr;
    u32 savedBytes = 0;
};
void runGrid(const Function& function, Dim grid, Dim block, const std::vector<char>& parameters);
