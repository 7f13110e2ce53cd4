package billow.scene;

/** The {@code [light]} table. */
public record Light(
        @Setting(
                help = "The key light's bearing: 0 is towards +z, and 90 towards +x.",
                unit = "°",
                byDefault = "-70.0",
                min = -360,
                max = 360)
        double azimuth,

        @Setting(help = "Its angle above the horizon.", unit = "°", byDefault = "42.0", min = 5, max = 90)
        double elevation,

        @Setting(help = "Its colour.", byDefault = "'#ffe9d0'")
        Colour color,

        @Setting(
                help = "Its strength. At 1, white paper that faces it looks light grey.",
                byDefault = "2.2",
                min = 0,
                max = 100)
        double intensity,

        @Setting(help = "The colour of the light from the sky.", byDefault = "'#9dbcf0'")
        Colour skyColor,

        @Setting(help = "The strength of the light from the sky.", byDefault = "0.36", min = 0, max = 100)
        double skyIntensity) {}
