package billow.render;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.math.Vec3;
import billow.scene.Scene;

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
                    fire.arguments(),
                    groundLight);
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

    void drawObstacles(Scene scene, Eye eye, View view, Buffer frame) {
        obstacles
                .bounds()
                .ifPresent(bounds -> device.launch(
                        "drawObstacles",
                        eye.pixelsOf(bounds, view.size()),
                        view,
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
