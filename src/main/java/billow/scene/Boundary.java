package billow.scene;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code [domain.boundary]} table. */
public record Boundary(
        @Setting(help = "Every side that is not named.", label = "All sides", shorthand = true)
        Side all,

        @Setting(help = "The left side.", shorthand = true, unset = "all") @Nullable
        Side xMin,

        @Setting(help = "The right side.", shorthand = true, unset = "all") @Nullable
        Side xMax,

        @Setting(help = "The floor.", shorthand = true, unset = "all") @Nullable
        Side yMin,

        @Setting(help = "The ceiling.", shorthand = true, unset = "all") @Nullable
        Side yMax,

        @Setting(help = "The back.", needsDepth = true, shorthand = true, unset = "all") @Nullable
        Side zMin,

        @Setting(help = "The front.", needsDepth = true, shorthand = true, unset = "all") @Nullable
        Side zMax) {

    public Side below(int axis) {
        return Objects.requireNonNullElse(axis == 0 ? xMin : axis == 1 ? yMin : zMin, all);
    }

    public Side above(int axis) {
        return Objects.requireNonNullElse(axis == 0 ? xMax : axis == 1 ? yMax : zMax, all);
    }
}
