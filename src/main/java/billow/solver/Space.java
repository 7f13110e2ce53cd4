package billow.solver;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Range;
import billow.grid.Field;
import billow.grid.FieldData;
import billow.grid.Grid;
import billow.grid.Precision;
import billow.grid.Scratch;
import billow.grid.Velocity;
import billow.math.Bounds;
import billow.math.Int3;
import billow.scene.Domain;

/** Where a simulation takes place: its grid, which of its cells are open, and its scratch fields. */
public final class Space {
    private final Arena arena;
    private final Domain domain;
    private final Grid grid;
    private final Precision precision;
    private final Field openness;
    private final Buffer nearness;
    private final Scratch scratch;
    /** 1 along each axis whose last faces can hold flow. */
    private final Int3 crossedEnds;

    public Space(Arena arena, Domain domain, int scratchFields) {
        this(arena, domain, scratchFields, Precision.FULL);
    }

    public Space(Arena arena, Domain domain, int scratchFields, Precision precision) {
        this.precision = precision;
        this.arena = arena;
        this.domain = domain;
        grid = Grid.of(domain);
        openness = new Field(arena, "openness", grid, Grid.CENTRES);
        nearness = arena.allocate(grid.field("nearness", precision.work()));
        scratch = Scratch.shared(arena, grid, precision.work(), scratchFields);
        crossedEnds = Int3.of(axis ->
                axis < domain.dimensions() && domain.boundary().above(axis).isCrossed() ? 1 : 0);
    }

    public Arena arena() {
        return arena;
    }

    public Domain domain() {
        return domain;
    }

    public Grid grid() {
        return grid;
    }

    public double cellSize() {
        return domain.cellSize();
    }

    public Field opennessField() {
        return openness;
    }

    /** As {@code kernels/common/grid.cuh} defines it. */
    public Buffer openness() {
        return openness.buffer();
    }

    /** Likewise. */
    public Buffer nearness() {
        return nearness;
    }

    public Scratch scratch() {
        return scratch;
    }

    public Field field(String name) {
        return new Field(arena, name, grid, Grid.CENTRES, precision.state());
    }

    /** One that a Poisson solver can solve for. */
    public Field workField(String name) {
        return new Field(arena, name, grid, Grid.CENTRES, precision.work());
    }

    public Velocity velocity() {
        return Velocity.allocate(arena, grid, precision.state());
    }

    /** See {@link billow.device.Device#batch}. */
    public void batch(Runnable launches) {
        arena.device().batch(launches);
    }

    public void launch(String kernel, Range range, Object... arguments) {
        grid.launch(arena.device(), kernel, range, arguments);
    }

    /** With its border. */
    public void copy(Buffer source, Buffer target) {
        launch("copyField", grid.cellsAndBorder(), grid, source, target);
    }

    /** The faces across an axis, or the centres. Those of a far wall are left out, and stay zero. */
    public Range places(int axis) {
        return Range.of(grid.size().plus(Int3.of(a -> a == axis ? crossedEnds.get(a) : 0)));
    }

    /** Those of them that lie in a box, or within a cell of it. */
    public Range near(Bounds bounds, int axis) {
        return places(axis)
                .part(
                        Int3.of(a -> cellAt(bounds.min().get(a))),
                        Int3.of(a -> cellAt(bounds.max().get(a)) + 1));
    }

    private int cellAt(double metres) {
        return (int) Math.max(-1e9, Math.min(1e9, Math.floor(metres / cellSize())));
    }

    /** Covers the faces across all three axes. */
    public Range allFaces() {
        return Range.of(grid.size().plus(crossedEnds));
    }

    /** The cells whose coordinate along an axis is {@code index}, which may lie in the border. */
    public Range layer(int axis, int index) {
        return new Range(
                Int3.of(a -> a == axis ? index : 0),
                Int3.of(a -> a == axis ? 1 : grid.size().get(a)),
                1.0 / grid.size().get(axis));
    }

    /** Zeroes a field in solids, and on the faces of solids and walls. */
    public void clearSolids(Field field) {
        launch("clearSolids", Range.of(grid.count(field.axis())), grid, field.axis(), openness(), field.buffer());
    }

    /** Fills a field from the host. Whatever the data has on a far wall is dropped. */
    public void write(Field field, FieldData data) {
        field.write(data);
        if (field.axis() != Grid.CENTRES && crossedEnds.get(field.axis()) == 0) {
            clearFarFaces(field.buffer(), field.axis());
        }
        grid.wrap(arena.device(), field.buffer());
    }

    /** Gives a field its new values, and its old buffer to the scratch pool. */
    public void replace(Field field, Buffer newer) {
        if (newer.spec().element() != field.buffer().spec().element()) {
            launch("copyField", places(field.axis()), grid, newer, field.buffer());
            giveBack(newer, field.axis());
            return;
        }
        scratch.trade(newer, arena, field.buffer());
        giveBack(field.exchange(newer), field.axis());
    }

    /** Returns a buffer that held values on the faces across {@code axis}, or at the centres. */
    public void giveBack(Buffer buffer, int axis) {
        if (axis != Grid.CENTRES && crossedEnds.get(axis) == 1) {
            clearFarFaces(buffer, axis);
        }
        scratch.giveBack(buffer);
    }

    private void clearFarFaces(Buffer buffer, int axis) {
        launch("clearLayer", layer(axis, grid.size().get(axis)), grid, buffer);
    }

    /** 1 inside an obstacle and 0 elsewhere. */
    public FieldData readSolids() {
        FieldData data = openness.read();
        float[] values = data.values();
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] == 0 ? 1 : 0;
        }
        return data;
    }
}
