package billow.solver.gas;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Element;
import billow.grid.Field;
import billow.grid.Grid;
import billow.grid.Precision;
import billow.grid.Velocity;
import billow.math.Vec3;
import billow.scene.Emitter;
import billow.scene.Fluid;
import billow.scene.Scene;
import billow.scene.Side;
import billow.scene.Solver;
import billow.solver.Advection;
import billow.solver.Convergence;
import billow.solver.FluidSolver;
import billow.solver.Jets;
import billow.solver.Measures;
import billow.solver.Sides;
import billow.solver.Solids;
import billow.solver.Space;
import billow.solver.Splats;
import billow.solver.Stamps;
import billow.solver.Stroke;
import billow.solver.Voxeliser;
import billow.solver.pressure.Diffusion;
import billow.solver.pressure.Projection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Smoke, fire, dye and cloud in an incompressible gas, by the splitting of Stam 1999 as Crane et al. 2007 use it. */
public final class GasSolver implements FluidSolver {
    private static final int SCRATCH_FIELDS = 4;

    private final Space space;
    private final GasFields fields;
    private final Solids solids;
    private final Stamps stamps;
    private final Sides sides;
    private final Advection advection;
    private final Emission emission;
    private final Combustion combustion;
    private final GasForces forces;
    private final Splats splats;
    private final Projection projection;
    private final Optional<Diffusion> diffusion;
    private final Optional<Weather> weather;
    private final Optional<Reflection> reflection;
    private final Buffer totals;
    private Scene scene;

    /** {@code initialWind} is the mean of the initial velocity. */
    public GasSolver(Arena arena, Scene scene, Vec3 initialWind) {
        this.scene = scene;
        space = new Space(arena, scene.domain(), SCRATCH_FIELDS, precisionOf(scene));
        fields = GasFields.allocate(space, scene);
        Voxeliser voxeliser = new Voxeliser(space);
        solids = new Solids(space, voxeliser);
        stamps = new Stamps(space, voxeliser);
        sides = new Sides(space, initialWind);
        advection = new Advection(space, scene.solver().advection());
        emission = new Emission(fields, new Jets(space), stamps, sides);
        combustion = new Combustion(space, fields);
        forces = new GasForces(space, fields);
        splats = new Splats(space);
        projection = new Projection(space, scene.solver());
        diffusion = diffuses(scene) ? Optional.of(new Diffusion(space, solids)) : Optional.empty();
        weather = scene.cloud().enabled() ? Optional.of(new Weather(space, fields)) : Optional.empty();
        reflection = scene.solver().advection() == Solver.Advection.REFLECTION
                ? Optional.of(new Reflection(space))
                : Optional.empty();
        totals = arena.allocate("totals", Element.FLOAT, 5);
        place(0);
    }

    /** Conjugate gradients, which diffusion uses too, cannot converge in halves. */
    private static Precision precisionOf(Scene scene) {
        if (scene.solver().storage() == Solver.Storage.FLOAT) {
            return Precision.FULL;
        }
        return new Precision(
                Element.HALF,
                scene.solver().pressure() == Solver.Pressure.JACOBI && !diffuses(scene) ? Element.HALF : Element.FLOAT);
    }

    @Override
    public void start() {
        weather.ifPresent(air -> air.start(scene));
        fields.dye().forEach(channel -> space.copy(fields.density().buffer(), channel.buffer()));
        fields.all().forEach(space::clearSolids);
        emission.apply(scene, 0, 0);
        imposeBoundaries(0);
    }

    @Override
    public Convergence step(double time, double dt) {
        Velocity velocity = fields.velocity();
        Fluid fluid = scene.fluid();
        double share = reflection.isPresent() ? dt / 2 : dt;
        reflection.ifPresent(halfway -> {
            solids.slip(velocity);
            advection.carry(velocity, velocity, share, fluid.drag());
            accelerate(share);
            halfway.reflect(velocity, projection, this::expand);
        });

        space.batch(() -> {
            solids.slip(velocity);
            carryContents(dt);
            reflection.ifPresentOrElse(
                    halfway -> halfway.carry(velocity, advection, solids, share, fluid.drag()),
                    () -> advection.carry(velocity, velocity, dt, fluid.drag()));
        });
        moveSolids(time + dt);

        react(dt);
        emission.apply(scene, time + dt, dt);
        accelerate(share);
        projection.project(velocity, projection.pressure(), this::expand);
        return projection.convergence();
    }

