package billow.scene;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The {@code [texture]} table. */
public record Texture(
        @Setting(
                help =
                        "Carries texture coordinates with the gas. In 2D they show an image, and in 3D it tints the smoke.",
                byDefault = "false")
        boolean enabled,

        @Setting(
                help = "A PNG or JPEG, stretched over the domain's x and y. With none, a pattern of tiles.",
                unset = "none")
        @Nullable
        Path image,

        @Setting(help = "The rate at which the image heals.", unit = "1/s", byDefault = "0.0", min = 0)
        double healing) {

    public boolean isOn() {
        return enabled || image != null;
    }
}
