package billow.scene;

import billow.math.Vec3;

/** The size of a domain. In 2D its z is zero. */
public record Extent(Vec3 metres) {
    public int dimensions() {
        return metres.z() == 0 ? 2 : 3;
    }
}
