package billow.scene;

import billow.math.Bounds;
import billow.math.Int3;
import billow.math.Vec3;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@code [domain]} table. */
public record Domain(
        @Setting(
                help = "Its width, height and depth. Two numbers make a 2D scene, whose vectors all have two.",
                unit = "m",
                byDefault = "[1.0, 1.0, 1.0]",
                min = 1e-4,
                max = 1e5)
        Extent size,

        @Setting(
                help = "Cells along the longest side. Cells are cubes, so the other sides are rounded to whole cells.",
                byDefault = "64",
                min = MIN_RESOLUTION,
                max = MAX_RESOLUTION)
        int resolution,

        @Setting(help = "What lies at each side. A side that is not named takes `all`.")
        Boundary boundary) {

    public static final int MIN_RESOLUTION = 8;
    public static final int MAX_RESOLUTION = 16_384;

    public int dimensions() {
        return size.dimensions();
    }

    /** In metres. */
    public double cellSize() {
        return size.metres().largest() / resolution;
    }

    public Int3 cells() {
        return Int3.of(axis -> (int) Math.max(1, Math.round(size.metres().get(axis) / cellSize())));
    }

    /** What the cells cover, in metres. A 2D domain has no depth. */
    public Bounds bounds() {
        return new Bounds(Vec3.ZERO, Vec3.of(axis -> axis < dimensions() ? cells().get(axis) * cellSize() : 0));
    }

    /** "64 x 96 x 64", or "64 x 96". */
    public String describeCells() {
        return dimensions() == 3 ? cells().toString() : cells().x() + " x " + cells().y();
    }

    public Domain withResolution(int cells) {
        return new Domain(size, cells, boundary);
    }

    /** Four in 2D. */
    public Stream<Side> sides() {
        return IntStream.range(0, dimensions())
                .boxed()
                .flatMap(axis -> Stream.of(boundary.below(axis), boundary.above(axis)));
    }
}
