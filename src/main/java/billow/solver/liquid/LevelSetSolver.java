package billow.solver.liquid;

import billow.device.Arena;
import billow.device.Buffer;
import billow.grid.Field;
import billow.math.Vec3;
import billow.scene.Drain;
import billow.scene.Emitter;
import billow.scene.Fill;
import billow.scene.Fluid;
import billow.scene.Scene;
import billow.scene.Solver;
import billow.solver.Advection;
import billow.solver.Convergence;
import billow.solver.Jets;
import billow.solver.Measures;
import billow.solver.Splats;
import billow.solver.Stroke;
import billow.solver.Turbulence;
import java.util.List;
import java.util.Optional;

/** A liquid whose surface is carried on the grid (Crane et al. 30.2.7), with a ghost fluid and volume control. */
public final class LevelSetSolver extends LiquidSolver {
    /** Rescaling beside the surface shifts it a little, so it waits until the slope is off by this much. */
    private static final double SLACK = 0.25;

    private final Advection advection;

    /** Of first order: MacCormack's correction takes the velocity that is extended into the air for real, and gains energy. */
    private final Advection selfAdvection;

    private final FreeSurface flow;
    private final Jets jets;
    private final Bodies bodies;

    public LevelSetSolver(Arena arena, Scene scene) {
        super(arena, scene);
        advection = new Advection(space, scene.solver().advection());
        selfAdvection = new Advection(space, Solver.Advection.SEMI_LAGRANGIAN);
        flow = new FreeSurface(space, velocity, solids, scene);
        jets = new Jets(space);
        bodies = new Bodies(space, phi);
        flow.solidsChanged();
    }

    @Override
    public void start() {
        for (Fill fill : scene.enabledFills()) {
            stamps.lay(fill.body(), 0, 0, stamp -> {
                surface.stamp(stamp, true);
                if (!flowOf(fill).equals(Vec3.ZERO)) {
                    jets.blow(velocity, stamp.grown(space.cellSize()), flowOf(fill), Turbulence.NONE, 0);
                }
            });
        }
        pour(0, 0);
        surface.redistance(Surface.BAND, SLACK);
        volume.aimAtPresent();
        flow.accelerate(scene, phi, 0);
        project();
    }

    @Override
    public Convergence step(double time, double dt) {
        volume.allowOutflow(dt);
        bodies.note();
        carry(dt);
        if (solids.move()) {
            solids.moveTo(time + dt, List.of(phi));
            flow.solidsChanged();
        }
        surface.redistance(2, SLACK);
        holdVolume();
        if (hasSources(time + dt, dt)) {
            volume.allow(() -> pour(time + dt, dt));
        }
        blendEquilibrium(dt);
        flow.accelerate(scene, phi, dt);
        project();
        return flow.convergence();
    }

    private void carry(double dt) {
        space.launch(
                "releaseFromWalls",
                space.grid().cells(),
                space.grid(),
                space.cellSize(),
                dt,
                space.openness(),
                velocity.arguments(),
                flow.pressure().buffer(),
                phi.buffer());
        advection.carrySurface(phi, velocity, dt);
        selfAdvection.carry(velocity, velocity, dt, 0);
    }

    private boolean hasSources(double time, double dt) {
        return scene.enabledEmitters().stream().anyMatch(emitter -> emitter.isOn(time, dt))
                || scene.drain().stream().anyMatch(drain -> drain.isOn(time));
    }

    private void pour(double time, double dt) {
        for (Emitter emitter : scene.enabledEmitters()) {
            if (emitter.isOn(time, dt)) {
                stamps.lay(emitter.body(), time, dt, stamp -> {
                    surface.stamp(stamp, true);
                    jets.blow(velocity, emitter, stamp.grown(space.cellSize()), time);
                });
            }
        }
        for (Drain drain : scene.drain()) {
            if (drain.isOn(time)) {
                stamps.lay(drain.body(), time, dt, stamp -> surface.stamp(stamp, false));
            }
        }
    }

    private void blendEquilibrium(double dt) {
        Fluid fluid = scene.fluid();
        Double height = fluid.equilibriumHeight();
        if (height != null) {
            volume.allow(() -> space.launch(
                    "blendEquilibrium",
                    space.grid().cells(),
                    space.grid(),
                    space.cellSize(),
                    height,
                    -Math.expm1(-fluid.equilibriumDamping() * dt),
                    phi.buffer()));
        }
    }

    /** Each body first, and then the whole, for what vanished bodies and rounding leave over. */
    private void holdVolume() {
        if (!scene.fluid().volumeControl()) {
            volume.aimAtPresent();
            return;
        }
        Buffer give = space.scratch().borrow();
        double calm = 0.3 * Math.sqrt(scene.fluid().gravity().length() * space.cellSize());
        space.launch(
                "findGive",
                space.grid().cells(),
                space.grid(),
                space.cellSize(),
                calm,
                velocity.arguments(),
                phi.buffer(),
                give);
        bodies.restore(give, VolumeControl.LIMIT);
        volume.correct(give);
        space.scratch().giveBack(give);
    }

    private void project() {
        flow.project(
                phi, inflow -> {}, (int) Math.min(12, Math.ceil(scene.time().maxCfl()) + 2), false);
    }

    @Override
    public void stir(Stroke stroke) {
        new Splats(space).push(stroke, velocity);
        if (stroke.density() > 0) {
            volume.allow(() -> surface.stamp(stamps.ball(stroke.position(), stroke.radius()), true));
        }
    }

    @Override
    public Measures measureBetweenSteps(double time) {
        return totals(time, phi, 0);
    }

    @Override
    void refresh(double time) {
        flow.solidsChanged();
    }

    @Override
    void finishFrame() {}

    @Override
    Optional<Particles> swarm() {
        return Optional.empty();
    }

    @Override
    List<Field> ownFields() {
        return List.of(flow.pressure());
    }
}
