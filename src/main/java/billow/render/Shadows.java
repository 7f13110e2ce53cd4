package billow.render;

import billow.device.Arena;
import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.math.Int3;
import billow.math.Vec3;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** How much of the key light, and of the sky, gets through the smoke to any point. */
final class Shadows {
    /** The sky's lattice has about this many nodes along the domain's longest side, and some more around it. */
    private static final int SKY_NODES = 20;

    private static final int SKY_MARGIN = 2;

    private record Sweep(Vec3 start, Vec3 alongX, Vec3 alongY, Vec3 alongZ) {}

    final Lattice keyLattice;
    final Lattice skyLattice;
    final Buffer keyDepth;
    final Buffer skyShare;
    private final Device device;
    private final Medium medium;
    private final Sweep sweep;
    /** In voxels. */
    private final double skySpacing;

    Shadows(Arena arena, Medium medium, double cellSize, Vec3 towardsKey) {
        this.device = arena.device();
        this.medium = medium;

        // Rays cross the voxels one slice at a time along the axis nearest the light's, and drift sideways as they go.
        int main = Stream.of(0, 1, 2)
                .max(Comparator.comparingDouble(axis -> Math.abs(towardsKey.get(axis))))
                .orElseThrow();
        int first = main == 0 ? 1 : 0;
        int second = main == 2 ? 1 : 2;
        Vec3 step = towardsKey.times(-1 / Math.abs(towardsKey.get(main)));
        int slices = medium.voxels.get(main);
        Vec3 drift = step.times(slices - 1);
        Vec3 start = Vec3.of(
                axis -> axis == main ? Math.max(0, -drift.get(axis)) : -Math.ceil(Math.max(0, drift.get(axis))) - 1);
        IntUnaryOperator rays = axis -> medium.voxels.get(axis) + (int) Math.ceil(Math.abs(drift.get(axis))) + 2;
        Int3 size = new Int3(rays.applyAsInt(first), rays.applyAsInt(second), slices);
        sweep = new Sweep(start, Int3.unit(first).toVec3(), Int3.unit(second).toVec3(), step);
        keyLattice = lattice(size, sweep, cellSize);
        keyDepth = arena.allocate("key light depth", Element.FLOAT, size.product());

        skySpacing = Math.max(Medium.BRICK, (double) medium.voxels.largest() / SKY_NODES);
        Int3 nodes = Int3.of(axis -> (int) Math.ceil(medium.voxels.get(axis) / skySpacing) + 1 + 2 * SKY_MARGIN);
        IntFunction<Vec3> along = axis -> Int3.unit(axis).toVec3().times(skySpacing);
        skyLattice = lattice(
                nodes,
                new Sweep(Vec3.all(-SKY_MARGIN * skySpacing), along.apply(0), along.apply(1), along.apply(2)),
                cellSize);
        skyShare = arena.allocate("sky light", Element.FLOAT, nodes.product());
    }

    private static Lattice lattice(Int3 size, Sweep voxels, double cellSize) {
        return Lattice.spanning(
                size,
                voxels.start.minus(Vec3.all(0.5)).times(cellSize),
                voxels.alongX.times(cellSize),
                voxels.alongY.times(cellSize),
                voxels.alongZ.times(cellSize));
    }

    void update() {
        Int3 size = keyLattice.size();
        device.launch(
                "castShadows",
                Range.of(size.x(), size.y()),
                size,
                sweep,
                medium.voxels,
                medium.bricks,
                medium.gaps,
                medium.extinction,
                keyDepth);
        device.launch("findSkyLight", Range.of(skyLattice.size()), skyNodes(), medium.brickMeans, skyShare);
    }

    /** How kernels find the sky's nodes among the bricks: their count, the first, their spacing, and the count of bricks. */
    Arguments skyNodes() {
        double spacing = skySpacing / Medium.BRICK;
        return Arguments.of(skyLattice.size(), -SKY_MARGIN * spacing, spacing, medium.bricks);
    }
}
