package billow.solver.liquid;

import billow.device.Arena;
import billow.grid.Field;
import billow.grid.Grid;
import billow.scene.Fluid;
import billow.scene.Force;
import billow.scene.Scene;
import billow.solver.Convergence;
import billow.solver.Measures;
import billow.solver.Stroke;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A slightly compressible liquid with no pressure solve and no search for neighbours (Guay 2013). */
public final class SplatSolver extends LiquidSolver {
    /** The automatic stiffness lets the domain's whole height of liquid squeeze its foot to this density. */
    private static final double SQUEEZE = 1.1;
    /** The step allows for sound in liquid that an impact has squeezed to this. */
    private static final double IMPACT = 1.2;
    /** Only to drop those that are gone: the splat needs no order. */
    private static final int SORT_EVERY = 200;

    private final Swarm swarm;
    private final Particles particles;
    private final SplatGrid grid;
    private final Field pressure;
    private final Field rough;

    public SplatSolver(Arena arena, Scene scene) {
        super(arena, scene);
        swarm = new Swarm(this, Objects.requireNonNullElse(scene.fluid().particlesPerCell(), 1), 0);
        particles = swarm.particles;
        grid = new SplatGrid(space, particles, swarm.sites, space.nearness());
        pressure = space.field("splat pressure");
        rough = space.field("rough surface");
        refresh(0);
    }

    @Override
    public void start() {
        swarm.start();
        grid.splat();
    }

    @Override
    public Convergence step(double time, double dt) {
        int pieces = SplatGrid.piecesOf(dt, grid.stableStep(soundSpeed()));
        for (int piece = 1; piece <= pieces; piece++) {
            advance(time + dt * piece / pieces, dt / pieces);
        }
        return Convergence.NONE;
    }

    /** The {@code dt} seconds up to {@code time}. */
    private void advance(double time, double dt) {
        push(dt);
        grid.carry(scene.fluid().pic(), dt);
        if (solids.move()) {
            solids.moveTo(time, List.of());
            followSolids();
        }
        scene.force().stream()
                .filter(Force::enabled)
                .forEach(wind -> particles.push(
                        wind.position(), wind.radius(), wind.acceleration().times(dt), 0));
        swarm.pour(time, dt);
        particles.tidy(SORT_EVERY);
        grid.splat();
    }

    private void push(double dt) {
        Fluid fluid = scene.fluid();
        Grid cells = space.grid();
        space.launch(
                "findSplatPressure",
                cells.cells(),
                cells,
                Units.FULL,
                stiffness(),
                fluid.gamma(),
                grid.sums,
                grid.wallShare,
                pressure.buffer());
        space.launch(
                "pushSplats",
                cells.cells(),
                cells,
                grid.units(),
                dt / space.cellSize(),
                fluid.gravity().times(dt),
                Math.exp(-fluid.drag() * dt),
                fluid.pic(),
                grid.sums,
                pressure.buffer(),
                solids.hasSurface(),
                space.openness(),
                solids.surface(),
                grid.results());
    }

    /** In m²/s². */
    private double stiffness() {
        Fluid fluid = scene.fluid();
        double weight = fluid.gravity().abs().dot(scene.domain().bounds().size());
        double speed = grid.units().speed();
        return Objects.requireNonNullElse(
                fluid.stiffness(), Math.max(weight, 0.5 * speed * speed) / (Math.pow(SQUEEZE, fluid.gamma()) - 1));
    }

    private double soundSpeed() {
        double gamma = scene.fluid().gamma();
        return Math.sqrt(gamma * stiffness() * Math.pow(IMPACT, gamma - 1));
    }

    @Override
    double longestStep(double time, double speed) {
        return Math.min(super.longestStep(time, speed), grid.stableStep(Math.max(soundSpeed(), speed)));
    }

    @Override
    public void stir(Stroke stroke) {
        swarm.stir(stroke);
        grid.splat();
    }

    @Override
    public Measures measureBetweenSteps(double time) {
        return particleTotals(time, particles);
    }

    private void followSolids() {
        swarm.followSolids();
        grid.prepare(scene);
    }

    @Override
    void refresh(double time) {
        followSolids();
        grid.splat();
    }

    @Override
    void finishFrame() {
        Grid cells = space.grid();
        for (Field component : velocity.components()) {
            space.launch(
                    "findSplatFaces",
                    space.places(component.axis()),
                    cells,
                    component.axis(),
                    grid.units(),
                    grid.sums,
                    space.openness(),
                    component.buffer());
        }
        space.launch(
                "findSplatSurface",
                cells.cells(),
                cells,
                space.cellSize(),
                Units.FULL,
                grid.sums,
                grid.wallShare,
                rough.buffer());
        swarm.buildSurface(rough);
    }

    @Override
    Optional<Particles> swarm() {
        return Optional.of(particles);
    }

    @Override
    List<Field> ownFields() {
        return List.of();
    }
}
