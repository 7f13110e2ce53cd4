package billow.render;

import billow.scene.Debug;
import billow.scene.Pixels;
import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.scene.Scene;

/** Lit smoke on a stage. */
final class VolumePainter implements Painter {
    private final Device device;
    private final ObstacleList obstacles;
    private final Medium medium;
    private final Shadows shadows;
    private final Stage stage;
    private final Marcher marcher;
    private final Buffer lit;

    VolumePainter(Arena arena, Scene scene, Pixels capacity) { device = arena.device();
        obstacles = new ObstacleList(arena);
        medium = new Medium(arena, scene.domain().cells());
        shadows = new Shadows(
                arena,
                medium,
                scene.domain().cellSize(),
                Lights.of(scene.light()).towardsKey());
        stage = new Stage(arena, shadows, obstacles);
        marcher = new Marcher(arena, medium, capacity);
        lit = arena.allocate("lit voxels", Element.VEC4, medium.voxels.product());
    }

    @Override
    public void prepare(Scene scene, Subject subject, Eye eye) {
        obstacles.update(scene);
        medium.update(scene, subject.grid(), subject.buffer("density"));
        shadows.update();
        stage.light(scene);
        device.launch(
                "lightVoxels",
                Range.of(medium.voxels),
                medium.voxels,
                medium.bricks,
                scene.domain().cellSize(),
                eye.position(),
                scene.render().smokeColor().linear(),
                Lights.of(scene.light()),
                shadows.keyLattice,
                shadows.skyLattice,
                obstacles.count(),
                obstacles.buffer(),
                medium.gaps,
                medium.extinction,
                shadows.keyDepth,
                shadows.skyShare,
                lit);
    }

    @Override
    public void paint(Scene scene, Subject subject, Eye eye, View view, Buffer frame) {
        stage.draw(scene, eye, view, frame);
        if (scene.debug().field() == Debug.Quantity.NONE) {
marcher.march(scene, eye, view, lit, frame);
}
    }
}
