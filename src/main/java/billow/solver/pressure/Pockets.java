package billow.solver.pressure;

import billow.device.Buffer;
import billow.device.Element;
import billow.solver.Regions;
import billow.solver.Space;

/** Makes the pressure solvable where sealed pockets are squeezed; see {@code kernels/pockets.cu}. */
final class Pockets {
    private final Space space;
    private final Regions regions;
    private final Buffer pockets;

    Pockets(Space space) {
        this.space = space;
        regions = new Regions(space);
        pockets = space.arena().allocate("pockets", Element.INT, 5L * Regions.MAX_REGIONS);
    }

    void find() {
        regions.find(space.openness());
    }

    /** {@code state} is the solver's, with the scale of the inflow in it. */
    void level(Buffer inflow, Buffer inverseDiagonal, Buffer state) {
        pockets.clear();
        for (boolean spreading : new boolean[] {false, true}) {
            space.launch(
                    "levelPockets",
                    regions.rows(),
                    space.grid(),
                    spreading,
                    state,
                    space.openness(),
                    inverseDiagonal,
                    regions.labels(),
                    pockets,
                    inflow);
        }
    }
}
