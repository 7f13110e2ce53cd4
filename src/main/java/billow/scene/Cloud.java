package billow.scene;

/** The {@code [cloud]} table. */
public record Cloud(
        @Setting(
                help =
                        "Makes the gas moist air. Density is then cloud water in g/kg, and temperature the potential temperature above the atmosphere's.",
                byDefault = "false")
        boolean enabled,

        @Setting(
                help = "How the atmosphere's potential temperature rises with height. More is more stable.",
                unit = "K/km",
                byDefault = "3.0",
                min = -20,
                max = 50)
        double stability,

        @Setting(help = "The relative humidity at the start, at the ground.", byDefault = "0.75", min = 0, max = 1.5)
        double humidity,

        @Setting(help = "The same at the top of the domain.", byDefault = "0.5", min = 0, max = 1.5)
        double humidityAloft) {}
