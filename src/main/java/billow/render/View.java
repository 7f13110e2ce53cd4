package billow.render;

import billow.device.Range;
import billow.math.Vec3;
import billow.scene.Pixels;

/** The rays of one pass over the picture. It mirrors {@code kernels/common/view.cuh}. */
record View(Vec3 eye, Vec3 corner, Vec3 right, Vec3 down, int width, int height, int seed) {
    /** Pass 0 goes through the pixels' centres, and later ones spread over them by the R2 sequence. */
    static View of(Eye eye, Pixels size, int pass) {
        double pixel = eye.pixelAngle(size);
        Vec3 corner = eye.through((0.5 + pass * 0.7548776662) % 1, (0.5 + pass * 0.5698402910) % 1, size);
        return new View(
                eye.position(),
                corner,
                eye.right().times(pixel),
                eye.up().times(-pixel),
                size.width(),
                size.height(),
                pass);
    }

    Pixels size() {
        return new Pixels(width, height);
    }

    Range pixels() {
        return Range.of(width, height);
    }
}
