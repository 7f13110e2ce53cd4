package billow.solver.gas;

import billow.scene.Fluid;
import billow.scene.Scene;

/**
 * Upward acceleration: perTemperature × T / (1 + saturation × T) + perDensity × density. It mirrors {@code
 * kernels/common/buoyancy.cuh}.
 */
record Buoyancy(double perTemperature, double saturation, double perDensity) {
    /** A gram of water in a kilogram of air weighs a thousandth as much. */
    static final double PER_GRAM = 1e-3;

    static Buoyancy of(Scene scene) {
        Fluid fluid = scene.fluid();
        double gravity = fluid.gravity().length();
        if (scene.cloud().enabled()) {
            return new Buoyancy(gravity / fluid.ambient(), 0, -gravity * PER_GRAM);
        }
        return fluid.buoyancyModel() == Fluid.BuoyancyModel.IDEAL_GAS
                ? new Buoyancy(gravity / fluid.ambient(), 1 / fluid.ambient(), -fluid.weight())
                : new Buoyancy(fluid.buoyancy(), 0, -fluid.weight());
    }

    /** The change of velocity over a time. */
    Buoyancy over(double dt) {
        return new Buoyancy(perTemperature * dt, saturation, perDensity * dt);
    }
}
