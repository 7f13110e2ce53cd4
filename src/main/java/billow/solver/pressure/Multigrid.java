package billow.solver.pressure;

import billow.device.Arena;
import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.BufferSpec;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.device.Slot;
import billow.device.ValuePacker;
import billow.grid.Grid;
import billow.math.Int3;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A symmetric V-cycle, from the finest grid down to a single cell. */
final class Multigrid {
    /** Levels of at most this many cells are taken by one team in one launch. */
    private static final int SMALL_CELLS = 1024;

    /** A coarse level's matrix and vectors. */
    private record Level(
            Grid grid,
            Buffer inverseDiagonal,
            Buffer weightX,
            Buffer weightY,
            Buffer weightZ,
            Buffer right,
            Buffer x,
            Buffer spare) {
        /** {@code last} is the last grid that the fields must hold. */
        static Level allocate(Arena arena, Grid grid, Grid last) {
            Function<String, Buffer> field = name -> arena.allocate(new BufferSpec(
                    name + " at " + grid.size(),
                    Element.FLOAT,
                    last.length(),
                    grid.size().product()));
            return new Level(
                    grid,
                    field.apply("inverse diagonal"),
                    field.apply("x weights"),
                    field.apply("y weights"),
                    field.apply("z weights"),
                    field.apply("right-hand side"),
                    field.apply("correction"),
                    field.apply("spare"));
        }

        /** The grid and the matrix, as most kernels take them. */
        Arguments matrix() {
            return Arguments.of(grid, matrixFields());
        }

        Arguments matrixFields() {
            return Arguments.of(inverseDiagonal, weightX, weightY, weightZ);
        }
    }

    private final Device device;
    private final Grid finest;
    private final Buffer inverseDiagonal;
    /** The last stands for all the small levels, which share its fields. */
    private final List<Level> levels = new ArrayList<>();

    private final double leakShare;
    private final int smallLevels;
    private final Buffer smallGrids;

    /** For {@code leakShare}, see {@code coarsenedCouplings} in {@code kernels/common/multigrid.cuh}. */
    Multigrid(Arena arena, Grid finest, Buffer inverseDiagonal, double leakShare) {
        this.leakShare = leakShare;
        this.device = arena.device();
        this.finest = finest;
        this.inverseDiagonal = inverseDiagonal;
        Grid grid = finest.coarser(0);
        for (; grid.size().product() > SMALL_CELLS; grid = grid.coarser(0)) {
            levels.add(Level.allocate(arena, grid, grid));
        }
        List<Grid> small = new ArrayList<>(List.of(grid));
        while (grid.size().product() > 1) {
            grid = grid.coarser((int) grid.length());
            small.add(grid);
        }
        levels.add(Level.allocate(arena, small.get(0), grid));
        smallLevels = small.size();
        smallGrids = arena.constant("small grids", ValuePacker.pack("Grid", small));
    }

    /** Derives every level's matrix from the finest. */
    void coarsen() {
        Arguments finer = Arguments.of(finest, inverseDiagonal);
        for (Level level : levels) {
            launch(
                    level.grid,
                    level.grid.size().equals(levels.get(0).grid.size()) ? "coarsenFinest" : "coarsen",
                    leakShare,
                    finer,
                    level.matrix());
            launch(level.grid, "finishCoarsening", level.matrix());
            finer = level.matrix();
        }
        device.launch(
                "coarsenSmallLevels",
                Range.SINGLE,
                leakShare,
                smallLevels,
                smallGrids,
                levels.get(levels.size() - 1).matrixFields());
    }

    /** Leaves an approximate solution in {@code x}, and its dot product with {@code right} in {@code alignment}. */
    void cycle(Buffer right, Buffer x, Buffer spare, Slot alignment) {
        Level coarse = levels.get(0);
        launch(finest, "presmoothFinest", finest, inverseDiagonal, right, x);
        launch(coarse.grid, "restrictFinest", finest, inverseDiagonal, right, x, coarse.grid, coarse.right);
        cycle(0);
        prolong(finest, inverseDiagonal, coarse, x);
        launch(finest, "smoothFinest", finest, inverseDiagonal, right, x, spare);
        launch(finest, "smoothFinestAgain", finest, inverseDiagonal, right, spare, x, alignment);
    }

    private void cycle(int depth) {
        Level level = levels.get(depth);
        if (depth == levels.size() - 1) {
            device.launch(
                    "cycleSmallLevels",
                    Range.SINGLE,
                    smallLevels,
                    smallGrids,
                    level.matrixFields(),
                    level.right,
                    level.x,
                    level.spare);
            return;
        }
        Level coarse = levels.get(depth + 1);
        launch(level.grid, "presmooth", level.matrix(), level.right, level.x);
        launch(coarse.grid, "restrictResidual", level.matrix(), level.right, level.x, coarse.grid, coarse.right);
        cycle(depth + 1);
        prolong(level.grid, level.inverseDiagonal, coarse, level.x);
        launch(level.grid, "smoothLevel", level.matrix(), level.right, level.x, level.spare, false);
        launch(level.grid, "smoothLevel", level.matrix(), level.right, level.spare, level.x, true);
    }

    private void prolong(Grid grid, Buffer inverse, Level coarse, Buffer x) {
        Range pairs = Range.of(
                new Int3(coarse.grid.size().x(), grid.size().y(), grid.size().z()));
        grid.launch(device, "prolong", pairs, grid, inverse, coarse.grid, coarse.x, x);
    }

    private void launch(Grid grid, String kernel, Object... arguments) {
        grid.launch(device, kernel, grid.cells(), arguments);
    }
}
