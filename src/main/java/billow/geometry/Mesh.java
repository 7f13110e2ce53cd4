package billow.geometry;

import billow.error.Wording;
import billow.math.Bounds;
import billow.math.Vec3;
import java.util.stream.IntStream;

/**
 * A model that is ready to voxelise and draw. Its triangles come in three runs: sheets, which have no inside; shells,
 * which face outwards; and the caps that close the shells' holes, which are never drawn.
 *
 * @param model centred on the middle of all its poses
 * @param centre where that middle lies from the body's position, before scaling and turning
 * @param reach half the size of the box around all its poses
 */
public record Mesh(Model model, int firstShell, int firstCap, Vec3 centre, Vec3 reach) {
    public static Mesh centred(Model model, int firstShell, int firstCap) {
        Bounds bounds = model.poses().stream()
                .map(pose -> Bounds.of(IntStream.range(0, model.vertexCount()).mapToObj(i -> Model.vertex(pose, i))))
                .reduce(Bounds::union)
                .orElseThrow();
        return new Mesh(
                model.map(vertex -> vertex.minus(bounds.centre())),
                firstShell,
                firstCap,
                bounds.centre(),
                bounds.size().times(0.5));
    }

    public int triangleCount() {
        return model.triangles().length / 3;
    }

    public boolean deforms() {
        return model.poses().size() > 1;
    }

    public String describe() {
        return Wording.format("%,d triangles", firstCap)
                + (firstShell == 0 ? "" : Wording.format(", %,d of them in sheets with no inside", firstShell))
                + (firstCap == triangleCount() ? "" : ", holes closed")
                + (deforms() ? ", animated over " + Wording.number(model.duration(), 3) + " s" : "");
    }
}
