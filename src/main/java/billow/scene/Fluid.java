package billow.scene;

/** The {@code [fluid]} table. */
public record Fluid(
        @Setting(help = "The kind of fluid.", byDefault = "'gas'")
        Type type,

        @Setting(
                help = "Upward acceleration for each kelvin above the ambient temperature.",
                unit = "m/s²/K",
                byDefault = "0.0")
        double buoyancy,

        @Setting(help = "Downward acceleration for each unit of density.", unit = "m/s²", byDefault = "0.0")
        double weight,

        @Setting(
                help =
                        "Puts back the small swirls that the grid loses: acceleration = vorticity × cell size × (N × curl u).",
                unit = "1/s",
                byDefault = "0.0",
                min = 0,
                max = 1000)
        double vorticity,

        @Setting(help = "The rate at which density fades.", unit = "1/s", byDefault = "0.0", min = 0)
        double dissipation,

        @Setting(help = "The rate at which temperature returns to ambient.", unit = "1/s", byDefault = "0.0", min = 0)
        double cooling,

        @Setting(help = "The rate at which motion dies away.", unit = "1/s", byDefault = "0.0", min = 0)
        double drag) {

    /** The solvers. */
    public enum Type {
        GAS
    }
}
