package billow.scene;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code [initial]} table. */
public record Initial(
        @Setting(help = "Velocity along x, on the faces.", unit = "m/s", unset = "none") @Nullable
        Path u,

        @Setting(help = "Velocity along y, on the faces.", unit = "m/s", unset = "none") @Nullable
        Path v,

        @Setting(help = "Velocity along z, on the faces.", unit = "m/s", unset = "none") @Nullable
        Path w,

        @Setting(help = "Density, at the cell centres.", unset = "none") @Nullable
        Path density,

        @Setting(help = "Temperature above ambient, at the cell centres.", unit = "K", unset = "none") @Nullable
        Path temperature,

        @Setting(help = "The flame, at the cell centres.", unset = "none") @Nullable
        Path flame,

        @Setting(help = "A liquid's level set, at the cell centres: negative inside.", unit = "m", unset = "none")
        @Nullable
        Path phi) {

    /** The files that are given, by the name of their field. */
    public Map<String, Path> files() {
        Map<String, Path> files = new LinkedHashMap<>();
        for (Key key : Key.of(Initial.class)) {
            if (key.valueIn(this) instanceof Path file) {
                files.put(key.name(), file);
            }
        }
        return files;
    }
}
