package billow.solver.liquid;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Element;
import billow.grid.Field;
import billow.grid.FieldData;
import billow.grid.Grid;
import billow.grid.ParticleView;
import billow.grid.Velocity;
import billow.io.mesh.Props;
import billow.math.Vec3;
import billow.scene.Body;
import billow.scene.Drain;
import billow.scene.Emitter;
import billow.scene.Fill;
import billow.scene.Scene;
import billow.solver.FluidSolver;
import billow.solver.Measures;
import billow.solver.Solids;
import billow.solver.Space;
import billow.solver.Splats;
import billow.solver.Stamps;
import billow.solver.Voxeliser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What every liquid has: solids, a velocity, and a surface that is the zero of {@code phi}. */
public abstract sealed class LiquidSolver implements FluidSolver
        permits LevelSetSolver, FlipSolver, SplatSolver, ShallowWaterSolver {
    private static final int SCRATCH_FIELDS = 4;

    final Space space;
    final Velocity velocity;
    final Field phi;
    final Solids solids;
    final Stamps stamps;
    final Surface surface;
    final VolumeControl volume;
    Scene scene;
    private final Buffer totals;

    LiquidSolver(Arena arena, Scene scene) {
        this.scene = scene;
        space = new Space(arena, scene.domain(), SCRATCH_FIELDS);
        velocity = space.velocity();
        phi = space.field("phi");
        Voxeliser voxeliser = new Voxeliser(space);
        solids = new Solids(space, voxeliser);
        stamps = new Stamps(space, voxeliser);
        surface = new Surface(space, phi);
        volume = new VolumeControl(space, velocity, phi);
        totals = arena.allocate("totals", Element.FLOAT, 3);
        surface.empty();
        place(0);
    }

    private void place(double time) {
        solids.set(scene, time);
        stamps.set(Stream.of(
                        scene.enabledEmitters().stream().map(Emitter::body),
                        scene.enabledFills().stream().map(Fill::body),
                        scene.drain().stream().map(Drain::body).filter(Body::enabled))
                .flatMap(bodies -> bodies)
                .toList());
    }

    /** Works out afresh whatever depends on the scene or the solids. */
    abstract void refresh(double time);

    /** Brings {@code phi} and the velocity up to date, if the steps do not. */
    abstract void finishFrame();

    /** In seconds, for a liquid whose fastest part moves at {@code speed} m/s. */
    double longestStep(double time, double speed) {
        double driven = scene.enabledEmitters().stream()
                .mapToDouble(LiquidSolver::speedOf)
                .reduce(speed, Math::max);
        double acceleration = scene.fluid().gravity().length() + Splats.strongest(scene.force());
        // Waves two cells long swing faster than a calm liquid moves, and a thin solid must not step over a cell.
        return Math.min(
                Math.min(
                        Measures.timeToTravel(scene.time().maxCfl() * space.cellSize(), driven, acceleration),
                        Measures.timeToTravel(scene.time().maxCfl() * space.cellSize(), 0, 3 * acceleration)),
                Measures.timeToTravel(space.cellSize(), solids.speedAt(time), 0));
    }

    static double speedOf(Emitter emitter) {
        return flowOf(emitter).length() + emitter.turbulence();
    }

    static Vec3 flowOf(Emitter emitter) {
        return Objects.requireNonNullElse(emitter.flow(), Vec3.ZERO);
    }

    Vec3 flowOf(Fill fill) {
        return fill.flow()
                .plus(Props.simulated(fill.body(), scene.domain()).motionAt(0).velocity());
    }

    /** Its particles, if it has any. */
    abstract Optional<Particles> swarm();

    @Override
    public final Measures measure(double time) {
        finishFrame();
        volume.measure();
        return totals(time, phi, volume.read());
    }

    /** {@code wet} is negative in the liquid. */
    final Measures totals(double time, Field wet, double liquidVolume) {
        Grid grid = space.grid();
        space.launch(
                "measureLiquid",
                grid.cells(),
                grid,
                space.cellSize(),
                velocity.arguments(),
                wet.buffer(),
                space.openness(),
                totals.slot(0),
                totals.slot(1),
                totals.slot(2));
        float[] values = totals.readFloats();
        double speed = Math.sqrt(values[0]);
        return new Measures(
                speed,
                values[1] * Math.pow(space.cellSize(), grid.dimensions()),
                0,
                liquidVolume,
                swarm().map(Particles::alive).orElse(0),
                longestStep(
                        time, Math.max(speed, swarm().map(Particles::fastest).orElse(0.0))),
                Double.isFinite((double) values[1] + values[2]));
    }

    /** For the explicit methods, whose grids are not kept up between frames. */
    final Measures particleTotals(double time, Particles particles) {
        double speed = particles.fastest();
        return new Measures(speed, 0, 0, 0, 0, longestStep(time, speed), Double.isFinite(speed));
    }

    @Override
    public final void update(Scene changed, double time) {
        scene = changed;
        place(time);
        refresh(time);
    }

    @Override
    public final Object layout(Scene other) {
        return other.fluid().viscosity() > 0;
    }

    @Override
    public final Space space() {
        return space;
    }

    @Override
    public final List<Field> fields() {
        return Stream.concat(velocity.components().stream(), Stream.of(phi)).toList();
    }

    /** Those of {@link #workingFields} that are this method's own. */
    abstract List<Field> ownFields();

    @Override
    public final List<Field> workingFields() {
        return Stream.concat(ownFields().stream(), velocity.unused().stream()).toList();
    }

    @Override
    public final Optional<ParticleView> particles() {
        return swarm().map(Particles::view);
    }

    @Override
    public final Map<String, FieldData> readExtras() {
        Map<String, FieldData> extras = new LinkedHashMap<>();
        volume.save(extras);
        swarm().ifPresent(particles -> particles.save(extras));
        return extras;
    }

    @Override
    public final void writeExtras(Map<String, FieldData> extras) {
        volume.restore(extras);
        swarm().ifPresent(particles -> particles.restore(extras));
    }
}
