package billow.scene;

import billow.math.Vec3;
import org.jspecify.annotations.Nullable;

/** The {@code [fluid]} table. */
@Setting.Lenient
public record Fluid(
        @Setting(
                help = "The kind of fluid, and for a liquid its method. `flip` is the one to try first.",
                byDefault = "'gas'")
        Type type,

        @Setting(
                help = "Kinematic viscosity.",
                unit = "m²/s",
                byDefault = "0.0",
                min = 0,
                only = "type=gas,level-set,flip")
        double viscosity,

        @Setting(
                help = "How density, dye and temperature spread.",
                unit = "m²/s",
                byDefault = "0.0",
                min = 0,
                only = "type=gas")
        double diffusion,

        @Setting(
                help = "`linear` uses `buoyancy`. `ideal-gas` lifts by gravity × (1 − ambient / absolute temperature).",
                byDefault = "'linear'",
                only = "type=gas")
        BuoyancyModel buoyancyModel,

        @Setting(
                help = "Upward acceleration for each kelvin above the ambient temperature.",
                unit = "m/s²/K",
                byDefault = "0.0",
                only = "type=gas")
        double buoyancy,

        @Setting(
                help =
                        "The absolute temperature of the still air, for an ideal gas and at the foot of a cloud's atmosphere.",
                unit = "K",
                byDefault = "293.15",
                min = 1,
                max = 1e5,
                only = "type=gas")
        double ambient,

        @Setting(
                help = "Downward acceleration for each unit of density.",
                unit = "m/s²",
                byDefault = "0.0",
                only = "type=gas")
        double weight,

        @Setting(
                help =
                        "Puts back the small swirls that the grid loses: acceleration = vorticity × cell size × (N × curl u).",
                unit = "1/s",
                byDefault = "0.0",
                min = 0,
                max = 1000,
                only = "type=gas")
        double vorticity,

        @Setting(
                help = "The rate at which density and dye fade.",
                unit = "1/s",
                byDefault = "0.0",
                min = 0,
                only = "type=gas")
        double dissipation,

        @Setting(
                help = "The rate at which temperature returns to ambient.",
                unit = "1/s",
                byDefault = "0.0",
                min = 0,
                only = "type=gas")
        double cooling,

        @Setting(help = "The rate at which motion dies away.", unit = "1/s", byDefault = "0.0", min = 0)
        double drag,

        @Setting(
                help = "Carries a colour with the smoke. An emitter with a dye does this too.",
                byDefault = "false",
                only = "type=gas")
        boolean dye,

        @Setting(
                help = "Acts on liquids. An ideal gas and a cloud take only its strength.",
                unit = "m/s²",
                byDefault = "[0.0, -9.81, 0.0]",
                min = -1e4,
                max = 1e4)
        Vec3 gravity,

        @Setting(
                help =
                        "Particles in a full cell. \"auto\" is 8 for flip (4 in 2D), 1 for splat and 4 for shallow water.",
                unset = "auto",
                min = 1,
                max = 64,
                only = "type=flip,splat,shallow-water")
        @Nullable
        Integer particlesPerCell) {

    /** The solvers. */
    public enum Type {
        GAS
    }

    /** How temperature lifts a gas. */
    public enum BuoyancyModel {
        LINEAR,
        IDEAL_GAS
    }
}
