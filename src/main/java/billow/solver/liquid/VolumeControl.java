package billow.solver.liquid;

import static java.util.Objects.requireNonNull;

import billow.device.Buffer;
import billow.device.Element;
import billow.device.Range;
import billow.grid.Field;
import billow.grid.FieldData;
import billow.grid.Grid;
import billow.grid.Velocity;
import billow.math.Int3;
import billow.scene.Boundary;
import billow.solver.Space;
import java.util.Map;

/** Measures the volume within the surface, and moves the surface to hold it; see {@code kernels/volume.cu}. */
final class VolumeControl {
    static final double LIMIT = 3;

    private static final int VOLUME = 0;
    private static final int SWOLLEN = 1;
    private static final int TARGET = 2;
    private static final int LEAVING = 3;
    private static final String SAVED = "volume books";

    private final Space space;
    private final Velocity velocity;
    private final Field phi;
    private final Buffer books;

    VolumeControl(Space space, Velocity velocity, Field phi) {
        this.space = space;
        this.velocity = velocity;
        this.phi = phi;
        books = space.arena().allocate(SAVED, Element.FLOAT, 4);
    }

    void measure() {
        measure(false, phi.buffer());
    }

    private void measure(boolean swells, Buffer give) {
        Grid grid = space.grid();
        Range all = grid.cellsAndBorder();
        space.launch(
                "measureVolume",
                all.part(all.origin(), grid.size()),
                grid,
                space.cellSize(),
                swells,
                space.openness(),
                phi.buffer(),
                give,
                books.slot(VOLUME),
                books.slot(SWOLLEN));
    }

    /** What was last measured, in m³; in 2D, m². */
    double read() {
        return books.slot(VOLUME).read()
                * Math.pow(space.cellSize(), space.grid().dimensions());
    }

    boolean holdsAny() {
        measure();
        return read() > 0;
    }

    void aimAt(double cells) {
        books.write(TARGET, new float[] {(float) cells});
    }

    void aimAtPresent() {
        aimAt(0);
        measure();
        book(VOLUME, 1);
    }

    /** Whatever {@code change} adds to the liquid or takes from it is meant, and goes into the target. */
    void allow(Runnable change) {
        measure();
        book(VOLUME, -1);
        change.run();
        measure();
        book(VOLUME, 1);
    }

    /** So is what leaves through open sides. */
    void allowOutflow(double dt) {
        Grid grid = space.grid();
        Boundary sides = space.domain().boundary();
        for (Field component : velocity.components()) {
            int axis = component.axis();
            for (boolean far : new boolean[] {false, true}) {
                if ((far ? sides.above(axis) : sides.below(axis)).isOpen()) {
                    Int3 unit = Int3.unit(axis);
                    int offset = far ? grid.index(unit.x(), unit.y(), unit.z()) - grid.origin() : 0;
                    space.launch(
                            "measureOutflow",
                            space.layer(axis, far ? grid.size().get(axis) - 1 : 0),
                            grid,
                            space.cellSize(),
                            offset,
                            dt / space.cellSize(),
                            component.buffer(),
                            phi.buffer(),
                            books.slot(LEAVING));
                    book(LEAVING, far ? -1 : 1);
                }
            }
        }
    }

    private void book(int entry, double factor) {
        space.launch("bookVolume", Range.SINGLE, entry, factor, books);
    }

    /** Moves the surface towards the target, everywhere alike. */
    void correctEvenly() {
        Buffer give = space.scratch().borrow();
        space.launch("setField", space.grid().cells(), space.grid(), 0.1 * space.cellSize(), give);
        correct(give);
        space.scratch().giveBack(give);
    }

    /** Moves it by at most {@link #LIMIT} times {@code give}, which is at most a tenth of a cell. */
    void correct(Buffer give) {
        Grid grid = space.grid();
        measure(true, give);
        space.launch(
                "correctVolume",
                grid.cells(),
                grid,
                space.cellSize(),
                LIMIT,
                books,
                give,
                space.openness(),
                phi.buffer());
    }

    void save(Map<String, FieldData> extras) {
        extras.put(SAVED, FieldData.row(books.readFloats()));
    }

    void restore(Map<String, FieldData> extras) {
        books.write(0, requireNonNull(extras.get(SAVED)).values());
    }
}
