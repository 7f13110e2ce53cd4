package billow.solver.liquid;

import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Element;
import billow.device.Range;
import billow.device.source.Signature;
import billow.grid.Grid;
import billow.solver.Space;

/** How many particles each cell has or is to get, and where each cell's begin; see {@code kernels/sorting.cu}. */
final class CellCounts {
    final Buffer counts;
    final Buffer starts;
    private final Space space;
    private final Buffer rows;
    private final Buffer shares;

    CellCounts(Space space) {
        this.space = space;
        Grid grid = space.grid();
        counts = space.arena().allocate(grid.field("particles in each cell", Element.INT));
        starts = space.arena().allocate(grid.field("first particle of each cell", Element.INT));
        rows = space.arena()
                .allocate(
                        "particles in each row",
                        Element.INT,
                        (long) grid.size().y() * grid.size().z() + 1);
        shares = space.arena().allocate("particles in each share", Element.INT, Signature.GROUP_THREADS);
    }

    /** Finds the starts within a box of cells, and returns the total. Waits for the device. */
    int scan(Range cells) {
        if (cells.elements() == 0) {
            return 0;
        }
        Range lines = Range.of(cells.size().y(), cells.size().z());
        Arguments box = Arguments.of(space.grid(), cells.origin(), cells.size(), counts, rows);
        space.launch("totalRows", lines, box);
        space.launch("scanRows", Range.SINGLE, (int) lines.elements(), rows, shares);
        space.launch("scanCells", lines, box, starts);
        return rows.read((int) lines.elements(), new int[1])[0];
    }
}
