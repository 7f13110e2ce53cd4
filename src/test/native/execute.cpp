// Runs a grid. Blocks and threads go backwards, on two host threads, so that a kernel that counts on their order fails.
#include <xmmintrin.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <cstring>
#include <optional>
#include <unordered_map>

#include "emulator.h"

namespace {

constexpr int WARP = 32;

[[noreturn]] void fault(int code, const char* what, u64 address) {
    char text[160];
    std::snprintf(text, sizeof text, "%s, at 0x%llx", what, address);
    throw Violation{code, text};
}

// For each 32-byte sector that a launch has touched, which of its bytes were read and which written.
struct Use {
    u32 read, written;
};
std::unordered_map<u64, Use> sectors;

void trace(u64 address, u32 bytes, bool isStore) {
    Use& use = sectors[address / 32];
    (isStore ? use.written : use.read) |= u32((u64(1) << bytes) - 1) << address % 32;
}

void countSectors(const std::string& kernel) {
    for (auto& [sector, use] : sectors) {
        for (const std::string& suffix : {std::string(), ":" + kernel}) {
            emulator().counts["sectorBytes" + suffix] += 32 * ((use.read != 0) + (use.written != 0));
            emulator().counts["neededBytes" + suffix] += __builtin_popcount(use.read) + __builtin_popcount(use.written);
        }
    }
    sectors.clear();
}

class BlockRunner {
public:
    BlockRunner(const Function& function, Dim grid, Dim shape, const char* parameters, bool traced)
        : function(function), threads(shape.x * shape.y * shape.z), shared(function.entry.sharedBytes),
          saved(threads.size() * function.savedBytes),
          block{regions, parameters, shared.data(), u32(shared.size()),      {},
                grid,    shape,      fault,         traced ? trace : nullptr} {
        for (u32 i = 0; i < threads.size(); i++) {
            threads[i].tid = {i % shape.x, i / shape.x % shape.y, i / shape.x / shape.y};
            threads[i].saved = &saved[i * function.savedBytes];
        }
    }

    void run(u64 number) {
        block.ctaid = {u32(number % block.nctaid.x), u32(number / block.nctaid.x % block.nctaid.y),
                       u32(number / block.nctaid.x / block.nctaid.y)};
        std::fill(shared.begin(), shared.end(), char(0xff));
        for (Thread& thread : threads) thread.waiting = RUNNABLE, thread.resumeAt = 0;
        do {
            for (int first = int(threads.size() - 1) / WARP * WARP; first >= 0; first -= WARP) {
                runWarp(&threads[first], std::min(WARP, int(threads.size()) - first));
            }
        } while (releaseBarrier());
    }

private:
    // Until each of its threads has exited or stands at a barrier.
    void runWarp(Thread* lanes, int count) {
        for (;;) {
            u32 shuffling = 0;
            for (int lane = count - 1; lane >= 0; lane--) {
                if (lanes[lane].waiting == RUNNABLE) function.run(block, lanes[lane]);
                shuffling |= u32(lanes[lane].waiting == AT_SHUFFLE) << lane;
            }
            if (!shuffling) return;
            for (int lane = 0; lane < count; lane++) {
                Thread& thread = lanes[lane];
                if (thread.waiting != AT_SHUFFLE) continue;
                require(thread.memberMask == shuffling && shuffling >> thread.sourceLane & 1, LAUNCH_FAILED,
                        "a shuffle that not all of its mask reached");
                thread.received = lanes[thread.sourceLane].offered;
                thread.waiting = RUNNABLE;
            }
        }
    }

    bool releaseBarrier() {
        const Thread first = threads[0];
        for (Thread& thread : threads) {
            bool together =
                thread.waiting == first.waiting && (first.waiting == EXITED || thread.resumeAt == first.resumeAt);
            require(together, LAUNCH_FAILED, "a barrier that not every thread of the block reached");
            thread.waiting = RUNNABLE;
        }
        return first.waiting == AT_BARRIER;
    }

    const Function& function;
    std::vector<Thread> threads;
    std::vector<char> shared, saved;
    Block block;
};

} // namespace

void runGrid(const Function& function, Dim grid, Dim block, const std::vector<char>& parameters) {
    bool traced = emulator().setting("trace", 0);
    std::atomic<long long> remaining{static_cast<long long>(grid.x) * grid.y * grid.z};
    std::optional<Violation> violations[2];
    auto work = [&](int worker) {
        unsigned mode = _mm_getcsr();
        _mm_setcsr(mode | 0x8040);
        try {
            BlockRunner runner(function, grid, block, parameters.data(), traced);
            for (long long number; (number = --remaining) >= 0;) runner.run(number);
        } catch (const Violation& violation) {
            violations[worker] = Violation{violation.code, function.entry.name + " made " + violation.rule};
            remaining = 0;
        }
        _mm_setcsr(mode);
    };
    std::thread helper;
    if (remaining >= 16 && !traced) helper = std::thread(work, 1);
    work(0);
    if (helper.joinable()) helper.join();
    emulator().counts["kernels"]++;
    countSectors(function.entry.name);
    for (auto& violation : violations) {
        if (violation) throw *violation;
    }
}
