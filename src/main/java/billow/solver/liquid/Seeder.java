package billow.solver.liquid;

import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Range;
import billow.grid.Field;
import billow.grid.Grid;
import billow.io.mesh.Props;
import billow.math.Vec3;
import billow.scene.Domain;
import billow.scene.Emitter;
import billow.scene.Scene;
import billow.solver.Space;
import billow.solver.Stamps;
import billow.solver.Turbulence;
import java.util.stream.IntStream;

/** Brings particles in: fills, jets and strokes; see {@code kernels/seeding.cu}. */
final class Seeder {
    private record Seeding(int sites, Vec3 shift, Vec3 travel, boolean streams) {}

    final Sites sites;
    private final Space space;
    private final Particles particles;
    private final Buffer places;

    Seeder(Space space, Particles particles, Sites sites) {
        this.space = space;
        this.particles = particles;
        this.sites = sites;
        places = sites.upload(space.arena());
    }

    /** The cells that the boxes around a scene's fills cover, which bounds what they hold. */
    static double cellsToFill(Scene scene) {
        Domain domain = scene.domain();
        double cells = scene.enabledFills().stream()
                .map(fill -> Props.simulated(fill.body(), domain).shapeAt(0).bounds())
                .map(box -> box.max()
                        .min(domain.bounds().max())
                        .minus(box.min().max(Vec3.ZERO))
                        .max(Vec3.ZERO))
                .mapToDouble(size -> IntStream.range(0, domain.dimensions())
                        .mapToDouble(axis -> size.get(axis) / domain.cellSize() + 1)
                        .reduce(1, (a, b) -> a * b))
                .sum();
        return Math.min(cells, (double) domain.cells().product());
    }

    /** Gives each cell of a shape the particles that it lacks. */
    void topUp(Stamps.Stamp stamp, Vec3 velocity) {
        particles.cells.counts.clear();
        space.launch("countInShape", particles.all(), region(stamp), particles.arguments(), particles.cells.counts);
        fill(stamp, atRest(), velocity);
    }

    /** Fills wherever {@code phi} is negative. */
    void fillWithin(Field phi) {
        Buffer outside = space.scratch().borrow();
        space.launch("markDry", space.grid().cells(), space.grid(), space.cellSize(), phi.buffer(), outside);
        topUp(Stamps.ofCells(outside, space.domain().bounds()), Vec3.ZERO);
        space.scratch().giveBack(outside);
        particles.keepWithin(phi);
    }

    /** A still jet is the window onto a lattice that moves with its flow, so its stream is even and its rate exact. */
    void emit(Emitter emitter, Stamps.Stamp stamp, double time, double dt) {
        Vec3 flow = LiquidSolver.flowOf(emitter);
        steer(emitter, stamp, flow, time);
        if (flow.length() == 0 || emitter.body().moves() || time - dt < emitter.start() || dt == 0) {
            topUp(stamp, flow);
            return;
        }
        Vec3 perSecond = flow.times(1 / space.cellSize());
        particles.cells.counts.clear();
        fill(
                stamp,
                new Seeding(
                        sites.count(),
                        Vec3.of(axis -> perSecond.get(axis) * (time - emitter.start()) % 1),
                        perSecond.times(dt),
                        true),
                flow);
    }

    void steer(Emitter emitter, Stamps.Stamp stamp, Vec3 flow, double time) {
        if (emitter.setsVelocity()) {
            space.launch(
                    "steerParticles",
                    particles.all(),
                    region(stamp),
                    flow,
                    Turbulence.of(emitter, time),
                    particles.arguments());
        }
    }

    private void fill(Stamps.Stamp stamp, Seeding seeding, Vec3 velocity) {
        space.launch(
                "countVacancies",
                space.near(stamp.bounds(), Grid.CENTRES),
                region(stamp),
                seeding,
                places,
                space.openness(),
                particles.cells.counts);
        spawn(stamp, seeding, velocity, space.openness());
    }

    /** Makes the particles that the cells' counts ask for, each of its cell's mass. */
    void spawn(Stamps.Stamp stamp, Vec3 velocity, Buffer masses) {
        spawn(stamp, atRest(), velocity, masses);
    }

    private void spawn(Stamps.Stamp stamp, Seeding seeding, Vec3 velocity, Buffer masses) {
        Range cells = space.near(stamp.bounds(), Grid.CENTRES);
        int first = particles.add(particles.cells.scan(cells));
        space.launch(
                "spawnParticles",
                cells,
                region(stamp),
                seeding,
                places,
                particles.cells.counts,
                particles.cells.starts,
                first,
                velocity,
                particles.extras,
                masses,
                particles.arguments());
    }

    private Seeding atRest() {
        return new Seeding(sites.count(), Vec3.ZERO, Vec3.ZERO, false);
    }

    private Arguments region(Stamps.Stamp stamp) {
        return Arguments.of(space.grid(), space.cellSize(), stamp.shape(), stamp.outside());
    }
}
