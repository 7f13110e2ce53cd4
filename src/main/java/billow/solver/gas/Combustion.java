package billow.solver.gas;

import billow.device.Buffer;
import billow.scene.Fire;
import billow.solver.Space;

/** Fire: the flame burns down, and gives heat, soot and room. */
record Combustion(Space space, GasFields fields) {
    void burn(Fire fire, double dt) {
        fields.flame()
                .forEach(flame -> space.launch(
                        "burn",
                        space.grid().cells(),
                        space.grid(),
                        fire.burnRate() * dt,
                        fire.heat(),
                        fire.soot(),
                        flame.buffer(),
                        fields.temperature().buffer(),
                        fields.density().buffer()));
    }

    /** Adds to a projection's inflow. */
    void expand(Fire fire, Buffer inflow) {
        if (fire.expansion() > 0) {
            fields.flame()
                    .forEach(flame -> space.launch(
                            "expand",
                            space.grid().cells(),
                            space.grid(),
                            fire.expansion() * fire.burnRate() * space.cellSize(),
                            flame.buffer(),
                            inflow));
        }
    }
}
