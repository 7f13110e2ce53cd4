package billow.scene;

import org.jspecify.annotations.Nullable;

/** The {@code [render]} table. */
public record Render(
        @Setting(
                help = "The width and height of the picture.",
                unit = "pixels",
                byDefault = "[960, 540]",
                min = 1,
                max = 8192)
        Pixels size,

        @Setting(help = "Rays for each pixel. More give smoother edges.", byDefault = "4", min = 1, max = 256)
        int samples,

        @Setting(
                help = "The distance between the samples of a ray.",
                unit = "cells",
                byDefault = "0.5",
                min = 0.1,
                max = 8)
        double step,

        @Setting(
                help =
                        "Marches one ray in this many pixels each way, and every pixel only at edges. \"auto\" keeps two rays across a cell.",
                unset = "auto",
                min = 1,
                max = 8)
        @Nullable
        Integer downsample,

        @Setting(
                help = "Tricubic sampling hides the cells of a coarse grid, and takes longer.",
                byDefault = "'trilinear'",
                needsDepth = true)
        Filter filter,

        @Setting(
                help = "What a 2D scene shows: the fluid itself, or a quantity through a colour map.",
                byDefault = "'fluid'")
        Show show,

        @Setting(
                help = "The value at the end of that map. \"auto\" is the largest in each frame.",
                unset = "auto",
                min = 1e-12,
                max = 1e12)
        @Nullable
        Double range,

        @Setting(
                help =
                        "Leaves out the background, and writes alpha for compositing. The ground keeps only its shadows.",
                byDefault = "false")
        boolean transparent,

        @Setting(
                help = "How much bright light spills around it. \"auto\" is 0.3 with fire, and otherwise 0.",
                unset = "auto",
                min = 0,
                max = 10)
        @Nullable
        Double bloom,

        @Setting(
                help = "The width of a Gaussian blur over the picture.",
                unit = "pixels",
                byDefault = "0.0",
                min = 0,
                max = 8)
        double blur,

        @Setting(help = "Smooths grain, and leaves edges sharp.", byDefault = "false")
        boolean denoise,

        @Setting(
                help = "Brightens the picture: each stop doubles the light.",
                unit = "stops",
                byDefault = "0.0",
                min = -10,
                max = 10)
        double exposure,

        @Setting(help = "How strongly smoke of density 1 blocks light.", unit = "1/m", byDefault = "40.0", min = 0)
        double extinction,

        @Setting(help = "The colour of the smoke.", byDefault = "'#e4e4e4'")
        Colour smokeColor,

        @Setting(
                help = "Smoke fades out over this share of the domain before an open side, which hides the cut.",
                byDefault = "0.12",
                min = 0,
                max = 0.5)
        double edgeFade,

        @Setting(help = "The colour behind everything.", byDefault = "'#232832'")
        Colour background,

        @Setting(help = "Whether there is a floor at y = 0.", byDefault = "true")
        boolean ground,

        @Setting(help = "The colour of the floor.", byDefault = "'#4f535d'")
        Colour groundColor) {

    /** How smoke is sampled between cells. */
    public enum Filter {
        TRILINEAR,
        TRICUBIC
    }

    /** What a 2D picture shows. */
    public enum Show {
        FLUID,
        TEMPERATURE,
        SPEED,
        VORTICITY
    }
}
