package billow.solver.liquid;

import billow.device.Arena;
import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Element;
import billow.grid.Field;
import billow.grid.Grid;
import billow.io.mesh.Props;
import billow.math.Vec3;
import billow.scene.Drain;
import billow.scene.Emitter;
import billow.scene.Fill;
import billow.scene.Fluid;
import billow.scene.Force;
import billow.scene.Scene;
import billow.solver.Convergence;
import billow.solver.Measures;
import billow.solver.Stamps;
import billow.solver.Stroke;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Water as a depth over a bed, which is the density that particles splat (Guay 2013, sections 6 and 7). */
public final class ShallowWaterSolver extends LiquidSolver {
    private static final int SORT_EVERY = 50;
    /** A source tops up the columns that lack more than this share of their water. */
    private static final double SLACK = 0.1;
    /** Water shallower than this many cells counts as none. */
    private static final double FILM = 0.02;

    private final Plan plan;
    private final Grid columns;
    private final Particles particles;
    private final Seeder seeder;
    private final SplatGrid grid;
    private final Field depth;
    private final Field level;
    private final Field balance;
    private final Buffer seen;
    private final Buffer total;

    public ShallowWaterSolver(Arena arena, Scene scene) {
        super(arena, scene);
        plan = new Plan(space, scene);
        columns = plan.space.grid();
        Sites sites = Sites.of(Objects.requireNonNullElse(scene.fluid().particlesPerCell(), 4), 2);
        particles = new Particles(
                plan.space,
                1,
                (double) columns.size().product() * sites.count(),
                scene.fluid().maxParticles());
        seeder = new Seeder(plan.space, particles, sites);
        grid = new SplatGrid(plan.space, particles, sites, plan.space.openness());
        depth = plan.space.field("depth");
        level = plan.space.field("level");
        balance = plan.space.field("balance");
        seen = arena.allocate(columns.field("last openness"));
        total = arena.allocate("total depth", Element.FLOAT, 1);
        refresh(0);
    }

    /** Each fill brings the water that lies between its top and the tops before it. */
    @Override
    public void start() {
        for (Fill fill : scene.enabledFills()) {
            stamps.lay(fill.body(), 0, 0, stamp -> {
                onPlan("findExactDepth", level.buffer(), plan.bed.buffer(), depth.buffer());
                topUp(plan.lay(stamp), flowOf(fill), 0);
                onPlan("keepHighest", plan.tops, level.buffer());
            });
        }
        splat();
        onPlan(
                "findBalance",
                (int) Math.ceil(grid.radius()),
                level.buffer(),
                plan.bed.buffer(),
                depth.buffer(),
                balance.buffer());
        splat();
        pour(0, 0);
        splat();
    }

    @Override
    public Convergence step(double time, double dt) {
        int pieces = SplatGrid.piecesOf(dt, grid.stableStep(waveSpeed()));
        for (int piece = 1; piece <= pieces; piece++) {
            advance(time + dt * piece / pieces, dt / pieces);
        }
        return Convergence.NONE;
    }

    /** The {@code dt} seconds up to {@code time}. */
    private void advance(double time, double dt) {
        Fluid fluid = scene.fluid();
        onPlan(
                "pushWater",
                grid.units(),
                fluid.gravity().length() * dt / space.cellSize(),
                film(),
                Math.exp(-fluid.drag() * dt),
                fluid.pic(),
                grid.sums,
                depth.buffer(),
                plan.bed.buffer(),
                plan.space.openness(),
                plan.surface,
                grid.results());
        grid.carry(fluid.pic(), dt);
        if (solids.move()) {
            solids.moveTo(time, List.of());
            followSolids();
        }
        scene.force().stream()
                .filter(Force::enabled)
                .forEach(wind -> particles.push(
                        Plan.flatten(wind.position()),
                        wind.radius(),
                        Plan.flatten(wind.acceleration()).times(dt),
                        0));
        pour(time, dt);
        particles.tidy(SORT_EVERY);
        splat();
    }

