package billow.scene;

import billow.math.Vec3;

/** The keys that emitters and obstacles share: a shape, and where it is. */
public record Body(
        @Setting(help = "A label of your own.", byDefault = "''")
        String name,

        @Setting(help = "Set to false to leave it out.", byDefault = "true")
        boolean enabled,

        @Setting(help = "In 2D a sphere is a disc, and a box a rectangle.", byDefault = "'sphere'")
        Shape shape,

        @Setting(help = "Its centre.", unit = "m", byDefault = "[0.0, 0.0, 0.0]")
        Vec3 position,

        @Setting(help = "Its radius.", unit = "m", byDefault = "0.1", min = 1e-6, only = "shape=sphere")
        double radius,

        @Setting(
                help = "Its whole width, height and depth.",
                unit = "m",
                byDefault = "[0.2, 0.2, 0.2]",
                min = 1e-6,
                only = "shape=box")
        Vec3 size,

        @Setting(help = "Multiplies its size.", byDefault = "1.0", min = 1e-6)
        double scale,

        @Setting(
                help = "Turns it about x, then y, then z. In 2D it is one angle.",
                unit = "°",
                byDefault = "[0.0, 0.0, 0.0]")
        Rotation rotation) {

    /** In the order of the constants in {@code kernels/common/shapes.cuh}. */
    public enum Shape {
        SPHERE,
        BOX
    }
}
