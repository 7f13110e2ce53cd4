package billow.solver.liquid;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Element;
import billow.geometry.Model;
import billow.math.Vec3;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/** Where a cell's particles stand at rest, from 0 to 1 along each axis. */
record Sites(List<Vec3> places, int dimensions) {
    /** A square or cubic lattice if the count allows one, and otherwise as even a spread along each axis. */
    static Sites of(int count, int dimensions) {
        int side = (int) Math.round(Math.pow(count, 1.0 / dimensions));
        boolean regular = Math.pow(side, dimensions) == count;
        int stride = IntStream.iterate((int) (0.618 * count) + 1, step -> step + 1)
                .filter(step ->
                        BigInteger.valueOf(step).gcd(BigInteger.valueOf(count)).intValue() == 1)
                .findFirst()
                .orElseThrow();
        return new Sites(
                IntStream.range(0, count)
                        .mapToObj(i -> Vec3.of(axis -> axis >= dimensions
                                ? 0.5
                                : regular
                                        ? (Math.floor(i / Math.pow(side, axis)) % side + 0.5) / side
                                        : (i * Math.pow(stride, axis) % count + 0.5) / count))
                        .toList(),
                dimensions);
    }

    int count() {
        return places.size();
    }

    Buffer upload(Arena arena) {
        float[] values = new float[3 * count()];
        IntStream.range(0, count()).forEach(i -> Model.put(values, i, places.get(i)));
        Buffer buffer = arena.allocate("sites", Element.FLOAT, values.length);
        buffer.write(0, values);
        return buffer;
    }

    /** What Guay's kernel of {@code radius} cells sums to at a cell's centre, in a liquid at rest. */
    double kernelSum(double radius) {
        int reach = (int) radius + 1;
        int side = 2 * reach + 1;
        return IntStream.range(0, (int) Math.pow(side, dimensions))
                .mapToObj(i -> Vec3.of(axis ->
                        axis < dimensions ? Math.floor(i / Math.pow(side, axis)) % side - reach - 0.5 : -0.5))
                .flatMap(corner -> places.stream().map(corner::plus))
                .mapToDouble(offset -> Math.pow(Math.max(0, 1 - offset.dot(offset) / (radius * radius)), 3))
                .sum();
    }
}
