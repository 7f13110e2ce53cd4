// The loops that the generated CPU entry points are made of.

namespace {

struct Run {
    int number, from, to, y, z;
};

DEVICE Run firstRun(const billow::Task& task) {
    const billow::Launch& launch = *task.launch;
    int runsInRow = (launch.size[0] + billow::RUN_LENGTH - 1) / billow::RUN_LENGTH;
    int row = task.firstRun / runsInRow;
    int from = launch.origin[0] + task.firstRun % runsInRow * billow::RUN_LENGTH;
    return {task.firstRun, from, kernels::min(from + billow::RUN_LENGTH, launch.origin[0] + launch.size[0]),
            launch.origin[1] + row % launch.size[1], launch.origin[2] + row / launch.size[1]};
}

DEVICE void advance(Run& run, const billow::Launch& launch) {
    int rowEnd = launch.origin[0] + launch.size[0];
    run.number++;
    run.from = run.to;
    if (run.from == rowEnd) {
        run.from = launch.origin[0];
        if (++run.y == launch.origin[1] + launch.size[1]) run.y = launch.origin[1], run.z++;
    }
    run.to = kernels::min(run.from + billow::RUN_LENGTH, rowEnd);
}

// One Sum or Max of a task.
struct Lanes {
    alignas(64) float values[billow::RUN_LENGTH];
    int used;

    METHOD explicit Lanes(const billow::Launch& launch) : used(kernels::min(launch.size[0], billow::RUN_LENGTH)) {
        for (int i = 0; i < used; i++) values[i] = 0.0f;
    }
    METHOD double sum() const {
        double total = 0.0;
        for (int i = 0; i < used; i++) total += values[i];
        return total;
    }
    METHOD double max() const {
        float peak = 0.0f;
        for (int i = 0; i < used; i++) peak = kernels::max(values[i], peak);
        return peak;
    }
};

// Where a run's shortcuts did not hold.
struct Misses {
    static constexpr int BLOCK = 8;
    alignas(64) int flags[billow::RUN_LENGTH] = {};

    // Forgets the block's misses, and tells whether it had any.
    METHOD bool take(int lane) {
        unsigned long long words[BLOCK / 2], any = 0;
        __builtin_memcpy(words, flags + lane, sizeof words);
        for (unsigned long long word : words) any |= word;
        if (any) __builtin_memset(flags + lane, 0, sizeof words);
        return any != 0;
    }

    // The first stretch of blocks with a miss from `start` on. It is empty when there is none.
    METHOD Run next(const Run& run, int start) {
        int from = start;
        while (from < run.to && !take(from - run.from)) from += BLOCK;
        int to = from + BLOCK;
        while (to < run.to && take(to - run.from)) to += BLOCK;
        return {run.number, from, kernels::min(to, run.to), run.y, run.z};
    }
};

} // namespace
