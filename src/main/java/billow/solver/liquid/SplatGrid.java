package billow.solver.liquid;

import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Element;
import billow.error.RunException;
import billow.error.Wording;
import billow.grid.Grid;
import billow.scene.Scene;
import billow.solver.Space;

/** The grid that Guay's particles are splatted onto and steered by; see {@code kernels/splatting.cu}. */
final class SplatGrid {
    /** Within one step of the frame. More would look like a hang. */
    private static final int MAX_STEPS = 2000;

    final Buffer sums;
    final Buffer wallShare;
    private final Space space;
    private final Particles particles;
    private final Sites sites;
    private final Buffer nearness;
    private final Buffer updated;
    private final Buffer gain;
    private double radius;
    private Units units = new Units(1, 1);

    /** {@code nearness} is 0 only far from solids. */
    SplatGrid(Space space, Particles particles, Sites sites, Buffer nearness) {
        this.nearness = nearness;
        this.space = space;
        this.particles = particles;
        this.sites = sites;
        Grid grid = space.grid();
        sums = space.arena().allocate("splats", Element.INT, 4 * grid.length());
        wallShare = space.arena().allocate(grid.field("wall share"));
        updated = space.arena().allocate(grid.field("updated velocity", Element.VEC4));
        gain = space.arena().allocate(grid.field("gain", Element.VEC4));
    }

    void prepare(Scene scene) {
        radius = scene.fluid().kernelRadius();
        units = Units.of(scene, sites.kernelSum(radius));
        space.launch(
                "findWallShare", space.grid().cells(), space.grid(), radius, space.openness(), nearness, wallShare);
    }

    /** In cells. */
    double radius() {
        return radius;
    }

    Units units() {
        return units;
    }

    void splat() {
        sums.clear();
        space.launch(
                "splatParticles",
                particles.all(),
                space.grid(),
                radius,
                units,
                particles.extras == 1,
                particles.arguments(),
                sums);
    }

    /** What a grid pass writes. */
    Arguments results() {
        return Arguments.of(updated, gain);
    }

    /** The particles take the grid pass's velocity, and move. */
    void carry(double pic, double dt) {
        space.launch(
                "gatherSplats",
                particles.all(),
                space.grid(),
                pic,
                dt / space.cellSize(),
                results(),
                particles.arguments());
        particles.move(nearness);
    }

    /** In seconds: a wave of {@code speed} m/s must not cross much of a kernel. */
    double stableStep(double speed) {
        return Math.min(1e30, 0.35 * radius * space.cellSize() / speed);
    }

    /** The method is explicit, so a step that the scene makes longer than is stable is cut into this many. */
    static int piecesOf(double dt, double stable) {
        if (dt / stable > MAX_STEPS) {
            throw new RunException("This liquid is stable only in steps of " + Wording.number(stable, 2)
                    + " s, and the scene asks for " + Wording.number(dt, 2) + " s. Raise time.fps or time.substeps.");
        }
        return (int) Math.max(1, Math.ceil(dt / stable - 1e-6));
    }
}
