// The loops that the generated CPU entry points are made of.

namespace {

// The floats in a vector register.
#if defined(__AVX512F__)
constexpr int VECTOR = 16;
#elif defined(__AVX2__) || defined(BILLOW_CHECKED)
constexpr int VECTOR = 8;
#else
constexpr int VECTOR = 4;
#endif

// A compiler fills a register with the narrowest type in a loop, so halves need blocks twice as wide.
#ifdef BILLOW_HALVES
constexpr int WIDE = 2 * VECTOR, NARROW = 8;
#else
constexpr int WIDE = VECTOR, NARROW = 4;
#endif

// Walks a task in blocks of WIDTH elements along x. The last block of a row overlaps the one before it, so no
// remainder is left for scalar code. There is one flat loop, because for each row of a nested one a compiler sets up a
// pointer for every load, which costs as much as a short row itself.
template <int WIDTH> struct Blocks {
    const int fromX, toX, fromY, toY, toZ;
    int next, y, z;

    METHOD explicit Blocks(const billow::Task& task)
        : fromX(task.from[0]), toX(task.to[0]), fromY(task.from[1]), toY(task.to[1]), toZ(task.to[2]), next(fromX),
          y(fromY), z(task.from[2]) {}

    METHOD bool remain() const { return z < toZ; }
    METHOD int first() const { return kernels::min(next, toX - WIDTH); }

    // How many of the block's elements the one before has done.
    METHOD int done() const { return WIDTH == 1 ? 0 : next - first(); }

    METHOD void advance() {
        next += WIDTH;
        if (next < toX) return;
        next = fromX;
        if (++y == toY) y = fromY, z++;
    }
};

// One Sum or Max of a task.
template <int WIDTH> struct Lanes {
    float values[WIDTH] = {};

    METHOD double sum() const {
        double total = 0.0;
        for (float value : values) total += value;
        return total;
    }

    METHOD double max() const {
        float peak = 0.0f;
        for (float value : values) peak = kernels::max(value, peak);
        return peak;
    }
};

} // namespace
