package billow.scene;

import org.jspecify.annotations.Nullable;

/** The {@code [liquid]} table. */
public record Liquid(
        @Setting(help = "What white looks like through `depth` of it.", byDefault = "'#4fb3d9'")
        Colour color,

        @Setting(
                help = "How much of it gives that colour. \"auto\" is half the domain's longest side.",
                unit = "m",
                unset = "auto",
                min = 1e-6)
        @Nullable
        Double depth,

        @Setting(
                help = "Its index of refraction.",
                label = "Refraction",
                byDefault = "1.333",
                min = 1,
                max = 3,
                needsDepth = true)
        double ior,

        @Setting(help = "Widens its highlights.", byDefault = "0.14", min = 0.02, max = 1, needsDepth = true)
        double roughness,

        @Setting(
                help = "The size of the floor's tiles, or 0 for none. \"auto\" is a tenth of the domain.",
                unit = "m",
                unset = "auto",
                min = 0,
                needsDepth = true)
        @Nullable
        Double floorTile,

        @Setting(help = "Draws the particles, coloured by speed, in place of the surface.", byDefault = "false")
        boolean particles) {}
