package billow.service;

import billow.device.DeviceInfo;
import billow.io.Picture;
import billow.output.Job;
import billow.scene.Scene;
import billow.scene.file.SceneFile;
import billow.solver.FrameStats;
import billow.solver.Stroke;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A simulation that runs by itself and takes commands from any thread. No method waits. A command without a future
 * reports its failure to the listener.
 */
public interface Engine extends AutoCloseable {
    /** Called on the engine's thread. */
    interface Listener {
        void changed(EngineStatus status);

        void failed(RuntimeException failure);

        default void remarked(String remark) {}
    }

    /** Moves to another device, taking the fluid along. On failure it stays where it was. */
    CompletableFuture<DeviceInfo> useBackend(String name);

    /** Starts a scene at frame 0. */
    CompletableFuture<?> load(SceneFile source);

    /** Changes the scene as it runs. Of several changes in quick succession, only the last may be applied. */
    void update(Scene scene);

    void setPlaying(boolean playing);

    /** Pauses, and advances one frame. */
    void step();

    void reset();

    /** Seconds of the scene in each second of the clock, at most 1. Slow motion takes smaller steps, not fewer. */
    void setSpeed(double speed);

    void stir(Stroke stroke);

    /** What the screen should be given, or null for nothing. */
    void setViewport(@Nullable Viewport viewport);

    /** The present frame at the scene's own size and quality. */
    CompletableFuture<Picture> screenshot();

    /** Plays from the present frame and writes files. The future gives the last frame, also after {@link #stopRecording}. */
    CompletableFuture<FrameStats> record(Job job);

    /** One that is {@code calledOff} keeps its frames, but gets no movie or flipbook. */
    void stopRecording(boolean calledOff);

    /** Waits until the device is released. */
    @Override
    void close();
}
