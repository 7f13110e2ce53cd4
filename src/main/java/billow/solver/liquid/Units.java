package billow.solver.liquid;

import billow.scene.Scene;
import billow.solver.Splats;
import java.util.stream.Stream;

/** The fixed point of splats. It mirrors {@code kernels/common/particles.cuh}. */
record Units(double weight, double speed) {
    /** The weight of a cell at rest. */
    static final double FULL = 1 << 22;

    /** For splats that sum to {@code atRest} in such a cell. The unit of speed is that of a fall, or of the fastest source. */
    static Units of(Scene scene, double atRest) {
        double length = scene.domain().bounds().size().largest();
        double fall = Math.sqrt((scene.fluid().gravity().length() + Splats.strongest(scene.force())) * length);
        double speed = Stream.of(
                        scene.enabledEmitters().stream().map(LiquidSolver::speedOf),
                        scene.enabledFills().stream().map(fill -> fill.flow().length()),
                        scene.bodies().values().stream()
                                .map(body -> body.velocity().length()))
                .flatMap(speeds -> speeds)
                .reduce(fall > 0 ? fall : length, Math::max);
        return new Units(FULL / atRest, speed);
    }
}
