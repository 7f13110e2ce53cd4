package billow.scene;

import billow.math.Vec3;
import org.jspecify.annotations.Nullable;

/** The {@code [camera]} table. */
public record Camera(
        @Setting(help = "The point that it looks at. \"auto\" is the middle of the domain.", unit = "m", unset = "auto")
        @Nullable
        Vec3 target,

        @Setting(
                help = "How far it is from the target. \"auto\" fits the domain into the picture.",
                unit = "m",
                unset = "auto",
                min = 1e-6)
        @Nullable
        Double distance,

        @Setting(
                help = "Its bearing from the target: 0 is towards +z, and 90 towards +x.",
                unit = "°",
                byDefault = "25.0",
                min = -360,
                max = 360)
        double azimuth,

        @Setting(help = "Its angle above the horizon.", unit = "°", byDefault = "10.0", min = -90, max = 90)
        double elevation,

        @Setting(
                help = "The angle from the bottom of the picture to its top.",
                label = "Field of view",
                unit = "°",
                byDefault = "32.0",
                min = 1,
                max = 150)
        double fov) {}
