package billow.scene;

import org.jspecify.annotations.Nullable;

/** The {@code [fire]} table. */
public record Fire(
        @Setting(
                help = "How fast the flame, which is 1 where fuel has just caught, burns down to 0.",
                unit = "1/s",
                byDefault = "2.0",
                min = 0,
                max = 1e4)
        double burnRate,

        @Setting(help = "The temperature that burning a whole flame adds.", unit = "K", byDefault = "1.0")
        double heat,

        @Setting(help = "The density that it adds.", byDefault = "0.3", min = 0)
        double soot,

        @Setting(
                help = "The volume that it adds, as a multiple of its own. A few make an explosion.",
                byDefault = "0.0",
                min = 0,
                max = 100)
        double expansion,

        @Setting(help = "The flame's colours, from burnt out to just lit.", unset = "black-body") @Nullable
        Ramp colors,

        @Setting(
                help = "The black body's temperature where the flame is 1.",
                unit = "K",
                byDefault = "2200.0",
                min = 1000,
                max = 12_000)
        double colorTemperature,

        @Setting(
                help = "The light that a metre of the brightest flame gives.",
                unit = "1/m",
                byDefault = "60.0",
                min = 0)
        double brightness,

        @Setting(
                help = "Multiplies the light that the fire casts on smoke, ground and obstacles.",
                byDefault = "1.0",
                min = 0,
                max = 100)
        double illumination) {}
