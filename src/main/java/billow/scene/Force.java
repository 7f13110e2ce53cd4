package billow.scene;

import billow.math.Vec3;

/** A {@code [[force]]} table. */
public record Force(
        @Setting(help = "A label of your own.", byDefault = "''")
        String name,

        @Setting(help = "Set to false to leave it out.", byDefault = "true")
        boolean enabled,

        @Setting(help = "Where it is strongest.", unit = "m", byDefault = "[0.0, 0.0, 0.0]")
        Vec3 position,

        @Setting(help = "The distance at which it has fallen to 1/e.", unit = "m", byDefault = "0.15", min = 1e-6)
        double radius,

        @Setting(help = "Its push at the centre.", unit = "m/s²", byDefault = "[1.0, 0.0, 0.0]")
        Vec3 acceleration) {}
