package billow.scene;

/** The {@code [solver]} table. */
public record Solver(
        @Setting(
                help =
                        "MacCormack's scheme keeps detail. The semi-Lagrangian one is cheaper, and blurs. Reflection costs more, and keeps a gas's vortices alive.",
                byDefault = "'maccormack'")
        Advection advection,

        @Setting(
                help = "Conjugate gradients with a multigrid preconditioner, or a fixed number of Jacobi sweeps.",
                byDefault = "'multigrid'")
        Pressure pressure,

        @Setting(
                help = "For multigrid: the L2 norm of the divergence after projection, over that before it.",
                byDefault = "1e-3",
                min = 1e-6,
                max = 0.5)
        double tolerance,

        @Setting(help = "For Jacobi: the number of sweeps.", byDefault = "40", min = 1, max = 100_000)
        int iterations,

        @Setting(
                help =
                        "`half` keeps a gas's fields in 16 bits, and with Jacobi its pressure too. Arithmetic stays in 32.",
                byDefault = "'float'")
        Storage storage) {

    /** The advection schemes. */
    public enum Advection {
        MACCORMACK,
        SEMI_LAGRANGIAN,
        REFLECTION
    }

    /** The pressure solvers. */
    public enum Pressure {
        MULTIGRID,
        JACOBI
    }

    /** The number formats. */
    public enum Storage {
        FLOAT,
        HALF
    }
}
