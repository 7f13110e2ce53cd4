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
                label = "Lift model",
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
        Integer particlesPerCell,

        @Setting(
                help = "The run stops with a message if the liquid needs more particles than this.",
                byDefault = "30000000",
                min = 1,
                max = 5.9e7,
                only = "type=flip,splat,shallow-water")
        int maxParticles,

        @Setting(
                help = "`flip` is livelier. `apic` is smoother, and takes twice the memory.",
                byDefault = "'flip'",
                only = "type=flip")
        Transfer transfer,

        @Setting(
                help = "The share of its velocity that a particle takes from the grid in a step. More is calmer.",
                label = "PIC share",
                byDefault = "0.05",
                min = 0,
                max = 1,
                only = "type=flip,splat,shallow-water")
        double pic,

        @Setting(
                help = "Keeps the liquid's volume from drifting.",
                byDefault = "true",
                only = "type=level-set,flip,splat")
        boolean volumeControl,

        @Setting(
                help = "Draws the liquid below this height towards rest, as Crane et al. do.",
                unit = "m",
                unset = "none",
                only = "type=level-set")
        @Nullable
        Double equilibriumHeight,

        @Setting(help = "The rate at which it does.", unit = "1/s", byDefault = "2.0", min = 0, only = "type=level-set")
        double equilibriumDamping,

        @Setting(
                help =
                        "The radius of a particle's splat. A wider one is smoother, but its liquid never quite comes to rest.",
                unit = "cells",
                byDefault = "2.0",
                min = 2,
                max = 5,
                only = "type=splat,shallow-water")
        double kernelRadius,

        @Setting(
                help =
                        "The k of the pressure k (density / rest density)^gamma. \"auto\" lets a full domain squeeze its foot by a tenth.",
                unit = "m²/s²",
                unset = "auto",
                min = 1e-9,
                max = 1e9,
                only = "type=splat")
        @Nullable
        Double stiffness,

        @Setting(help = "The gamma of that pressure.", byDefault = "5.0", min = 1, max = 10, only = "type=splat")
        double gamma) {

    /** The solvers. */
    public enum Type {
        GAS,
        LEVEL_SET,
        FLIP,
        SPLAT,
        SHALLOW_WATER
    }

    /** How particles take their velocity from the grid. */
    public enum Transfer {
        FLIP,
        APIC
    }

    /** How temperature lifts a gas. */
    public enum BuoyancyModel {
        LINEAR,
        IDEAL_GAS
    }
}
