package billow.solver.gas;

import billow.device.Arguments;
import billow.device.Buffer;
import billow.grid.Grid;
import billow.scene.Scene;
import billow.solver.Space;
import java.util.stream.Stream;

/** Buoyancy and vorticity confinement. */
record GasForces(Space space, GasFields fields) {
    /** Confinement is explicit, and a step may not add more than this share of a swirl's speed. */
    private static final double MAX_CONFINEMENT = 0.5;

    /** Afterwards the faces of solids and walls hold zero. */
    void apply(Scene scene, double dt) {
        Grid grid = space.grid();
        Buoyancy buoyancy = Buoyancy.of(scene).over(dt);
        Arguments contents =
                Arguments.of(fields.temperature().buffer(), fields.density().buffer());
        Arguments velocity = fields.velocity().arguments();
        if (scene.fluid().vorticity() == 0) {
            space.launch("addBuoyancy", space.allFaces(), grid, buoyancy, contents, space.openness(), velocity);
            return;
        }
        Buffer[] curl = Stream.generate(space.scratch()::borrow).limit(4).toArray(Buffer[]::new);
        space.launch("findCurl", grid.cells(), grid, velocity, Arguments.of((Object[]) curl));
        space.launch(
                "addBuoyancyAndConfinement",
                space.allFaces(),
                grid,
                buoyancy,
                Math.min(scene.fluid().vorticity() * dt, MAX_CONFINEMENT),
                contents,
                Arguments.of((Object[]) curl),
                space.openness(),
                velocity);
        space.scratch().giveBack(curl);
    }
}
