package billow.scene;

import org.jspecify.annotations.Nullable;

/** A {@code [[drain]]} table. */
public record Drain(
        @Setting(help = "", inline = true) Body body,

        @Setting(help = "When it opens.", unit = "s", byDefault = "0.0", min = 0)
        double start,

        @Setting(help = "When it closes.", unit = "s", unset = "never", min = 0) @Nullable
        Double stop) {

    public boolean isOn(double time) {
        return body.enabled() && time >= start && (stop == null || time <= stop);
    }
}
