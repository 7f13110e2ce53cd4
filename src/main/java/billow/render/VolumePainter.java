package billow.render;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.scene.Debug;
import billow.scene.Pixels;
import billow.scene.Scene;
import org.jspecify.annotations.Nullable;

/** Lit smoke and fire on a stage. */
final class VolumePainter implements Painter {
    /** For each voxel: the light of the brightest flame, and the optical depth of smoke of density 1. */
    private record Scales(double cellSize, double perFlame, double perDensity) {}

    private final Device device;
    private final ObstacleList obstacles;
    private final Tints tints;
    private final Medium medium;
    private final Shadows shadows;
    private final FireLight fire;
    private final Stage stage;
    private final Marcher marcher;
    private final Buffer lit;

    VolumePainter(Arena arena, Scene scene, Pixels capacity) {
        device = arena.device();
        obstacles = new ObstacleList(arena, scene);
        tints = new Tints(arena, scene);
        medium = new Medium(arena, scene.domain().cells());
        shadows = new Shadows(
                arena,
                medium,
                scene.domain().cellSize(),
                Lights.of(scene.light()).towardsKey());
        fire = new FireLight(arena, medium, shadows);
        stage = new Stage(arena, shadows, obstacles, fire);
        marcher = new Marcher(arena, medium, capacity);
        lit = arena.allocate("lit voxels", Element.VEC4, medium.voxels.product());
    }

    @Override
    public void prepare(Scene scene, Subject subject, Eye eye) {
        obstacles.update(scene, subject.time());
        tints.update(scene);
        medium.update(scene, subject.grid(), subject.buffer("density"), Tints.flame(scene, subject));
        shadows.update();
        fire.update(scene, subject, tints.flameRamp);
        stage.light(scene);
        double cellSize = scene.domain().cellSize();
        Scales scales = new Scales(
                cellSize,
                scene.hasFire() ? scene.fire().brightness() * cellSize : 0,
                scene.render().extinction() * cellSize);
        device.launch(
                "lightVoxels",
                Range.of(medium.voxels),
                subject.grid(),
                medium.bricks,
                scales,
                Marcher.reach(scene),
                eye.position(),
                Lights.of(scene.light()),
                shadows.keyLattice,
                shadows.skyLattice,
                obstacles.arguments(),
                tints.arguments(scene, subject),
                subject.buffer("density"),
                Tints.flame(scene, subject),
                tints.flameRamp,
                fire.inSmoke,
                medium.gaps,
                medium.extinction,
                shadows.keyDepth,
                shadows.skyShare,
                lit);
    }

    @Override
    public void paintBackdrop(Scene scene, View view, Buffer frame) {
        stage.drawBackdrop(scene, view, frame);
    }

    @Override
    public void paint(Scene scene, Subject subject, Eye eye, View view, @Nullable Buffer behind, Buffer frame) {
        stage.drawObstacles(scene, eye, view, frame);
        if (scene.debug().field() == Debug.Quantity.NONE) {
            marcher.march(scene, eye, view, lit, frame);
        }
    }
}
