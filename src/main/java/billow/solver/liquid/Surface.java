package billow.solver.liquid;

import billow.device.Arguments;
import billow.device.Buffer;
import billow.geometry.Shape;
import billow.grid.Field;
import billow.grid.Grid;
import billow.solver.Space;
import billow.solver.Stamps;

/** Keeps {@code phi} a distance to the surface; see {@code kernels/level_set.cu}. */
record Surface(Space space, Field phi) {
    /** As in {@code kernels/common/surface.cuh}. */
    static final int BAND = 5;

    void empty() {
        space.launch("setField", space.grid().cells(), space.grid(), BAND * space.cellSize(), phi.buffer());
    }

    /** Adds a shape to the liquid, or cuts it out. */
    void stamp(Stamps.Stamp stamp, boolean adds) {
        double band = BAND * space.cellSize();
        Shape shape = stamp.shape().pastSides(space.domain().bounds(), band);
        space.launch(
                "stampLiquid",
                space.near(stamp.bounds().grown(band), Grid.CENTRES),
                space.grid(),
                space.cellSize(),
                shape,
                stamp.outside(),
                adds,
                space.openness(),
                phi.buffer());
    }

    /** Each sweep reaches one cell farther. Beside the surface, a slope within {@code slack} of 1 is left alone. */
    void redistance(int sweeps, double slack) {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            pass("redistance", space.cellSize(), slack, false, space.openness(), phi.buffer());
        }
    }

    /** Takes a surface that particles have left on the grid, and smooths out their grain. */
    void smoothFrom(Field rough) {
        pass("smoothSurface", space.openness(), rough.buffer());
        pass("smoothSurface", space.openness(), phi.buffer());
        pass("redistance", space.cellSize(), 0.0, true, space.openness(), phi.buffer());
        redistance(BAND - 1, 1);
    }

    private void pass(String kernel, Object... arguments) {
        Buffer result = space.scratch().borrow();
        space.launch(kernel, space.grid().cells(), space.grid(), Arguments.of(arguments), result);
        space.replace(phi, result);
    }
}
