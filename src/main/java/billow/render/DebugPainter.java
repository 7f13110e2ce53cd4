package billow.render;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.grid.Grid;
import billow.scene.Debug;
import billow.scene.Domain;
import billow.scene.Scene;

/** Draws the {@code [debug]} views over a frame. */
final class DebugPainter {
    private static final double ARROWS_ACROSS = 28;

    private record Slice(
            int axis,
            double position,
            double low,
            double high,
            double spacing,
            double fastest,
            boolean coloured,
            boolean arrows) {}

    private final Device device;
    private final QuantityMap quantity;

    DebugPainter(Arena arena, Domain domain) {
        device = arena.device();
        quantity = new QuantityMap(arena, domain);
    }

    Legend prepare(Scene scene, Subject subject) {
        return quantity.update(
                scene.debug().field(),
                scene.debug().range(),
                subject,
                scene.domain().cellSize());
    }

    void paint(Scene scene, Subject subject, Legend legend, View view, Buffer frame) {
        Debug debug = scene.debug();
        Grid grid = subject.grid();
        double cellSize = scene.domain().cellSize();
        boolean coloured = debug.field() != Debug.Quantity.NONE;
        if (coloured || debug.arrows()) {
            int axis = grid.dimensions() == 2 ? 2 : debug.axis().number();
            Slice slice = new Slice(
                    axis,
                    grid.dimensions() == 2 ? 0 : debug.position() * grid.size().get(axis),
                    legend.low(),
                    legend.high(),
                    Math.ceil(grid.size().largest() / ARROWS_ACROSS),
                    quantity.fastest(),
                    coloured,
                    debug.arrows());
            device.launch(
                    "drawSlice",
                    view.pixels(),
                    view,
                    grid,
                    cellSize,
                    slice,
                    quantity.values,
                    subject.buffer("openness"),
                    subject.buffer("u"),
                    subject.buffer("v"),
                    subject.buffer("w"),
                    quantity.ramp,
                    frame);
        }
        if (debug.solids()) {
            device.launch("drawSolidCells", view.pixels(), view, grid, cellSize, subject.buffer("openness"), frame);
        }
    }
}
