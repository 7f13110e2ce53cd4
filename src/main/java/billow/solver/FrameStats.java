package billow.solver;

import static java.util.stream.Collectors.joining;

import billow.error.Wording;
import java.util.stream.Stream;

/**
 * A row of {@code stats.csv}.
 *
 * @param stepMs the wall time of the frame's whole simulation, waited for
 * @param pressure the worst of the frame's substeps
 */
public record FrameStats(int frame, double time, int substeps, double stepMs, Convergence pressure, Measures measures) {
    public static final String CSV_HEADER = "frame,time,substeps,step_ms,pressure_iterations,relative_divergence,"
            + "max_speed,kinetic_energy,density_mass,liquid_volume,particles";

    public String csvRow() {
        return Stream.of(
                        frame,
                        Wording.number(time, 10),
                        substeps,
                        Wording.format("%.3f", stepMs),
                        pressure.iterations(),
                        Wording.number(pressure.relativeResidual(), 4),
                        Wording.number(measures.maxSpeed(), 7),
                        Wording.number(measures.kineticEnergy(), 7),
                        Wording.number(measures.densityMass(), 7),
                        Wording.number(measures.liquidVolume(), 7),
                        measures.particles())
                .map(String::valueOf)
                .collect(joining(","));
    }
}
