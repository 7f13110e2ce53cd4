package billow.solver;

import billow.scene.Emitter;

/** An emitter's swirls at one moment. It mirrors {@code kernels/common/noise.cuh}. */
public record Turbulence(double speed, double size, double phase, int seed) {
    public static final Turbulence NONE = new Turbulence(0, 1, 0, 0);

    /** A swirl lasts about as long as it takes to turn. */
    public static Turbulence of(Emitter emitter, double time) {
        double phase = time * emitter.turbulence() / emitter.turbulenceSize() % 4096;
        return new Turbulence(emitter.turbulence(), emitter.turbulenceSize(), phase, emitter.seed());
    }
}
