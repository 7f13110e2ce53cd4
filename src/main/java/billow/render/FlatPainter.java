package billow.render;

import billow.device.Arena;
import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Range;
import billow.grid.Field;
import billow.grid.Grid;
import billow.math.Bounds;
import billow.math.Vec3;
import billow.scene.Debug;
import billow.scene.Pixels;
import billow.scene.Render;
import billow.scene.Scene;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A 2D scene, face on. */
final class FlatPainter implements Painter {
    /** The smoke is a sheet as thick as this share of the domain's longest side. */
    private static final double THICKNESS = 0.04;

    private final Device device;
    private final ObstacleList obstacles;
    private final Tints tints;
    private final Optional<Dots> dots;
    private final QuantityMap quantity;
    private Optional<Legend> legend = Optional.empty();

    FlatPainter(Arena arena, Scene scene, Pixels capacity) {
        dots = scene.isLiquid() ? Optional.of(new Dots(arena, capacity)) : Optional.empty();
        device = arena.device();
        obstacles = new ObstacleList(arena, scene);
        tints = new Tints(arena, scene);
        quantity = new QuantityMap(arena, scene.domain());
    }

    @Override
    public void prepare(Scene scene, Subject subject, Eye eye) {
        obstacles.update(scene, subject.time());
        tints.update(scene);
        Render render = scene.render();
        legend = Optional.of(render.show())
                .filter(shown -> shown != Render.Show.FLUID)
                .map(shown -> quantity.update(
                        Debug.Quantity.valueOf(shown.name()),
                        render.range(),
                        subject,
                        scene.domain().cellSize()));
    }

    @Override
    public void paintBackdrop(Scene scene, View view, Buffer frame) {
        device.launch(
                "drawPanel",
                view.pixels(),
                view,
                Grid.of(scene.domain()),
                scene.domain().cellSize(),
                scene.render().transparent()
                        ? Vec3.ZERO
                        : scene.render().background().linear(),
                frame);
    }

    @Override
    public void paint(Scene scene, Subject subject, Eye eye, View view, @Nullable Buffer behind, Buffer frame) {
        Render render = scene.render();
        Arguments place = Arguments.of(view, subject.grid(), scene.domain().cellSize());
        Range panel = eye.pixelsOf(scene.domain().bounds(), view.size());
        if (legend.isPresent()) {
            device.launch(
                    "drawFlatQuantity",
                    panel,
                    place,
                    legend.get().low(),
                    legend.get().high(),
                    quantity.values,
                    quantity.ramp,
                    frame);
        } else if (scene.isLiquid()) {
            paintLiquid(scene, subject, panel, place, frame);
            dots.ifPresent(some -> some.draw(scene, subject, view, frame));
        } else {
            double thickness = THICKNESS * scene.domain().bounds().size().largest();
            device.launch(
                    "drawFlatSmoke",
                    panel,
                    place,
                    render.extinction() * thickness,
                    scene.hasFire() ? scene.fire().brightness() * thickness : 0,
                    tints.arguments(scene, subject),
                    subject.buffer("density"),
                    Tints.flame(scene, subject),
                    tints.flameRamp,
                    frame);
        }
        obstacles
                .bounds()
                .map(bounds -> new Bounds(bounds.min().with(2, 0), bounds.max().with(2, 0))
                        .grown(scene.domain().cellSize()))
                .ifPresent(bounds -> device.launch(
                        "drawFlatObstacles",
                        eye.pixelsOf(bounds, view.size()),
                        place,
                        obstacles.arguments(),
                        subject.buffer("openness"),
                        frame));
    }

    private void paintLiquid(Scene scene, Subject subject, Range panel, Arguments place, Buffer frame) {
        if (!Dots.areShown(scene, subject)) {
            device.launch(
                    "drawFlatWater",
                    panel,
                    place,
                    scene.liquid().color().linear(),
                    Dots.fast(scene),
                    subject.buffer("phi"),
                    subject.buffer("u"),
                    subject.buffer("v"),
                    frame);
        }
        Field bed = subject.fields().get("bed");
        if (bed != null) {
            device.launch(
                    "drawFlatLand",
                    panel,
                    place,
                    bed.grid(),
                    scene.terrain().color().linear(),
                    bed.buffer(),
                    frame);
        }
    }

    @Override
    public Optional<Legend> legend() {
        return legend;
    }
}
