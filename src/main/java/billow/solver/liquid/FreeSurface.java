package billow.solver.liquid;

import billow.device.Buffer;
import billow.device.Range;
import billow.grid.Field;
import billow.grid.Grid;
import billow.grid.Velocity;
import billow.scene.Fluid;
import billow.scene.Scene;
import billow.solver.Convergence;
import billow.solver.Solids;
import billow.solver.Space;
import billow.solver.Splats;
import billow.solver.pressure.Diffusion;
import billow.solver.pressure.Projection;
import java.util.Optional;
import java.util.function.Consumer;

/** The forces on an incompressible liquid with air above it; see {@code kernels/free_surface.cu}. */
final class FreeSurface {
    private final Space space;
    private final Velocity velocity;
    private final Solids solids;
    private final Projection projection;
    private final Optional<Diffusion> diffusion;

    FreeSurface(Space space, Velocity velocity, Solids solids, Scene scene) {
        this.space = space;
        this.velocity = velocity;
        this.solids = solids;
        projection = new Projection(space, scene.solver());
        diffusion = scene.fluid().viscosity() > 0 ? Optional.of(new Diffusion(space, solids)) : Optional.empty();
    }

    void solidsChanged() {
        projection.solidsChanged(true);
    }

    /** Gravity, drag, winds and viscosity. Afterwards the faces of solids hold their velocity. */
    void accelerate(Scene scene, Field phi, double dt) {
        Fluid fluid = scene.fluid();
        for (Field component : velocity.components()) {
            int axis = component.axis();
            space.launch(
                    "addGravity",
                    space.places(axis),
                    space.grid(),
                    axis,
                    fluid.gravity().get(axis) * dt,
                    Math.exp(-fluid.drag() * dt),
                    space.openness(),
                    component.buffer());
        }
        new Splats(space).blow(scene.force(), velocity, dt);
        solids.impose(velocity);
        diffusion.ifPresent(implicit -> implicit.viscosity(velocity, fluid.viscosity(), dt, phi.buffer()));
    }

    /**
     * Removes the liquid's divergence, and extends its velocity some layers into the air and the solids.
     *
     * @param ballistic whether the faces beyond those keep their velocity, or lose it
     */
    void project(Field phi, Consumer<Buffer> sources, int layers, boolean ballistic) {
        Grid grid = space.grid();
        projection.surfaceChanged(phi.buffer());
        projection.solve(velocity, projection.pressure(), sources);
        for (Field component : velocity.components()) {
            int axis = component.axis();
            Range faces = space.places(axis);
            Buffer known = space.scratch().borrow();
            space.launch(
                    "subtractLiquidGradient",
                    faces,
                    grid,
                    space.cellSize(),
                    axis,
                    pressure().buffer(),
                    space.openness(),
                    phi.buffer(),
                    component.buffer(),
                    known);
            for (int layer = 0; layer < layers; layer++) {
                Buffer wider = space.scratch().borrow();
                space.launch("extendField", faces, grid, faces.size(), known, wider);
                space.giveBack(known, axis);
                known = wider;
            }
            space.launch(
                    "acceptExtension",
                    faces,
                    grid,
                    axis,
                    ballistic ? 1.0 : 0.0,
                    space.openness(),
                    known,
                    component.buffer());
            space.giveBack(known, axis);
        }
    }

    Field pressure() {
        return projection.pressure();
    }

    Convergence convergence() {
        return projection.convergence();
    }
}
