package billow.render;

import billow.device.Arena;
import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.scene.Scene;

/** The light that a fire casts; see {@code kernels/common/fire.cuh}. */
final class FireLight {
    private static final int LAMPS = 27;

    /** On the sky's lattice. */
    final Buffer inSmoke;

    final Buffer lamps;

    private final Device device;
    private final Medium medium;
    private final Shadows shadows;
    private final Buffer glow;

    private int count;

    FireLight(Arena arena, Medium medium, Shadows shadows) {
        this.device = arena.device();
        this.medium = medium;
        this.shadows = shadows;
        glow = arena.allocate("brick glow", Element.VEC4, medium.bricks.product());
        lamps = arena.allocate("lamps", Element.VEC4, 2 * LAMPS);
        inSmoke = arena.allocate(
                "fire light", Element.VEC4, shadows.skyLattice.size().product());
    }

    void update(Scene scene, Subject subject, Buffer ramp) {
        count = scene.hasFire() ? LAMPS : 0;
        if (count == 0) {
            return;
        }
        double cellSize = scene.domain().cellSize();
        // Lights are in the radiance of white paper, which is the irradiance over pi.
        double strength = scene.fire().brightness() * scene.fire().illumination() * Math.pow(cellSize, 3) / Math.PI;
        device.launch(
                "gatherFlames",
                Range.of(medium.bricks),
                medium.bricks,
                subject.grid(),
                cellSize,
                shadows.skyLattice,
                medium.gaps,
                subject.buffer("flame"),
                shadows.skyShare,
                ramp,
                glow);
        device.launch("placeLamps", Range.of(LAMPS), medium.bricks, cellSize, strength, glow, lamps);
        device.launch(
                "findFireLight",
                Range.of(shadows.skyLattice.size()),
                shadows.skyNodes(),
                cellSize,
                medium.brickMeans,
                lamps,
                inSmoke);
    }

    /** The lamps, and how many. */
    Arguments arguments() {
        return Arguments.of(lamps, count);
    }
}
