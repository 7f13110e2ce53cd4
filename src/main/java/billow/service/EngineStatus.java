package billow.service;

import billow.device.DeviceInfo;
import billow.render.Legend;
import billow.solver.FrameStats;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An engine's state after a frame or a command.
 *
 * @param refining the screen is yet to get its finest picture of this state
 * @param stageMs of a recent frame, by the kernels' file; empty unless the viewport is profiled
 * @param pictureMs the wall time of the last picture for the screen
 */
public record EngineStatus(
        DeviceInfo device,
        FrameStats stats,
        boolean playing,
        boolean recording,
        boolean refining,
        Map<String, Double> stageMs,
        double pictureMs,
        @Nullable Legend legend) {}
