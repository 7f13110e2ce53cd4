package billow.math;

import static java.util.stream.Collectors.joining;

import billow.error.Wording;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A box with sides along the axes. */
public record Bounds(Vec3 min, Vec3 max) {
    public static Bounds around(Vec3 centre, Vec3 reach) {
        return new Bounds(centre.minus(reach), centre.plus(reach));
    }

    public static Bounds of(Stream<Vec3> points) {
        return points.map(point -> new Bounds(point, point))
                .reduce(Bounds::union)
                .orElseThrow();
    }

    public Bounds union(Bounds other) {
        return new Bounds(min.min(other.min), max.max(other.max));
    }

    public Bounds grown(double margin) {
        return new Bounds(min.minus(Vec3.all(margin)), max.plus(Vec3.all(margin)));
    }

    public Vec3 size() {
        return max.minus(min);
    }

    public Vec3 centre() {
        return min.plus(max).times(0.5);
    }

    public Stream<Vec3> corners() {
        return IntStream.range(0, 8).mapToObj(bits -> Vec3.of(axis -> ((bits >> axis & 1) == 0 ? min : max).get(axis)));
    }

    /** "from [0, 0] to [1, 2]". */
    public String describe(int dimensions) {
        Function<Vec3, String> point = corner -> IntStream.range(0, dimensions)
                .mapToObj(axis -> Wording.number(corner.get(axis), 3))
                .collect(joining(", ", "[", "]"));
        return "from " + point.apply(min) + " to " + point.apply(max);
    }
}
