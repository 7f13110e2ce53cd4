// Private copies of a Scatter's buffer. Thread 0 adds to the buffer itself, and each other to a copy that is zero
// between launches.
#pragma once
#include <algorithm>
#include <vector>

#include "cpu_pool.h"

namespace billow {

class ScatterCopies {
public:
    // Returns how many threads may take part. Beyond a few, merging would cost more than they save.
    int reserve(int threads, int words) {
        int count = int(std::min({threads - 1LL, MAX_COPIES, MAX_WORDS / words}));
        copies.resize(std::max(copies.size(), size_t(count)));
        for (int i = 0; i < count; i++) copies[i].words.resize(std::max(copies[i].words.size(), size_t(words)));
        return count + 1;
    }

    int* take(int thread) {
        copies[thread - 1].used = true;
        return copies[thread - 1].words.data();
    }

    void merge(Pool& pool, int* sums, int words) {
        pool.run((words + CHUNK - 1) / CHUNK, pool.size(), [&](int chunk, int) {
            for (Copy& copy : copies) {
                if (copy.used)
                    moveChunk(copy.words.data() + chunk * CHUNK, sums + chunk * CHUNK,
                              std::min(CHUNK, words - chunk * CHUNK));
            }
        });
        for (Copy& copy : copies) copy.used = false;
    }

private:
    static constexpr long long MAX_COPIES = 15, MAX_WORDS = 1 << 28;
    static constexpr int CHUNK = 2048;

    struct alignas(64) Copy {
        std::vector<int> words;
        bool used = false;
    };

    static void moveChunk(int* __restrict from, int* __restrict to, int count) {
        int any = 0;
        for (int i = 0; i < count; i++) any |= from[i];
        for (int i = 0; i < count * (any != 0); i++) to[i] = int(unsigned(to[i]) + unsigned(from[i])), from[i] = 0;
    }

    std::vector<Copy> copies;
};

} // namespace billow
