package billow.render;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.scene.Render;
import billow.scene.Scene;

/** A 2D scene, face on. */
final class FlatPainter implements Painter {
    /** The smoke is a sheet as thick as this share of the domain's longest side. */
    private static final double THICKNESS = 0.04;

    private final Device device;
    private final ObstacleList obstacles;

    FlatPainter(Arena arena) {
        device = arena.device();
        obstacles = new ObstacleList(arena);
    }

    @Override
    public void prepare(Scene scene, Subject subject, Eye eye) {
        obstacles.update(scene);
    }

    @Override
    public void paint(Scene scene, Subject subject, Eye eye, View view, Buffer frame) {
        Render render = scene.render();
        double perDensity =
                render.extinction() * THICKNESS * scene.domain().bounds().size().largest();
        device.launch(
                "drawFlat",
                view.pixels(),
                view,
                subject.grid(),
                scene.domain().cellSize(),
                perDensity,
                render.smokeColor().linear(),
                render.background().linear(),
                obstacles.count(),
                obstacles.buffer(),
                subject.buffer("density"),
                frame);
    }
}
