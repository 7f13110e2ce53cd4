package billow.scene;

import billow.math.Vec3;

/** One keyframe of a {@link Body}. */
public record Keyframe(
        @Setting(help = "The moment.", unit = "s", byDefault = "0.0", min = 0)
        double time,

        @Setting(help = "Is added to the position.", unit = "m", byDefault = "[0.0, 0.0, 0.0]")
        Vec3 offset,

        @Setting(help = "Is added to the rotation.", unit = "°", byDefault = "[0.0, 0.0, 0.0]")
        Rotation turn) {}