    private void carryContents(double dt) {
        Fluid fluid = scene.fluid();
        Velocity velocity = fields.velocity();
        weather.ifPresentOrElse(
                air -> air.carry(scene, advection, dt),
                () -> advection.carry(fields.density(), velocity, dt, fluid.dissipation()));
        advection.carry(fields.temperature(), velocity, dt, fluid.cooling());
        fields.dye().forEach(channel -> advection.carry(channel, velocity, dt, fluid.dissipation()));
        fields.flame().forEach(flame -> advection.carry(flame, velocity, dt, 0));
        for (int axis = 0; axis < fields.texture().size(); axis++) {
            Field offset = fields.texture().get(axis);
            advection.carryAmbient(offset, velocity, dt, scene.texture().healing());
            space.launch(
                    "shiftTexture",
                    space.grid().cells(),
                    space.grid(),
                    axis,
                    dt,
                    velocity.components().get(axis).buffer(),
                    offset.buffer());
        }
    }

    private void moveSolids(double time) {
        if (solids.move()) {
            solids.moveTo(time, fields.scalars());
            projection.solidsChanged(true);
        }
    }

    private void react(double dt) {
        combustion.burn(scene.fire(), dt);
        weather.ifPresent(air -> air.condense(scene, dt));
        diffusion.ifPresent(implicit -> {
            fields.smoke().forEach(field -> implicit.spread(field, scene.fluid().diffusion(), dt, side -> null));
            implicit.spread(fields.temperature(), scene.fluid().diffusion(), dt, Side::temperature);
        });
    }

    /** Afterwards every face that the projection may not change holds its final value. */
    private void accelerate(double dt) {
        space.batch(() -> {
            splats.blow(scene.force(), fields.velocity(), dt);
            forces.apply(scene, dt);
            imposeBoundaries(dt);
        });
        diffusion.ifPresent(
                implicit -> implicit.viscosity(fields.velocity(), scene.fluid().viscosity(), dt, null));
    }

    private void imposeBoundaries(double dt) {
        solids.impose(fields.velocity());
        sides.impose(fields.velocity(), dt);
    }

    private void expand(Buffer inflow) {
        combustion.expand(scene.fire(), inflow);
    }

    @Override
    public Measures measure(double time) {
        Grid grid = space.grid();
        space.launch(
                "measureGas",
                grid.cells(),
                grid,
                Buoyancy.of(scene),
                fields.velocity().arguments(),
                fields.temperature().buffer(),
                fields.density().buffer(),
                totals.slot(0),
                totals.slot(1),
                totals.slot(2),
                totals.slot(3),
                totals.slot(4));
        float[] values = totals.readFloats();
        double cellVolume = Math.pow(space.cellSize(), grid.dimensions());
        double speed = Math.sqrt(values[0]);
        double driven = Math.max(
                solids.speedAt(time),
                scene.domain()
                        .sides()
                        .mapToDouble(side -> side.velocityOrZero().length())
                        .max()
                        .orElse(0));
        double step = Measures.timeToTravel(
                scene.time().maxCfl() * space.cellSize(),
                Math.max(speed, driven),
                values[1] + Splats.strongest(scene.force()));
        return new Measures(
                speed,
                values[2] * cellVolume,
                values[3] * cellVolume,
                0,
                0,
                weather.isPresent() ? Math.min(step, Weather.longestStep(scene)) : step,
                Double.isFinite((double) values[2] + values[3] + values[4]));
    }

    @Override
    public void update(Scene changed, double time) {
        scene = changed;
        place(time);
        fields.scalars().forEach(space::clearSolids);
    }

    private void place(double time) {
        solids.set(scene, time);
        stamps.set(scene.enabledEmitters().stream().map(Emitter::body).toList());
        projection.solidsChanged(solids.move()
                || sides.hasInflow()
                || (scene.hasFire() && scene.fire().expansion() > 0));
    }

    @Override
    public Object layout(Scene other) {
        return List.of(
                other.hasDye(),
                other.hasFire(),
                other.cloud().enabled(),
                other.texture().isOn(),
                diffuses(other));
    }

    private static boolean diffuses(Scene scene) {
        return scene.fluid().viscosity() > 0 || scene.fluid().diffusion() > 0;
    }

    /** In a fire, painting is with fuel. */
    @Override
    public void stir(Stroke stroke) {
        splats.push(stroke, fields.velocity());
        if (stroke.density() > 0) {
            splats.paint(
                    stroke,
                    fields.flame().isEmpty() ? fields.density() : fields.flame().get(0),
                    stroke.density());
            for (int channel = 0; channel < fields.dye().size(); channel++) {
                splats.paint(
                        stroke,
                        fields.dye().get(channel),
                        stroke.density() * stroke.colour().linear().get(channel));
            }
        }
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public List<Field> fields() {
        return fields.all();
    }

    @Override
    public List<Field> workingFields() {
        return Stream.of(
                        Stream.of(projection.pressure()),
                        reflection.stream().map(Reflection::pressure),
                        fields.velocity().unused().stream())
                .flatMap(some -> some)
                .toList();
    }
}
