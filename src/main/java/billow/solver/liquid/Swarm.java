package billow.solver.liquid;

import billow.device.Arguments;
import billow.device.Buffer;
import billow.grid.Field;
import billow.scene.Drain;
import billow.scene.Emitter;
import billow.scene.Fill;
import billow.scene.Scene;
import billow.solver.Space;
import billow.solver.Stroke;

/** The particles of a liquid that fills a volume, and all that the scene does to them. */
final class Swarm {
    final Particles particles;
    final Sites sites;
    private final LiquidSolver liquid;
    private final Space space;
    private final Seeder seeder;
    /** The openness that the particles last saw. */
    private final Buffer seen;

    Swarm(LiquidSolver liquid, int perCell, int extras) {
        this.liquid = liquid;
        space = liquid.space;
        sites = Sites.of(perCell, space.grid().dimensions());
        particles = new Particles(
                space,
                extras,
                Seeder.cellsToFill(liquid.scene) * perCell,
                liquid.scene.fluid().maxParticles());
        seeder = new Seeder(space, particles, sites);
        seen = space.arena().allocate(space.grid().field("last openness"));
        space.copy(space.openness(), seen);
    }

    /** From the initial fields and the fills. */
    void start() {
        Scene scene = liquid.scene;
        if (liquid.volume.holdsAny()) {
            seeder.fillWithin(liquid.phi);
        }
        for (Fill fill : scene.enabledFills()) {
            liquid.stamps.lay(fill.body(), 0, 0, stamp -> seeder.topUp(stamp, liquid.flowOf(fill)));
        }
        Arguments initial = liquid.velocity.arguments();
        space.launch("gatherFlip", particles.all(), space.grid(), 0.0, 0.0, initial, initial, particles.arguments());
        pour(0, 0);
    }

    /** Jets and drains, over the {@code dt} seconds up to {@code time}. */
    void pour(double time, double dt) {
        for (Emitter emitter : liquid.scene.enabledEmitters()) {
            if (emitter.isOn(time, dt)) {
                liquid.stamps.lay(emitter.body(), time, dt, stamp -> seeder.emit(emitter, stamp, time, dt));
            }
        }
        for (Drain drain : liquid.scene.drain()) {
            if (drain.isOn(time)) {
                liquid.stamps.lay(drain.body(), time, dt, particles::drain);
            }
        }
    }

    /** To be called whenever the solids or the scene have changed. */
    void followSolids() {
        particles.setLimit(liquid.scene.fluid().maxParticles());
        particles.evict(liquid.solids.hasSurface(), liquid.solids.surface(), seen);
        space.copy(space.openness(), seen);
    }

    void stir(Stroke stroke) {
        particles.push(stroke.position(), stroke.radius(), stroke.velocity(), 1);
        if (stroke.density() > 0) {
            seeder.topUp(liquid.stamps.ball(stroke.position(), stroke.radius()), stroke.velocity());
        }
    }

    /** Smoothing thins sheets and drops, so the surface is then moved out until it holds what the particles stand for. */
    void buildSurface(Field rough) {
        liquid.surface.smoothFrom(rough);
        if (liquid.scene.fluid().volumeControl()) {
            liquid.volume.aimAt((double) particles.alive() / sites.count());
            liquid.volume.correctEvenly();
            liquid.volume.correctEvenly();
        }
    }
}
