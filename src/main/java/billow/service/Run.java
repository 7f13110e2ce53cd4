package billow.service;

import billow.device.Device;
import billow.error.BillowException;
import billow.output.Job;
import billow.scene.file.SceneFile;
import billow.solver.FrameStats;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Simulates a scene from start to end, into a folder, on an engine with no screen. */
public final class Run {
    private Run() {}

    /** Tells {@code progress} of each frame, and returns the last. Ctrl-C and SIGTERM end it with a checkpoint. */
    public static FrameStats execute(
            SceneFile source,
            Job job,
            Supplier<Device> device,
            Consumer<FrameStats> progress,
            Consumer<String> remarks) {
        job.check(source.scene());
        Engine.Listener listener = new Engine.Listener() {
            private int told = -1;

            @Override
            public void changed(EngineStatus status) {
                if (status.recording() && status.stats().frame() != told) {
                    told = status.stats().frame();
                    progress.accept(status.stats());
                }
            }

            @Override
            public void failed(RuntimeException failure) {
                // Whatever fails during a recording fails its future.
            }

            @Override
            public void remarked(String remark) {
                remarks.accept(remark);
            }
        };
        try (LocalEngine engine = new LocalEngine(name -> device.get(), picture -> {}, listener, job.isRendered())) {
            LocalEngine.await(engine.load(source));
            CompletableFuture<FrameStats> done = engine.record(job);
            Thread hook = new Thread(() -> {
                engine.stopRecording(true);
                remarks.accept(done.handle((last, failure) -> failure != null
                                ? BillowException.explain(failure)
                                : "stopped at frame " + last.frame() + ", with a checkpoint. Add --resume to go on.")
                        .join());
            });
            Runtime.getRuntime().addShutdownHook(hook);
            try {
                return LocalEngine.await(done);
            } finally {
                removeOrWait(hook);
            }
        }
    }

    /** Once the process is ending, this thread must not go on to report success. */
    private static void removeOrWait(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            new CompletableFuture<>().join();
        }
    }
}
