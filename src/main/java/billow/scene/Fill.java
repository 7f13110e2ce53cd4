package billow.scene;

import billow.math.Vec3;

/** A {@code [[fill]]} table. */
public record Fill(
        @Setting(help = "", inline = true) Body body,

        @Setting(
                help = "The velocity that its liquid starts with, on top of its own.",
                unit = "m/s",
                byDefault = "[0.0, 0.0, 0.0]",
                min = -1e4,
                max = 1e4)
        Vec3 flow) {}
