package billow.scene;

import billow.math.Vec3;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys that emitters, fills, drains and obstacles share: a shape, where it is, and how it moves. */
public record Body(
        @Setting(help = "A label of your own.", byDefault = "''")
        String name,

        @Setting(help = "Set to false to leave it out.", byDefault = "true")
        boolean enabled,

        @Setting(
                help =
                        "Cylinders, capsules and tori stand along y. A mask is the bright part of an image, lying flat (in 2D, upright)."
                                + " In 2D a shape is its section at z = 0.",
                byDefault = "'sphere'")
        Shape shape,

        @Setting(
                help = "Its centre; for a mesh that is not fitted, where the file's origin goes.",
                unit = "m",
                byDefault = "[0.0, 0.0, 0.0]")
        Vec3 position,

        @Setting(
                help = "Its radius; for a torus, that of the ring.",
                unit = "m",
                byDefault = "0.1",
                min = 1e-6,
                only = "shape=sphere,cylinder,capsule,torus")
        double radius,

        @Setting(
                help = "Its length from end to end.",
                unit = "m",
                byDefault = "0.4",
                min = 1e-6,
                only = "shape=cylinder,capsule")
        double height,

        @Setting(help = "The radius of its tube.", unit = "m", byDefault = "0.03", min = 1e-6, only = "shape=torus")
        double tubeRadius,

        @Setting(
                help = "Its whole width, height and depth.",
                unit = "m",
                byDefault = "[0.2, 0.2, 0.2]",
                min = 1e-6,
                only = "shape=box,mask")
        Vec3 size,

        @Setting(
                help = "An OBJ, STL, PLY, glTF, GLB or FBX file; for a mask, a PNG or JPEG.",
                unset = "none",
                only = "shape=mesh,mask")
        @Nullable
        Path file,

        @Setting(
                help = "One of Billow's own, in place of a file. `crack` is a mask.",
                unset = "none",
                only = "shape=mesh,mask")
        @Nullable
        BuiltIn model,

        @Setting(help = "Takes the dark part of the image instead.", byDefault = "false", only = "shape=mask")
        boolean invert,

        @Setting(
                help = "A mesh with fewer triangles, in the same coordinates, to simulate in its place.",
                unset = "none",
                only = "shape=mesh")
        @Nullable
        Path proxy,

        @Setting(
                help = "Centres it on its position, and scales its longest side to this.",
                unit = "m",
                unset = "none",
                min = 1e-6,
                only = "shape=mesh")
        @Nullable
        Double fit,

        @Setting(help = "The axis that is up in the file.", byDefault = "'y'", only = "shape=mesh")
        Axis up,

        @Setting(
                help =
                        "What an open shell is. \"auto\" closes holes under 30% of its area, and takes anything more open as a sheet.",
                byDefault = "'auto'",
                only = "shape=mesh")
        Shells shells,

        @Setting(
                help = "Which of the file's animations to play, from 0.",
                byDefault = "0",
                min = 0,
                max = 9999,
                only = "shape=mesh")
        int animation,

        @Setting(
                help = "How fast to play it. It repeats, and 0 holds its first pose.",
                byDefault = "1.0",
                min = 0,
                max = 1000,
                only = "shape=mesh")
        double animationSpeed,

        @Setting(help = "Multiplies its size.", byDefault = "1.0", min = 1e-6)
        double scale,

        @Setting(
                help = "Turns it about x, then y, then z. In 2D it is one angle.",
                unit = "°",
                byDefault = "[0.0, 0.0, 0.0]")
        Rotation rotation,

        @Setting(help = "Moves it steadily.", unit = "m/s", byDefault = "[0.0, 0.0, 0.0]", min = -1e4, max = 1e4)
        Vec3 velocity,

        @Setting(
                help = "Spins it about its position: the axis, times the rate. In 2D it is one rate.",
                unit = "°/s",
                byDefault = "[0.0, 0.0, 0.0]")
        Rotation spin,

        @Setting(help = "How it goes from one keyframe to the next.", byDefault = "'smooth'")
        Easing easing,

        @Setting(help = "Starts the keyframes again after the last.", byDefault = "false")
        boolean repeat,

        @Setting(help = "Where it is at one moment. Keyframes come in the order of their times.")
        List<Keyframe> keyframe) {

    /** The first five are in the order of the constants in {@code kernels/common/shapes.cuh}. */
    public enum Shape {
        SPHERE,
        BOX,
        CYLINDER,
        CAPSULE,
        TORUS,
        MESH,
        MASK
    }

    /** The models that Billow generates. */
    public enum BuiltIn {
        BIRD,
        PROPELLER,
        BOWL,
        CRACK
    }

    /** What to make of a shell with holes. */
    public enum Shells {
        AUTO,
        SOLID,
        SHEET
    }

    /** Smooth motion starts and stops gently at each keyframe. */
    public enum Easing {
        SMOOTH,
        LINEAR
    }

    public boolean hasTriangles() {
        return shape == Shape.MESH || shape == Shape.MASK;
    }

    /** As a whole, leaving aside a mesh's own animation. */
    public boolean moves() {
        return !velocity.equals(Vec3.ZERO) || !spin.degrees().equals(Vec3.ZERO) || keyframe.size() > 1;
    }
}
