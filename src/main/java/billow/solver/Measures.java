package billow.solver;

/**
 * Totals of one state. In 2D a volume is an area.
 *
 * @param maxSpeed m/s, at the cell centres
 * @param kineticEnergy the integral of half the squared speed
 * @param densityMass the integral of density
 * @param longestStep in seconds, that the scene's CFL limit and the method allow next
 * @param finite whether every value of every field is
 */
public record Measures(
        double maxSpeed,
        double kineticEnergy,
        double densityMass,
        double liquidVolume,
        int particles,
        double longestStep,
        boolean finite) {
    /** The time in which fluid, speeding up as it goes, stays within a distance. It is finite even if the fluid is still. */
    public static double timeToTravel(double metres, double speed, double acceleration) {
        return Math.min(1e30, 2 * metres / (speed + Math.sqrt(speed * speed + 4 * acceleration * metres)));
    }
}
