package billow.solver;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Range;
import billow.geometry.Shape;
import billow.grid.Field;
import billow.grid.FieldData;
import billow.grid.Grid;
import billow.grid.Scratch;
import billow.grid.Velocity;
import billow.math.Bounds;
import billow.math.Int3;
import billow.math.Vec3;
import billow.scene.Boundary;
import billow.scene.Domain;
import billow.scene.Obstacle;
import java.util.List;

/** Where a simulation takes place: its grid, its sides and solids, and its scratch fields. */
public final class Space {
    /** The openness beyond a side, as in {@code kernels/common/grid.cuh}. */
    private static final double WALL = 0;

    private static final double OUTSIDE = 2;

    private final Arena arena;
    private final Domain domain;
    private final Grid grid;
    private final Field openness;
    private final Buffer nearness;
    private final Scratch scratch;
    /** 1 along each axis whose last faces can carry flow. */
    private final Int3 openEnds;

    private Range aroundSolids = Range.of(0);

    public Space(Arena arena, Domain domain, int scratchFields) {
        this.arena = arena;
        this.domain = domain;
        grid = Grid.of(domain.cells(), domain.dimensions());
        openness = new Field(arena, "openness", grid, Grid.CENTRES);
        nearness = arena.allocate(grid.field("nearness"));
        scratch = new Scratch(arena, grid, scratchFields);
        openEnds = Int3.of(axis ->
                axis < domain.dimensions() && domain.boundary().above(axis).isOpen() ? 1 : 0);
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

public Buffer openness() {
        return openness.buffer();
    }

    public Buffer nearness() {
        return nearness;
    }

    public Scratch scratch() {
        return scratch;
    }

    public void launch(String kernel, Range range, Object... arguments) {
        arena.device().launch(kernel, range, arguments);
    }

    /** The faces across an axis, or the centres. Those of a far wall are left out, and stay zero. */
    public Range places(int axis) {
        return Range.of(grid.size().plus(Int3.of(a -> a == axis ? openEnds.get(a) : 0)));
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
        return Range.of(grid.size().plus(openEnds));
    }

    public void placeSolids(List<Obstacle> obstacles) {
        Boundary sides = domain.boundary();
        launch(
                "markSides",
                grid.cellsAndBorder(),
                grid,
                Vec3.of(axis -> sides.below(axis).isOpen() ? OUTSIDE : WALL),
                Vec3.of(axis -> sides.above(axis).isOpen() ? OUTSIDE : WALL),
                openness());
        List<Shape> shapes = obstacles.stream()
                .map(obstacle -> Shape.of(obstacle.body(), grid.dimensions()))
                .toList();
        shapes.forEach(
                shape -> launch("markSolid", near(shape.bounds(), Grid.CENTRES), grid, cellSize(), shape, openness()));
        aroundSolids = shapes.stream()
                .map(Shape::bounds)
                .reduce(Bounds::union)
                .map(bounds -> near(bounds, Grid.CENTRES))
                .orElse(Range.of(0));

        Buffer spare = scratch.borrow();
        launch("spreadNearness", grid.cells(), grid, 0, openness(), nearness);
        launch("spreadNearness", grid.cells(), grid, 1, nearness, spare);
        launch("spreadNearness", grid.cells(), grid, 2, spare, nearness);
        scratch.giveBack(spare);
    }

    /** Zeroes a field in solids, and on the faces of solids and walls. */
    public void clearSolids(Field field, Range range) {
        launch("clearSolids", range, grid, field.axis(), openness(), field.buffer());
    }

    /** Zeroes fields at the centres within the obstacles. */
    public void emptySolids(Field... fields) {
        for (Field field : fields) {
            clearSolids(field, aroundSolids);
        }
    }

    /** Readies a velocity for sampling beside the obstacles. */
    public void slipAlongSolids(Velocity velocity) {
        for (Field component : velocity.components()) {
            launch("slipAlongSolids", aroundSolids, grid, component.axis(), openness(), component.buffer());
        }
    }

    /** Gives a field its new values, and its old buffer to the scratch pool. */
    public void replace(Field field, Buffer newer) {
        giveBack(field.exchange(newer), field.axis());
    }

    /** Returns a buffer that held values on the faces across {@code axis}, or at the centres. */
    public void giveBack(Buffer buffer, int axis) {
        if (axis != Grid.CENTRES && openEnds.get(axis) == 1) {
            int edge = grid.size().largest() + 1;
            Range plane =
                    new Range(new Int3(0, 0, axis), new Int3(edge, grid.dimensions() == 2 ? 1 : edge, 1), 1.0 / edge);
            launch("clearFarFaces", plane, grid, buffer);
        }
        scratch.giveBack(buffer);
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
