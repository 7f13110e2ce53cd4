package billow.solver.pressure;

import billow.device.Buffer;
import billow.device.Element;
import billow.device.Range;
import billow.grid.Grid;
import billow.solver.Space;

/** Makes the pressure solvable where sealed pockets are squeezed; see {@code kernels/pockets.cu}. */
final class Pockets {
    private static final int WORDS = 1 + 5 * 16_384;

    private final Space space;
    private final Buffer labels;
    private final Buffer pockets;
    private final Range rows;

    Pockets(Space space) {
        this.space = space;
        Grid grid = space.grid();
        labels = space.arena().allocate(grid.field("pocket labels", Element.INT));
        pockets = space.arena().allocate("pockets", Element.INT, WORDS);
        rows = Range.of(grid.size().y(), grid.size().z());
    }

    void find() {
        space.launch("labelRuns", rows, space.grid(), space.openness(), labels);
        space.launch("joinRuns", rows, space.grid(), space.openness(), labels);
        pockets.clear();
        space.launch("numberPockets", rows, space.grid(), space.openness(), labels, pockets);
    }

    /** {@code state} is the solver's, with the scale of the inflow in it. */
    void level(Buffer inflow, Buffer inverseDiagonal, Buffer state) {
        pockets.clear();
        for (boolean spreading : new boolean[] {false, true}) {
            space.launch(
                    "levelPockets",
                    rows,
                    space.grid(),
                    spreading,
                    state,
                    space.openness(),
                    inverseDiagonal,
                    labels,
                    pockets,
                    inflow);
        }
    }
}
