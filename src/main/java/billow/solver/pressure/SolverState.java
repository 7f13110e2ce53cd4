package billow.solver.pressure;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Element;
import billow.device.Slot;
import billow.solver.Convergence;

/** The scalars of a solve, in device memory. {@code kernels/common/poisson.cuh} has the same list. */
final class SolverState {
    enum Scalar {
        RIGHT_SQUARED,
        ROUNDING_SCALE,
        RESIDUAL_SQUARED,
        ITERATIONS,
        PROCEED,
        ALIGNMENT,
        CURVATURE,
        LAST_ALIGNMENT,
        LAST_CURVATURE,
        SOLUTION_SQUARED,
        LAST_RESIDUAL_SQUARED
    }

    record Reading(Convergence convergence, boolean proceeds) {}

    private final Buffer buffer;

    SolverState(Arena arena) {
        buffer = arena.allocate("solver state", Element.FLOAT, Scalar.values().length);
    }

    Buffer buffer() {
        return buffer;
    }

    @SuppressWarnings("EnumOrdinal")
    Slot slot(Scalar scalar) {
        return buffer.slot(scalar.ordinal());
    }

    /** Waits for the device. */
    Reading read() {
        float[] values = buffer.readFloats();
        double right = values[slot(Scalar.RIGHT_SQUARED).index()];
        double residual = values[slot(Scalar.RESIDUAL_SQUARED).index()];
        return new Reading(
                new Convergence(
                        (int) values[slot(Scalar.ITERATIONS).index()], right > 0 ? Math.sqrt(residual / right) : 0),
                values[slot(Scalar.PROCEED).index()] != 0);
    }
}
