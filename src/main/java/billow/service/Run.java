package billow.service;

import billow.device.Device;
import billow.scene.file.SceneFile;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Simulates a scene from start to end, into a folder, on an engine with no screen. */
public final class Run {
    private Run() {}

    /** Tells {@code progress} of each frame, and returns the last. */
    public static FrameStats execute(
            SceneFile source, Job job, Supplier<Device> device, Consumer<FrameStats> progress) {
        Engine.Listener listener = new Engine.Listener() {
            private int told = -1;
            private boolean begun;

            @Override
            public void changed(EngineStatus status) {
                begun |= status.recording()
                        || status.stats().frame() == source.scene().time().frames();
                if (begun && status.stats().frame() != told) {
                    told = status.stats().frame();
                    progress.accept(status.stats());
                }
            }

            @Override
            public void failed(RuntimeException failure) {
                // Whatever fails during a recording fails its future.
            }
        };
        try (LocalEngine engine = new LocalEngine(
                name -> device.get(),
                picture -> {},
                listener,
                job.exports().stream().anyMatch(Export::isRendered))) {
            LocalEngine.await(engine.load(source));
            return LocalEngine.await(engine.record(job));
        }
    }
}
