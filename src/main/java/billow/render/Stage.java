package billow.render;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.geometry.Shape;
import billow.math.Vec3;
import billow.scene.Scene;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The backdrop, the ground and the obstacles. */
final class Stage {
    private final Device device;
    private final Shadows shadows;
    private final ObstacleList obstacles;
    private final FireLight fire;
    private final Buffer groundLight;

    Stage(Arena arena, Shadows shadows, ObstacleList obstacles, FireLight fire) {
        this.fire = fire;
        this.device = arena.device();
        this.shadows = shadows;
        this.obstacles = obstacles;
        groundLight = arena.allocate("ground light", Element.FLOAT, 3L * Ground.TEXELS * Ground.TEXELS);
    }

    void light(Scene scene) {
        if (scene.render().ground()) {
            device.launch(
                    "lightGround",
                    Range.of(Ground.TEXELS, Ground.TEXELS),
                    Ground.of(scene),
                    Lights.of(scene.light()),
                    shadows.keyLattice,
                    shadows.skyLattice,
                    obstacles.arguments(),
                    shadows.keyDepth,
                    shadows.skyShare,
                    groundLight);
            if (scene.hasFire()) {
                device.launch(
                        "addFireToGround",
                        Range.of(Ground.TEXELS, Ground.TEXELS),
                        Ground.of(scene),
                        fire.lamps,
                        groundLight);
            }
        }
    }

    void drawBackdrop(Scene scene, View view, Buffer frame) {
        Ground ground = Ground.of(scene);
        Lights lights = Lights.of(scene.light());
        double unshaded = scene.render().transparent()
                ? 1e-9
                        + lights.key()
                                .times(lights.towardsKey().y())
                                .plus(lights.sky())
                                .dot(Vec3.all(1))
                : 0;
        device.launch(
                "drawBackdrop",
                view.pixels(),
                view,
                ground,
                scene.render().background().linear(),
                unshaded,
                groundLight,
                frame);
    }

    /** Each within its own pixels, and the nearest first, so that little is shaded only to be hidden. */
    void drawObstacles(Scene scene, Eye eye, View view, Buffer frame) {
        List<Shape> shapes = obstacles.shapes();
        IntStream.range(0, shapes.size())
                .boxed()
                .sorted(Comparator.comparingDouble(number ->
                        shapes.get(number).centre().minus(eye.position()).length()))
                .forEach(number -> device.launch(
                        "drawObstacle",
                        eye.pixelsOf(shapes.get(number).corners(), view.size()),
                        view,
                        number,
                        Ground.of(scene),
                        Lights.of(scene.light()),
                        shadows.keyLattice,
                        shadows.skyLattice,
                        obstacles.arguments(),
                        shadows.keyDepth,
                        shadows.skyShare,
                        fire.arguments(),
                        frame));
    }
}
