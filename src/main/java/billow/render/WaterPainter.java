package billow.render;

import static java.util.Objects.requireNonNull;

import billow.device.Arena;
import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.grid.Grid;
import billow.math.Bounds;
import billow.math.Int3;
import billow.math.Vec3;
import billow.scene.Debug;
import billow.scene.Fluid;
import billow.scene.Liquid;
import billow.scene.Pixels;
import billow.scene.Scene;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A liquid in a glass tank on a tiled floor; see {@code kernels/common/water.cuh}. */
final class WaterPainter implements Painter {
    private static final int FLOOR_TEXELS = 256;

    private record Water(
            Int3 voxels,
            Int3 bricks,
            double cellSize,
            double index,
            double roughness,
            Vec3 absorption,
            Vec3 tint,
            Vec3 landAlbedo,
            boolean hasLand,
            boolean shown) {}

    private record Floor(Vec3 corner, Vec3 spacing, int texels, double tile) {
        /** Under the domain and its shadow. */
        static Floor of(Scene scene) {
            Bounds domain = scene.domain().bounds();
            double size = domain.size().largest();
            Vec3 key = Lights.of(scene.light()).towardsKey();
            Vec3 cast = key.times(-Math.min(domain.size().y() / key.y(), 2 * size));
            Bounds lit = domain.union(
                            new Bounds(domain.min().plus(cast), domain.max().plus(cast)))
                    .grown(0.1 * size);
            return new Floor(
                    lit.min().with(1, 0),
                    lit.size().times(1.0 / (FLOOR_TEXELS - 1)),
                    FLOOR_TEXELS,
                    Objects.requireNonNullElse(scene.liquid().floorTile(), size / 10));
        }
    }

    private final Device device;
    private final ObstacleList obstacles;
    private final Dots dots;
    private final Int3 voxels;
    private final Int3 bricks;
    private final Buffer surface;
    private final Buffer land;
    private final Buffer gaps;
    private final Buffer spareGaps;
    private final Buffer photons;
    private final Buffer floorLight;

    WaterPainter(Arena arena, Scene scene, Pixels capacity) {
        device = arena.device();
        obstacles = new ObstacleList(arena, scene);
        dots = new Dots(arena, capacity);
        voxels = scene.domain().cells().plus(new Int3(2, 2, 2));
        bricks = voxels.blocksOf(Medium.BRICK);
        surface = arena.allocate("drawn surface", Element.FLOAT, voxels.product());
        land = arena.allocate("drawn land", Element.FLOAT, isShallow(scene) ? voxels.product() : 1);
        gaps = arena.allocate("brick gaps", Element.INT, bricks.product());
        spareGaps = arena.allocate("spare brick gaps", Element.INT, bricks.product());
        photons = arena.allocate("photons", Element.INT, 4L * FLOOR_TEXELS * FLOOR_TEXELS);
        floorLight = arena.allocate("floor light", Element.FLOAT, 3L * FLOOR_TEXELS * FLOOR_TEXELS);
    }

    private static boolean isShallow(Scene scene) {
        return scene.fluid().type() == Fluid.Type.SHALLOW_WATER;
    }

    private Water water(Scene scene, Subject subject) {
        Liquid liquid = scene.liquid();
        Vec3 tint = liquid.color().linear();
        double depth = Objects.requireNonNullElse(
                liquid.depth(), scene.domain().bounds().size().largest() / 2);
        return new Water(
                voxels,
                bricks,
                scene.domain().cellSize(),
                liquid.ior(),
                liquid.roughness(),
                Vec3.of(channel -> -Math.log(Math.max(1e-4, tint.get(channel))) / depth),
                tint,
                scene.terrain().color().linear(),
                isShallow(scene) && scene.terrain().isOn(),
                !Dots.areShown(scene, subject) && scene.debug().field() == Debug.Quantity.NONE);
    }

    @Override
    public void prepare(Scene scene, Subject subject, Eye eye) {
        obstacles.update(scene, subject.time());
        Water water = water(scene, subject);
        if (isShallow(scene)) {
            Grid plan = requireNonNull(subject.fields().get("level")).grid();
            device.launch(
                    "gatherHeights", Range.of(voxels), voxels, plan, water.cellSize, subject.buffer("level"), surface);
            device.launch("gatherHeights", Range.of(voxels), voxels, plan, water.cellSize, subject.buffer("bed"), land);
        } else {
            device.launch(
                    "gatherSurface",
                    Range.of(voxels),
                    subject.grid(),
                    water.cellSize,
                    subject.buffer("openness"),
                    subject.buffer("phi"),
                    surface);
        }
        device.launch("markSurfaceBricks", Range.of(bricks), water, surface, land, spareGaps);
        Medium.spreadGaps(device, bricks, spareGaps, gaps);
        Range texels = Range.of(FLOOR_TEXELS, FLOOR_TEXELS);
        Lights lights = Lights.of(scene.light());
        photons.clear();
        device.launch("castPhotons", texels, Floor.of(scene), water, lights.towardsKey(), surface, land, gaps, photons);
        device.launch(
                "lightFloor", texels, Floor.of(scene), water, lights, obstacles.arguments(), land, photons, floorLight);
    }

    @Override
    public void paintBackdrop(Scene scene, View view, Buffer frame) {
        device.launch(
                "drawFloor", view.pixels(), stage(scene, view), scene.render().transparent(), floorLight, frame);
    }

    private static Arguments stage(Scene scene, View view) {
        return Arguments.of(
                view,
                Ground.of(scene),
                Floor.of(scene),
                Lights.of(scene.light()),
                scene.render().background().linear());
    }

    @Override
    public void paint(Scene scene, Subject subject, Eye eye, View view, @Nullable Buffer behind, Buffer frame) {
        Bounds domain = scene.domain().bounds();
        device.launch(
                "drawWater",
                eye.pixelsOf(obstacles.bounds().map(domain::union).orElse(domain), view.size()),
                stage(scene, view),
                water(scene, subject),
                surface,
                land,
                gaps,
                obstacles.arguments(),
                floorLight,
                behind != null,
                behind != null ? behind : floorLight,
                frame);
        dots.draw(scene, subject, view, frame);
    }
}
