package billow.scene;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code [terrain]} table. */
public record Terrain(
        @Setting(
                help = "The bed's height in metres, from `x` and `z`, such as `0.1 * exp(-9 * (x - 1)^2)`.",
                unset = "none")
        @Nullable
        String formula,

        @Setting(help = "A PNG or JPEG, stretched over the domain's x and z. It adds to the formula.", unset = "none")
        @Nullable
        Path image,

        @Setting(help = "The height of white in that image.", unit = "m", byDefault = "0.2", min = 0)
        double height,

        @Setting(help = "The colour of the land.", byDefault = "'#c9b083'")
        Colour color) {

    public boolean isOn() {
        return formula != null || image != null;
    }

    /** All but its colour. */
    public List<?> relief() {
        return Arrays.asList(formula, image, height);
    }
}
