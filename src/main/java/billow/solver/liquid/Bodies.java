package billow.solver.liquid;

import billow.device.Buffer;
import billow.device.Element;
import billow.grid.Field;
import billow.grid.Grid;
import billow.solver.Regions;
import billow.solver.Sides;
import billow.solver.Space;

/** Holds each separate body of a level set at its own volume; see {@code kernels/bodies.cu}. */
final class Bodies {
    private final Space space;
    private final Field phi;
    private final Regions regions;
    private final Buffer held;
    private final Buffer covered;
    private final Buffer sums;

    Bodies(Space space, Field phi) {
        this.space = space;
        this.phi = phi;
        regions = new Regions(space);
        held = space.arena().allocate(space.grid().field("liquid held"));
        covered = space.arena().allocate(space.grid().field("bodies of liquid"));
        sums = space.arena().allocate("bodies' losses", Element.INT, 2L * Regions.MAX_REGIONS);
        Sides.mark(space, covered);
    }

    /** Notes where the liquid is before it moves. */
    void note() {
        space.launch(
                "findHeld", space.grid().cells(), space.grid(), space.cellSize(), space.openness(), phi.buffer(), held);
    }

    /** Moves each body's surface by at most {@code limit} times {@code give}, towards the volume that was noted. */
    void restore(Buffer give, double limit) {
        Grid grid = space.grid();
        Buffer swelling = space.scratch().borrow();
        space.launch(
                "findLost",
                grid.cells(),
                grid,
                space.cellSize(),
                space.openness(),
                phi.buffer(),
                give,
                held,
                swelling,
                covered);
        regions.find(covered);
        sums.clear();
        for (boolean shifting : new boolean[] {false, true}) {
            space.launch(
                    "restoreBodies",
                    regions.rows(),
                    grid,
                    space.cellSize(),
                    limit,
                    shifting,
                    space.openness(),
                    covered,
                    regions.labels(),
                    held,
                    swelling,
                    give,
                    sums,
                    phi.buffer());
        }
        space.scratch().giveBack(swelling);
    }
}
