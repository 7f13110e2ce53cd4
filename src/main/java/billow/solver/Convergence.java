package billow.solver;

/**
 * How a solve ended.
 *
 * @param relativeResidual the L2 norm of the residual over that of the right-hand side
 */
public record Convergence(int iterations, double relativeResidual) {
    public static final Convergence NONE = new Convergence(0, 0);

    public Convergence worst(Convergence other) {
        return new Convergence(
                Math.max(iterations, other.iterations), Math.max(relativeResidual, other.relativeResidual));
    }
}
