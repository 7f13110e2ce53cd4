package billow.solver.liquid;

import billow.device.Arena;
import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Element;
import billow.device.Range;
import billow.grid.Field;
import billow.grid.Grid;
import billow.math.Int3;
import billow.scene.Fluid;
import billow.scene.Scene;
import billow.solver.Convergence;
import billow.solver.Measures;
import billow.solver.Stroke;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An incompressible liquid that particles carry: FLIP (Zhu and Bridson 2005), or APIC (Jiang et al. 2015). */
public final class FlipSolver extends LiquidSolver {
    private static final int SORT_EVERY = 20;
    private static final int AFFINE_PLANES = 9;

    private final Swarm swarm;
    private final Particles particles;
    private final FreeSurface flow;
    private final boolean affine;
    private final Buffer sums;
    private final Buffer room;
    /** The surface that the pressure sees, straight from the particles. */
    private final Field fullness;
    /** For each axis, as {@code findGain} leaves them. */
    private final List<Field> gain;

    private final List<Field> carrier;

    public FlipSolver(Arena arena, Scene scene) {
        super(arena, scene);
        Grid grid = space.grid();
        affine = scene.fluid().transfer() == Fluid.Transfer.APIC;
        swarm = new Swarm(
                this,
                Objects.requireNonNullElse(scene.fluid().particlesPerCell(), 1 << grid.dimensions()),
                affine ? AFFINE_PLANES : 0);
        particles = swarm.particles;
        flow = new FreeSurface(space, velocity, solids, scene);
        sums = arena.allocate("face sums", Element.INT, 6 * grid.length());
        room = arena.allocate(grid.field("room"));
        fullness = space.field("fullness");
        gain = IntStream.range(0, 3)
                .mapToObj(axis -> new Field(arena, "gain " + axis, grid, axis))
                .toList();
        carrier = IntStream.range(0, 3)
                .mapToObj(axis -> new Field(arena, "carrier " + axis, grid, axis))
                .toList();
        refresh(0);
    }

    @Override
    public void start() {
        swarm.start();
        solve(0);
    }

    @Override
    public Convergence step(double time, double dt) {
        gather(dt);
        particles.move(space.nearness());
        if (solids.move()) {
            solids.moveTo(time + dt, List.of());
            refresh(time + dt);
        }
        swarm.pour(time + dt, dt);
        particles.tidy(SORT_EVERY);
        solve(dt);
        return flow.convergence();
    }

    /** Afterwards the grid has the particles' next velocity. */
    private void solve(double dt) {
        splat();
        flow.accelerate(scene, fullness, dt);
        flow.project(fullness, inflow -> relieveCrowding(inflow, dt), 2, true);
        for (Field component : velocity.components()) {
            int axis = component.axis();
            space.launch(
                    "findGain",
                    Range.of(space.grid().count(axis)),
                    space.grid(),
                    pic(),
                    component.buffer(),
                    gain.get(axis).buffer(),
                    carrier.get(axis).buffer());
        }
    }

    private void splat() {
        Grid grid = space.grid();
        int faces = (int) grid.length();
        Units units = Units.of(scene, swarm.sites.count());
        sums.clear();
        space.launch("splatToFaces", particles.all(), grid, faces, units, affine, particles.arguments(), sums);
        for (Field component : velocity.components()) {
            int axis = component.axis();
            Int3 count = grid.count(axis);
            Buffer splatted = carrier.get(axis).buffer();
            space.launch("findFaceVelocity", Range.of(count), grid, axis * faces, units, sums, splatted);
            space.launch(
                    "extendField",
                    Range.of(count),
                    grid,
                    count,
                    splatted,
                    gain.get(axis).buffer());
            space.launch("copyField", space.places(axis), grid, gain.get(axis).buffer(), component.buffer());
        }
        space.launch(
                "findFullness",
                grid.cells(),
                grid,
                space.cellSize(),
                faces,
                Units.FULL,
                sums,
                space.openness(),
                room,
                fullness.buffer());
    }

    /** Slowly against the shortest waves, which would otherwise be driven by it. */
    private void relieveCrowding(Buffer inflow, double dt) {
        if (dt > 0 && scene.fluid().volumeControl()) {
            double rate = Math.min(
                    0.25 / dt, Math.max(1, Math.sqrt(scene.fluid().gravity().length() / space.cellSize()) / 3));
            space.launch(
                    "relieveCrowding",
                    space.grid().cells(),
                    space.grid(),
                    space.cellSize(),
                    rate * space.cellSize(),
                    space.openness(),
                    fullness.buffer(),
                    inflow);
        }
    }

    private void gather(double dt) {
        Arguments fields = Arguments.of(Stream.concat(gain.stream(), carrier.stream())
                .map(Field::buffer)
                .toArray());
        if (affine) {
            space.launch(
                    "gatherApic", particles.all(), space.grid(), dt / space.cellSize(), fields, particles.arguments());
        } else {
            space.launch(
                    "gatherFlip",
                    particles.all(),
                    space.grid(),
                    pic(),
                    dt / space.cellSize(),
                    fields,
                    particles.arguments());
        }
    }

    private double pic() {
        return affine ? 1 : scene.fluid().pic();
    }

    @Override
    public void stir(Stroke stroke) {
        swarm.stir(stroke);
    }

    @Override
    public Measures measureBetweenSteps(double time) {
        return totals(time, fullness, 0);
    }

    @Override
    void refresh(double time) {
        swarm.followSolids();
        flow.solidsChanged();
        space.launch("findRoom", space.grid().cells(), space.grid(), space.openness(), room);
    }

    @Override
    void finishFrame() {
        swarm.buildSurface(fullness);
    }

    @Override
    Optional<Particles> swarm() {
        return Optional.of(particles);
    }

    @Override
    List<Field> ownFields() {
        return Stream.of(List.of(flow.pressure(), fullness), gain, carrier)
                .flatMap(List::stream)
                .toList();
    }
}