    private void splat() {
        grid.splat();
        onPlan(
                "findDepth",
                height() / Units.FULL,
                grid.sums,
                grid.wallShare,
                balance.buffer(),
                plan.space.openness(),
                depth.buffer());
    }

    private void pour(double time, double dt) {
        for (Emitter emitter : scene.enabledEmitters()) {
            if (emitter.isOn(time, dt)) {
                stamps.lay(emitter.body(), time, 0, stamp -> {
                    Stamps.Stamp under = plan.lay(stamp);
                    seeder.steer(emitter, under, Plan.flatten(flowOf(emitter)), time);
                    topUp(under, flowOf(emitter), SLACK);
                });
            }
        }
        for (Drain drain : scene.drain()) {
            if (drain.isOn(time)) {
                stamps.lay(drain.body(), time, 0, stamp -> particles.drain(plan.lay(stamp)));
            }
        }
    }

    private void topUp(Stamps.Stamp under, Vec3 flow, double slack) {
        Buffer masses = plan.space.scratch().borrow();
        onPlan(
                "countShortfall",
                seeder.sites.count(),
                slack,
                height(),
                plan.tops,
                plan.bed.buffer(),
                depth.buffer(),
                plan.space.openness(),
                particles.cells.counts,
                masses);
        seeder.spawn(under, Plan.flatten(flow), masses);
        plan.space.scratch().giveBack(masses);
    }

    /** Obstacles are walls where they cut the lowest of the fills' tops. */
    private void followSolids() {
        plan.slice(
                solids,
                scene.enabledFills().stream()
                        .mapToDouble(fill -> Props.simulated(fill.body(), scene.domain())
                                .shapeAt(0)
                                .bounds()
                                .max()
                                .y())
                        .min()
                        .orElse(0));
        particles.evict(true, plan.surface, seen);
        plan.space.copy(plan.space.openness(), seen);
        grid.prepare(scene);
    }

    private void onPlan(String kernel, Object... arguments) {
        plan.space.launch(kernel, columns.cells(), columns, Arguments.of(arguments));
    }

    private double height() {
        return scene.domain().bounds().max().y();
    }

    private double film() {
        return FILM * space.cellSize();
    }

    private double waveSpeed() {
        return Math.sqrt(scene.fluid().gravity().length() * height());
    }

    @Override
    double longestStep(double time, double speed) {
        return Math.min(super.longestStep(time, speed), grid.stableStep(waveSpeed() + speed));
    }

    @Override
    public void stir(Stroke stroke) {
        particles.push(Plan.flatten(stroke.position()), stroke.radius(), Plan.flatten(stroke.velocity()), 1);
        if (stroke.density() > 0) {
            topUp(plan.lay(stamps.ball(stroke.position(), stroke.radius())), stroke.velocity(), SLACK);
        }
        splat();
    }

    @Override
    public Measures measureBetweenSteps(double time) {
        return particleTotals(time, particles);
    }

    @Override
    void refresh(double time) {
        particles.setLimit(scene.fluid().maxParticles());
        followSolids();
        splat();
    }

    @Override
    void finishFrame() {
        onPlan("findLevel", film(), depth.buffer(), plan.bed.buffer(), level.buffer(), total.slot(0));
        for (int layer = 0; layer < 3; layer++) {
            Buffer wider = plan.space.scratch().borrow();
            onPlan("extendField", columns.size(), level.buffer(), wider);
            plan.space.replace(level, wider);
        }
        onPlan("sinkLevel", film(), depth.buffer(), plan.bed.buffer(), plan.space.openness(), level.buffer());
        space.launch(
                "raiseWater",
                space.grid().cells(),
                space.grid(),
                columns,
                space.cellSize(),
                grid.units(),
                grid.sums,
                level.buffer(),
                plan.bed.buffer(),
                space.openness(),
                phi.buffer(),
                velocity.u().buffer(),
                velocity.w().buffer());
    }

    @Override
    Optional<Particles> swarm() {
        return Optional.of(particles);
    }

    @Override
    List<Field> ownFields() {
        return List.of(depth, level, balance, plan.bed);
    }
}
