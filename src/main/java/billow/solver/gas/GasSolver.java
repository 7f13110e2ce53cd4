package billow.solver.gas;

import billow.solver.Splats;
import billow.solver.Stroke;
import java.util.List;
import java.util.stream.Stream;
import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Element;
import billow.device.Range;
import billow.grid.Field;
import billow.grid.Grid;
import billow.grid.Velocity;
import billow.math.Vec3;
import billow.scene.Fluid;
import billow.scene.Scene;
import billow.solver.Advection;
import billow.solver.Measures;
import billow.solver.Space;
import billow.solver.pressure.Convergence;
import billow.solver.pressure.Projection;

/** Smoke in an incompressible gas, by the splitting of Stam 1999 as Crane et al. 2007 use it. */
public final class GasSolver {
    private static final int SCRATCH_FIELDS = 4;

    
    private final Space space;
    private final GasFields fields;
    private final Advection advection;
    private final Emission emission;
    private final GasForces forces;
    private final Projection projection;
    private final Splats splats;
private final Buffer totals;
private Scene scene;

    public GasSolver(Arena arena, Scene scene) {
        this.scene = scene;
        space = new Space(arena, scene.domain(), SCRATCH_FIELDS);
        fields = GasFields.allocate(space);
        advection = new Advection(space, scene.solver().advection());
        emission = new Emission(space, fields);
        forces = new GasForces(space, fields);
        projection = new Projection(space, scene.solver());
        splats = new Splats(space);
totals = arena.allocate("totals", Element.FLOAT, 5);
        space.placeSolids(scene.enabledObstacles());
        projection.solidsChanged();
    }

    /** Makes what has been written to the fields the state at time zero. */
public void start() {
clearSolids();
emission.apply(scene.enabledEmitters(), 0);
}

public void clearSolids() {
state().forEach(field -> space.clearSolids(field, Range.of(space.grid().count(field.axis()))));
}

/** Takes a scene with the same domain and solver. */
public void update(Scene changed) {
boolean moved = !changed.obstacle().equals(scene.obstacle());
scene = changed;
if (moved) {
space.placeSolids(scene.enabledObstacles());
projection.solidsChanged();
clearSolids();
}
}

public void stir(Stroke stroke) {
splats.push(stroke, fields.velocity());
if (stroke.density() > 0) {
splats.paint(stroke, fields.density(), stroke.density());
}
}

/** From {@code time} to {@code time + dt}, in seconds. */
    public Convergence step(double time, double dt) {
        Fluid fluid = scene.fluid();
        Velocity velocity = fields.velocity();

        space.slipAlongSolids(velocity);
        advection.carry(fields.density(), velocity, dt, fluid.dissipation());
        advection.carry(fields.temperature(), velocity, dt, fluid.cooling());
        advection.carry(velocity, dt, fluid.drag());
        space.emptySolids(fields.density(), fields.temperature());

        emission.apply(scene.enabledEmitters(), time + dt);
        splats.blow(scene.force(), velocity, dt);
forces.apply(fluid, dt);
        projection.project(velocity);
        return projection.convergence();
    }

    /** Waits for the device. */
    public Measures measure() {
        Grid grid = space.grid();
        Velocity velocity = fields.velocity();
        Vec3 lift = new Vec3(scene.fluid().buoyancy(), -scene.fluid().weight(), 0);
        space.launch(
                "measureGas",
                grid.cells(),
                grid,
                lift,
                velocity.u().buffer(),
                velocity.v().buffer(),
                velocity.w().buffer(),
                fields.temperature().buffer(),
                fields.density().buffer(),
                totals.slot(0),
                totals.slot(1),
                totals.slot(2),
                totals.slot(3),
                totals.slot(4));
        float[] values = totals.readFloats();
        double cellVolume = Math.pow(space.cellSize(), grid.dimensions());
        boolean finite = Double.isFinite((double) values[2] + values[3] + values[4]);
        return new Measures(Math.sqrt(values[0]), values[1] + Splats.strongest(scene.force()), values[2] * cellVolume, values[3] * cellVolume, finite);
    }

    public Space space() {
        return space;
    }

    public GasFields fields() {
        return fields;
    }

/** The fields that the next step depends on. */
public List<Field> state() {
return Stream.concat(fields.all().stream(), Stream.of(projection.pressure())).toList();
}
}
