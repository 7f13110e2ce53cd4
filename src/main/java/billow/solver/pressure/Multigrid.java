package billow.solver.pressure;

import billow.device.Arena;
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
import java.util.stream.Stream;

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

        /** The grid and the matrix, which most kernels take first, and then the rest. */
        Object[] matrixAnd(Object... rest) {
            return Stream.concat(Stream.of(grid, inverseDiagonal, weightX, weightY, weightZ), Stream.of(rest))
                    .toArray();
        }
    }

    private final Device device;
    private final Grid finest;
    private final Buffer inverseDiagonal;
    /** The last stands for all the small levels, which share its fields. */
    private final List<Level> levels = new ArrayList<>();

    private final int smallLevels;
    private final Buffer smallGrids;

    Multigrid(Arena arena, Grid finest, Buffer inverseDiagonal) {
        this.device = arena.device();
        this.finest = finest;
        this.inverseDiagonal = inverseDiagonal;
        Grid grid = coarser(finest, 0);
        for (; grid.size().product() > SMALL_CELLS; grid = coarser(grid, 0)) {
            levels.add(Level.allocate(arena, grid, grid));
        }
        List<Grid> small = new ArrayList<>(List.of(grid));
        while (grid.size().product() > 1) {
            grid = coarser(grid, (int) grid.length());
            small.add(grid);
        }
        levels.add(Level.allocate(arena, small.get(0), grid));
        smallLevels = small.size();
        smallGrids = arena.constant("small grids", ValuePacker.pack("Grid", small));
    }

    private static Grid coarser(Grid grid, int start) {
        return Grid.startingAt(start, grid.size().blocksOf(2), grid.dimensions());
    }

    /** Derives every level's matrix from the finest. */
    void coarsen() {
        // The finest level has no weights, and its kernel reads none.
        Level fine = new Level(
                finest,
                inverseDiagonal,
                inverseDiagonal,
                inverseDiagonal,
                inverseDiagonal,
                inverseDiagonal,
                inverseDiagonal,
                inverseDiagonal);
        for (Level level : levels) {
            device.launch("coarsen", level.grid.cells(), fine.matrixAnd(level.matrixAnd(!fine.grid.equals(finest))));
            device.launch("finishCoarsening", level.grid.cells(), level.matrixAnd());
            fine = level;
        }
        device.launch(
                "coarsenSmallLevels",
                Range.SINGLE,
                smallLevels,
                smallGrids,
                fine.inverseDiagonal,
                fine.weightX,
                fine.weightY,
                fine.weightZ);
    }

    /** Leaves an approximate solution in {@code x}, and its dot product with {@code right} in {@code alignment}. */
    void cycle(Buffer right, Buffer x, Buffer spare, Slot alignment) {
        Level coarse = levels.get(0);
        device.launch("presmoothFinest", finest.cells(), finest, inverseDiagonal, right, x);
        device.launch(
                "restrictFinest", coarse.grid.cells(), finest, inverseDiagonal, right, x, coarse.grid, coarse.right);
        cycle(0);
        prolong(finest, inverseDiagonal, coarse, x);
        device.launch("smoothFinest", finest.cells(), finest, inverseDiagonal, right, x, spare);
        device.launch("smoothFinestAgain", finest.cells(), finest, inverseDiagonal, right, spare, x, alignment);
    }

    private void cycle(int depth) {
        Level level = levels.get(depth);
        if (depth == levels.size() - 1) {
            device.launch(
                    "cycleSmallLevels",
                    Range.SINGLE,
                    smallLevels,
                    smallGrids,
                    level.inverseDiagonal,
                    level.weightX,
                    level.weightY,
                    level.weightZ,
                    level.right,
                    level.x,
                    level.spare);
            return;
        }
        Level coarse = levels.get(depth + 1);
        Range cells = level.grid.cells();
        device.launch("presmooth", cells, level.matrixAnd(level.right, level.x));
        device.launch(
                "restrictResidual",
                coarse.grid.cells(),
                level.matrixAnd(level.right, level.x, coarse.grid, coarse.right));
        cycle(depth + 1);
        prolong(level.grid, level.inverseDiagonal, coarse, level.x);
        device.launch("smoothLevel", cells, level.matrixAnd(level.right, level.x, level.spare, false));
        device.launch("smoothLevel", cells, level.matrixAnd(level.right, level.spare, level.x, true));
    }

    private void prolong(Grid grid, Buffer inverse, Level coarse, Buffer x) {
        Range pairs = Range.of(
                new Int3(coarse.grid.size().x(), grid.size().y(), grid.size().z()));
        device.launch("prolong", pairs, grid, inverse, coarse.grid, coarse.x, x);
    }
}
