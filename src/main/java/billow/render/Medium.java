package billow.render;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.grid.Grid;
import billow.math.Int3;
import billow.math.Vec3;
import billow.scene.Domain;
import billow.scene.Scene;
import billow.scene.Side;
import java.util.function.IntFunction;

/** The smoke as light meets it: its extinction in each voxel, and the bricks that tell where there is none. */
final class Medium {
    /** As in {@code kernels/common/lattice.cuh}. */
    static final int BRICK = 4;

    /** What gives off light also absorbs it, so a deep flame saturates at ten times its ramp. */
    private static final double FLAME_ABSORPTION = 0.1;

    private record Fade(Vec3 below, Vec3 above) {}

    final Int3 voxels;
    final Int3 bricks;
    final Buffer extinction;
    final Buffer brickMeans;
    final Buffer gaps;
    private final Buffer spareGaps;
    private final Device device;

    Medium(Arena arena, Int3 cells) {
        device = arena.device();
        voxels = cells.plus(new Int3(2, 2, 2));
        bricks = voxels.blocksOf(BRICK);
        extinction = arena.allocate("extinction", Element.FLOAT, voxels.product());
        brickMeans = arena.allocate("brick means", Element.FLOAT, bricks.product());
        gaps = arena.allocate("brick gaps", Element.INT, bricks.product());
        spareGaps = arena.allocate("spare brick gaps", Element.INT, bricks.product());
    }

    void update(Scene scene, Grid grid, Buffer density, Buffer flame) {
        Domain domain = scene.domain();
        Fade fade = new Fade(fadeWidths(scene, domain.boundary()::below), fadeWidths(scene, domain.boundary()::above));
        device.launch(
                "findExtinction",
                Range.of(voxels),
                grid,
                scene.render().extinction() * domain.cellSize(),
                scene.hasFire() ? FLAME_ABSORPTION * scene.fire().brightness() * domain.cellSize() + 1e-3 : 0,
                fade,
                density,
                flame,
                extinction);
        device.launch("gatherBricks", Range.of(bricks), voxels, bricks, extinction, brickMeans, spareGaps);
        spreadGaps(device, bricks, spareGaps, gaps);
    }

    /** From bricks that are marked in {@code spareGaps}. */
    static void spreadGaps(Device device, Int3 bricks, Buffer spareGaps, Buffer gaps) {
        device.launch("spreadGaps", Range.of(bricks), bricks, 0, spareGaps, gaps);
        device.launch("spreadGaps", Range.of(bricks), bricks, 1, gaps, spareGaps);
        device.launch("spreadGaps", Range.of(bricks), bricks, 2, spareGaps, gaps);
    }

    private static Vec3 fadeWidths(Scene scene, IntFunction<Side> sides) {
        Int3 cells = scene.domain().cells();
        return Vec3.of(axis ->
                Math.max(1e-3, sides.apply(axis).isCrossed() ? scene.render().edgeFade() * cells.get(axis) : 0));
    }
}
