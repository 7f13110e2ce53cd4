package billow.solver;

/**
 * Totals of one state.
 *
 * @param maxSpeed m/s, at the cell centres
 * @param maxAcceleration m/s², by the body forces
 * @param kineticEnergy the integral of half the squared speed, over volume or in 2D over area
 * @param densityMass the integral of density
 * @param finite whether every value of every field is
 */
public record Measures(
        double maxSpeed, double maxAcceleration, double kineticEnergy, double densityMass, boolean finite) {
    /** The longest step in which the fastest fluid, speeding up as it goes, stays within a distance. */
    public double timeToTravel(double metres) {
        return 2 * metres / (maxSpeed + Math.sqrt(maxSpeed * maxSpeed + 4 * maxAcceleration * metres));
    }
}
