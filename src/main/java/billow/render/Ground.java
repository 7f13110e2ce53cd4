package billow.render;

import billow.math.Bounds;
import billow.math.Vec3;
import billow.scene.Scene;

/** The floor: a pool of light. It mirrors {@code kernels/common/stage.cuh}. */
record Ground(Vec3 centre, Vec3 albedo, double width, int texels, boolean shown) {
    static final int TEXELS = 256;
    /** In lengths of the domain's longest side. */
    private static final double WIDTH = 6;

    static Ground of(Scene scene) {
        Bounds bounds = scene.domain().bounds();
        return new Ground(
                bounds.centre().with(1, 0),
                scene.render().groundColor().linear(),
                WIDTH * bounds.size().largest(),
                TEXELS,
                scene.render().ground());
    }
}
