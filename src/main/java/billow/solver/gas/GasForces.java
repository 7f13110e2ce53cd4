package billow.solver.gas;

import billow.device.Buffer;
import billow.grid.Grid;
import billow.grid.Scratch;
import billow.scene.Fluid;
import billow.solver.Space;

/** Buoyancy and vorticity confinement. */
record GasForces(Space space, GasFields fields) {
    /** Confinement is explicit, and a step may not add more than this share of a swirl's speed. */
    private static final double MAX_CONFINEMENT = 0.5;

    private record Buoyancy(double perTemperature, double perDensity) {}

    /** Afterwards the faces of solids and walls hold zero. */
    void apply(Fluid fluid, double dt) {
        Grid grid = space.grid();
        Buoyancy buoyancy = new Buoyancy(fluid.buoyancy() * dt, -fluid.weight() * dt);
        Buffer temperature = fields.temperature().buffer();
        Buffer density = fields.density().buffer();
        Buffer u = fields.velocity().u().buffer();
        Buffer v = fields.velocity().v().buffer();
        Buffer w = fields.velocity().w().buffer();
        if (fluid.vorticity() == 0) {
            space.launch(
                    "addBuoyancy", space.allFaces(), grid, buoyancy, temperature, density, space.openness(), u, v, w);
            return;
        }
        Scratch scratch = space.scratch();
        Buffer curlX = scratch.borrow();
        Buffer curlY = scratch.borrow();
        Buffer curlZ = scratch.borrow();
        Buffer strength = scratch.borrow();
        space.launch("findCurl", grid.cells(), grid, u, v, w, curlX, curlY, curlZ, strength);
        space.launch(
                "addBuoyancyAndConfinement",
                space.allFaces(),
                grid,
                buoyancy,
                Math.min(fluid.vorticity() * dt, MAX_CONFINEMENT),
                temperature,
                density,
                curlX,
                curlY,
                curlZ,
                strength,
                space.openness(),
                u,
                v,
                w);
        scratch.giveBack(curlX, curlY, curlZ, strength);
    }
}
