// The CPU back end's worker threads.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace billow {

// Fading smoke fills with denormals, which are slow. Java needs them, so the mode is put back afterwards.
class FlushDenormals {
#if defined(__x86_64__)
    unsigned saved = _mm_getcsr();

public:
    FlushDenormals() { _mm_setcsr(saved | 0x8040); }
    ~FlushDenormals() { _mm_setcsr(saved); }
#elif defined(__aarch64__)
    unsigned long long saved;

public:
    FlushDenormals() {
        asm volatile("mrs %0, fpcr" : "=r"(saved));
        asm volatile("msr fpcr, %0" : : "r"(saved | 1 << 24));
    }
    ~FlushDenormals() { asm volatile("msr fpcr, %0" : : "r"(saved)); }
#endif
};

// Runs numbered tasks on the caller and `threads - 1` workers. Each thread starts on a contiguous share, for its
// cache's sake, and then helps with the others. The caller never waits for a worker that has yet to wake.
class Pool {
public:
    explicit Pool(int threads) : shares(threads) {
        for (int self = 1; self < threads; self++) workers.emplace_back([this, self] { serve(self); });
    }

    ~Pool() {
        stopping = true;
        announce();
        for (std::thread& worker : workers) worker.join();
    }

    int size() const { return int(shares.size()); }

    // `work` gets the task and the number of the thread. Only the first `threads` take part.
    template <class Work> void run(int tasks, int threads, const Work& work) {
        FlushDenormals flush;
        if (tasks == 1) return work(0, 0);
        taking = threads;
        context = &work;
        perform = [](const void* erased, int task, int self) { (*static_cast<const Work*>(erased))(task, self); };
        long long count = shares.size();
        for (int i = 0; i < count; i++) {
            shares[i].next.store(int(tasks * (long long)i / count), std::memory_order_relaxed);
            shares[i].end = int(tasks * (i + 1LL) / count);
        }
        open = true;
        announce();
        drain(0);
        open = false;
        for (int spins = 0; helping != 0; spins++) relax(spins);
    }

private:
    // Launches follow each other within microseconds, and waking a sleeping thread takes tens of them.
    static constexpr std::chrono::microseconds SPIN_TIME{300};

    struct alignas(64) Share {
        std::atomic<int> next{0};
        int end = 0;
    };

    static void relax(int spins) {
        if (spins % 256 == 255) std::this_thread::yield();
#if defined(__x86_64__)
        _mm_pause();
#endif
    }

    void announce() {
        generation++;
        if (sleeping == 0) return;
        std::lock_guard<std::mutex> lock(mutex);
        wake.notify_all();
    }

    void awaitAnnouncement(unsigned seen) {
        auto deadline = std::chrono::steady_clock::now() + SPIN_TIME;
        for (int spins = 0; generation == seen; spins++) {
            relax(spins);
            if (spins % 64 != 63 || std::chrono::steady_clock::now() < deadline) continue;
            std::unique_lock<std::mutex> lock(mutex);
            sleeping++;
            wake.wait(lock, [&] { return generation != seen; });
            sleeping--;
        }
    }

    void serve(int self) {
        FlushDenormals flush;
        for (unsigned seen = 0;;) {
            awaitAnnouncement(seen);
            seen = generation;
            if (stopping) return;
            helping++;
            if (open && self < taking) drain(self);
            helping--;
        }
    }

    void drain(int self) {
        for (size_t i = 0; i < shares.size(); i++) {
            Share& share = shares[(self + i) % shares.size()];
            for (int task; (task = share.next.fetch_add(1, std::memory_order_relaxed)) < share.end;) {
                perform(context, task, self);
            }
        }
    }

    std::vector<Share> shares;
    std::vector<std::thread> workers;
    const void* context = nullptr;
    void (*perform)(const void*, int, int) = nullptr;
    int taking = 0;
    std::atomic<unsigned> generation{0};
    std::atomic<int> helping{0}, sleeping{0};
    std::atomic<bool> open{false}, stopping{false};
    std::mutex mutex;
    std::condition_variable wake;
};

} // namespace billow
