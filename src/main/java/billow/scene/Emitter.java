package billow.scene;

import billow.math.Vec3;
import org.jspecify.annotations.Nullable;

/** An {@code [[emitter]]} table. */
public record Emitter(
        @Setting(help = "", inline = true) Body body,

        @Setting(help = "The density of its smoke.", unset = "none", min = 0) @Nullable
        Double density,

        @Setting(help = "Its temperature above ambient.", unit = "K", unset = "none") @Nullable
        Double temperature,

        @Setting(help = "The colour of its smoke, whose density is then 1 unless it is given.", unset = "none")
        @Nullable
        Colour dye,

        @Setting(
                help = "The flame that it lights: 1 burns for 1 / fire.burn_rate seconds.",
                unset = "none",
                min = 0,
                max = 100)
        @Nullable
        Double fuel,

        @Setting(help = "Its water vapour, in a cloud scene.", unit = "g/kg", unset = "none", min = 0, max = 1000)
        @Nullable
        Double vapour,

        @Setting(
                help = "The velocity of the fluid in it, for a jet.",
                unit = "m/s",
                unset = "none",
                min = -1e4,
                max = 1e4)
        @Nullable
        Vec3 flow,

        @Setting(
                help = "The speed of the swirls of curl noise added to that flow.",
                unit = "m/s",
                byDefault = "0.0",
                min = 0,
                max = 1e4)
        double turbulence,

        @Setting(help = "The width of those swirls.", unit = "m", byDefault = "0.1", min = 1e-5)
        double turbulenceSize,

        @Setting(help = "Another seed gives other swirls.", byDefault = "0", min = 0)
        int seed,

        @Setting(help = "The width of the rim over which it fades out.", unit = "m", byDefault = "0.0", min = 0)
        double softness,

        @Setting(help = "When it starts.", unit = "s", byDefault = "0.0", min = 0)
        double start,

        @Setting(help = "When it stops.", unit = "s", unset = "never", min = 0) @Nullable
        Double stop) {

    /** At any moment of the {@code dt} seconds up to {@code time}, so that a short burst is never stepped over. */
    public boolean isOn(double time, double dt) {
        return time >= start && (stop == null || time <= stop || time - dt < start);
    }

    public @Nullable Double smokeDensity() {
        return density == null && dye != null ? Double.valueOf(1) : density;
    }

    public boolean setsVelocity() {
        return flow != null || turbulence > 0;
    }

    public boolean setsAnything() {
        return smokeDensity() != null || temperature != null || fuel != null || vapour != null || setsVelocity();
    }
}
