// The native half of billow.device.cpu.NativeCpu: memory, the choice of instruction set, and the one launch.
#include <jni.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include "cpu_pool.h"
#include "cpu_scatter.h"
#include "cpu_task.h"

#define NATIVE(Result, name) extern "C" JNIEXPORT Result JNICALL Java_billow_device_cpu_NativeCpu_##name

using namespace billow;

namespace {

struct Runtime {
    Pool pool;
    ScatterCopies copies;
    std::vector<double> partials;
    std::vector<int> words;

    explicit Runtime(int threads) : pool(threads) {}
};

// The positions in the `header` array of a launch.
enum Header {
    ORIGIN = 0,
    SIZE = 3,
    GRAIN = 6,
    BUFFERS,
    TOTALS,
    MAX_MASK,
    SCATTERED,
    LENGTHS,
    HEADER_END = LENGTHS + MAX_BUFFERS
};

// Cuts a launch into boxes of about `grain` elements, in the order of memory, which a processor prefetches best.
struct Tiling {
    const Launch& launch;
    int count[3];

    Tiling(const Launch& launch, int grain) : launch(launch) {
        for (int axis = 0; axis < 3; axis++) {
            count[axis] = std::max(1, launch.size[axis] / std::max(1, grain));
            grain /= launch.size[axis] / count[axis];
        }
    }

    int tasks() const { return count[0] * count[1] * count[2]; }

    Task task(int number, double* totals) const {
        int place[] = {number % count[0], number / count[0] % count[1], number / count[0] / count[1]};
        Task task = {&launch, {}, {}, totals};
        for (int axis = 0; axis < 3; axis++)
            task.from[axis] = edge(axis, place[axis]), task.to[axis] = edge(axis, place[axis] + 1);
        return task;
    }

    // Rows are cut between whole vectors.
    int edge(int axis, int place) const {
        int offset = int((long long)launch.size[axis] * place / count[axis]);
        return launch.origin[axis] + (axis == 0 && place < count[0] ? offset & ~15 : offset);
    }
};

// Tasks are cut by the launch's size alone and their totals are added in order, so no bit depends on the threads.
void execute(Runtime& runtime, const Entry& entry, const Launch& launch, const jint* header, const jlong* slots) {
    Tiling tiling(launch, header[GRAIN]);
    int tasks = tiling.tasks();
    int totals = header[TOTALS];
    runtime.partials.resize(size_t(tasks) * totals);

    int scattered = header[SCATTERED];
    int threads =
        scattered < 0 ? runtime.pool.size() : runtime.copies.reserve(runtime.pool.size(), launch.lengths[scattered]);
    runtime.pool.run(tasks, threads, [&](int task, int thread) {
        Task work = tiling.task(task, runtime.partials.data() + task * totals);
        if (scattered < 0 || thread == 0) return entry.run(work);
        Launch own = launch;
        own.buffers[scattered] = runtime.copies.take(thread);
        work.launch = &own;
        entry.run(work);
    });
    if (scattered >= 0)
        runtime.copies.merge(runtime.pool, static_cast<int*>(launch.buffers[scattered]), launch.lengths[scattered]);
    for (int total = 0; total < totals; total++) {
        bool isMax = header[MAX_MASK] >> total & 1;
        double result = 0.0;
        for (int task = 0; task < tasks; task++) {
            double partial = runtime.partials[task * totals + total];
            result = isMax ? std::max(result, partial) : result + partial;
        }
        *reinterpret_cast<float*>(slots[total]) = float(result);
    }
}

} // namespace

NATIVE(jint, instructionLevel)(JNIEnv*, jclass) {
#if defined(__x86_64__)
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") || !__builtin_cpu_supports("bmi2")) return 0;
    bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                  __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq");
    return avx512 ? 2 : 1;
#else
    return 0;
#endif
}

NATIVE(jlong, start)(JNIEnv*, jclass, jint threads) { return reinterpret_cast<jlong>(new Runtime(threads)); }

NATIVE(void, stop)(JNIEnv*, jclass, jlong runtime) { delete reinterpret_cast<Runtime*>(runtime); }

NATIVE(jlong, find)(JNIEnv* env, jclass, jstring name) {
    const char* wanted = env->GetStringUTFChars(name, nullptr);
    const Entry* found = nullptr;
    for (const Entry* const* module = MODULES; *module; module++) {
        for (const Entry* entry = *module; entry->name; entry++) {
            if (std::strcmp(entry->name, wanted) == 0) found = entry;
        }
    }
    env->ReleaseStringUTFChars(name, wanted);
    return reinterpret_cast<jlong>(found);
}

NATIVE(jlong, allocate)(JNIEnv*, jclass, jlong bytes) {
    void* memory = std::calloc(size_t(bytes), 1);
#ifdef __linux__
    // A stencil walks a dozen fields at once, which on small pages overflows the TLB.
    if (memory && bytes >= 2 << 20) {
        madvise(reinterpret_cast<void*>(reinterpret_cast<uintptr_t>(memory) & ~uintptr_t(4095)), bytes, MADV_HUGEPAGE);
    }
#endif
    // Pages are claimed now, so that the first frame is as quick as the rest.
    for (jlong at = 0; memory && at < bytes; at += 4096) static_cast<volatile char*>(memory)[at] = 0;
    return reinterpret_cast<jlong>(memory);
}

NATIVE(void, free)(JNIEnv*, jclass, jlong address) { std::free(reinterpret_cast<void*>(address)); }

NATIVE(jobject, view)(JNIEnv* env, jclass, jlong address, jlong bytes) {
    return env->NewDirectByteBuffer(reinterpret_cast<void*>(address), bytes);
}

NATIVE(jintArray, launch)
(JNIEnv* env, jclass, jlong handle, jlong entry, jintArray headerArray, jlongArray addressArray, jintArray wordArray) {
    Runtime& runtime = *reinterpret_cast<Runtime*>(handle);
    jint header[HEADER_END];
    jlong addresses[MAX_BUFFERS + MAX_TOTALS];
    env->GetIntArrayRegion(headerArray, 0, HEADER_END, header);
    env->GetLongArrayRegion(addressArray, 0, header[BUFFERS] + header[TOTALS], addresses);
    runtime.words.resize(env->GetArrayLength(wordArray));
    env->GetIntArrayRegion(wordArray, 0, jsize(runtime.words.size()), reinterpret_cast<jint*>(runtime.words.data()));

    Fault fault = {};
    Launch launch = {};
    std::copy_n(header + ORIGIN, 3, launch.origin);
    std::copy_n(header + SIZE, 3, launch.size);
    std::copy_n(header + LENGTHS, MAX_BUFFERS, launch.lengths);
    for (int i = 0; i < header[BUFFERS]; i++) launch.buffers[i] = reinterpret_cast<void*>(addresses[i]);
    launch.words = runtime.words.data();
    launch.fault = &fault;
    execute(runtime, *reinterpret_cast<const Entry*>(entry), launch, header, addresses + header[BUFFERS]);

    if (!fault.found) return nullptr;
    jint report[] = {fault.buffer, fault.index, fault.isStore};
    jintArray result = env->NewIntArray(3);
    env->SetIntArrayRegion(result, 0, 3, report);
    return result;
}
