package billow.grid;

import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Range;
import billow.math.Int3;

/** Particles on a grid, as {@code kernels/common/particles.cuh} lays them out. Some of the {@code count} may be gone. */
public record ParticleView(Grid grid, Buffer planes, int capacity, int count) {
    public Range all() {
        return new Range(Int3.ZERO, new Int3(count, 1, 1), (double) count / capacity);
    }

    /** The capacity and the planes. */
    public Arguments arguments() {
        return Arguments.of(capacity, planes);
    }
}
