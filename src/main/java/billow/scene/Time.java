package billow.scene;

import org.jspecify.annotations.Nullable;

/** The {@code [time]} table. */
public record Time(
        @Setting(
                help = "Frames in a second. Frame n is the state at n / fps seconds.",
                label = "Frame rate",
                unit = "1/s",
                byDefault = "30",
                min = 1e-6,
                max = 1e9)
        double fps,

        @Setting(help = "The last frame of a run.", byDefault = "120", min = 0)
        int frames,

        @Setting(
                help = "Steps in a frame. \"auto\" takes as many as max_cfl asks for, up to 256.",
                unset = "auto",
                min = 1,
                max = 10_000)
        @Nullable
        Integer substeps,

        @Setting(
                help = "How far the fastest fluid may move in an automatic step.",
                label = "Max CFL",
                unit = "cells",
                byDefault = "2.0",
                min = 0.01,
                max = 100)
        double maxCfl) {

    public static final int MAX_AUTO_SUBSTEPS = 256;

    /** Frames a second on a screen: real time, unless the scene is a time lapse or a high-speed film. */
    public double playbackRate() {
        return fps >= 1 && fps <= 240 ? fps : 30;
    }
}
