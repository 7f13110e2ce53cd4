package billow.render;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.math.Int3;
import billow.scene.Domain;
import billow.scene.Pixels;
import billow.scene.Render;
import billow.scene.Scene;
import java.util.Objects;

/** Lays the lit voxels over a frame, with a ray for every pixel or for fewer. */
final class Marcher {
    private static final int MAX_AUTO_SPACING = 4;

    private record Volume(Int3 voxels, Int3 bricks, double cellSize, double stepLength, int reach) {}

    private record Sparse(int spacing, int columns) {}

    private final Device device;
    private final Medium medium;
    private final Buffer smoke;
    private final Buffer depths;
    private final Buffer hidden;
    private final Buffer verdicts;

    Marcher(Arena arena, Medium medium, Pixels largest) {
        this.device = arena.device();
        this.medium = medium;
        long rays = (long) rays(largest.width(), 2) * rays(largest.height(), 2);
        smoke = arena.allocate("sparse smoke", Element.VEC4, rays);
        depths = arena.allocate("sparse depths", Element.FLOAT, rays);
        hidden = arena.allocate("sparse hidden lengths", Element.FLOAT, rays);
        verdicts = arena.allocate("sparse edges", Element.FLOAT, rays);
    }

    static int reach(Scene scene) {
        return scene.render().filter() == Render.Filter.TRICUBIC ? 1 : 0;
    }

    /** With one more before the first pixel and one after the last. */
    private static int rays(int pixels, int spacing) {
        return (pixels - 1) / spacing + 3;
    }

    void march(Scene scene, Eye eye, View view, Buffer lit, Buffer frame) {
        Domain domain = scene.domain();
        Volume volume = new Volume(
                medium.voxels, medium.bricks, domain.cellSize(), scene.render().step(), reach(scene));
        Range pixels = eye.pixelsOf(domain.bounds(), view.size());
        int spacing = Objects.requireNonNullElseGet(scene.render().downsample(), () -> spacingFor(domain, eye, view));
        if (spacing == 1 || pixels.elements() == 0) {
            device.launch("marchVolume", pixels, view, volume, medium.gaps, lit, frame);
            return;
        }
        Sparse sparse = new Sparse(spacing, rays(view.width(), spacing));
        Range all = Range.of(sparse.columns, rays(view.height(), spacing));
        Int3 end = pixels.origin().plus(pixels.size());
        Int3 first = new Int3(pixels.origin().x() / spacing, pixels.origin().y() / spacing, 0);
        Int3 last = new Int3(rays(end.x(), spacing), rays(end.y(), spacing), 1);
        Int3 rim = new Int3(1, 1, 0);
        device.launch(
                "marchSparsely",
                all.part(first, last),
                view,
                sparse,
                volume,
                medium.gaps,
                lit,
                frame,
                smoke,
                depths,
                hidden);
        device.launch("findEdges", all.part(first.plus(rim), last.minus(rim)), sparse, smoke, depths, hidden, verdicts);
        device.launch("fillBetweenRays", pixels, view, sparse, volume, medium.gaps, lit, smoke, verdicts, frame);
    }

    /** About two rays across a cell in the middle of the domain. */
    private static int spacingFor(Domain domain, Eye eye, View view) {
        double distance = domain.bounds().centre().minus(eye.position()).length();
        double pixelsInCell = domain.cellSize() / (distance * eye.pixelAngle(view.size()));
        return (int) Math.max(1, Math.min(MAX_AUTO_SPACING, Math.rint(pixelsInCell / 2)));
    }
}
