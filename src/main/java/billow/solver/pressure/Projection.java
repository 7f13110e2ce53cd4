package billow.solver.pressure;

import billow.device.Buffer;
import billow.grid.Field;
import billow.grid.Grid;
import billow.grid.Velocity;
import billow.scene.Solver;
import billow.solver.Space;

/** Removes the divergence from a velocity. The faces of solids keep what they hold. */
public final class Projection {
    private final Space space;
    private final Field pressure;
    private final Buffer inverseDiagonal;
    private final SolverState state;
    private final PoissonSolver poisson;

    public Projection(Space space, Solver settings) {
        this.space = space;
        pressure = new Field(space.arena(), "pressure", space.grid(), Grid.CENTRES);
        inverseDiagonal = space.arena().allocate(space.grid().field("inverse diagonal"));
        state = new SolverState(space.arena());
        poisson = switch (settings.pressure()) {
            case MULTIGRID -> new ConjugateGradients(space, inverseDiagonal, state, settings.tolerance());
            case JACOBI -> new Jacobi(space, inverseDiagonal, state, settings.iterations());
        };
    }

    /** To be called before the first projection, and whenever the solids have moved. */
    public void solidsChanged() {
        Grid grid = space.grid();
        space.launch("findDiagonal", grid.cells(), grid, space.openness(), inverseDiagonal);
        space.clearSolids(pressure, grid.cells());
        poisson.matrixChanged();
    }

    public void project(Velocity velocity) {
        Grid grid = space.grid();
        Buffer u = velocity.u().buffer();
        Buffer v = velocity.v().buffer();
        Buffer w = velocity.w().buffer();
        Buffer inflow = space.scratch().borrow();
        space.launch(
                "findInflow",
                grid.cells(),
                grid,
                u,
                v,
                w,
                inverseDiagonal,
                inflow,
                state.slot(SolverState.Scalar.ROUNDING_SCALE));
        poisson.solve(pressure, inflow);
        space.scratch().giveBack(inflow);
        space.launch("subtractGradient", space.allFaces(), grid, pressure.buffer(), space.openness(), u, v, w);
    }

    /** That of the last projection, which is the first guess of the next. */
public Field pressure() {
return pressure;
}

/** Of the last projection. Waits for the device. */
    public Convergence convergence() {
        return poisson.convergence();
    }
}
