package billow.service;

import billow.device.Device;
import billow.device.DeviceInfo;
import billow.error.RunException;
import billow.io.Picture;
import billow.output.Job;
import billow.scene.Scene;
import billow.scene.file.SceneFile;
import billow.solver.FrameStats;
import billow.solver.Stroke;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An engine on this machine: one thread that owns the device, and serves a queue of commands between frames. */
public final class LocalEngine implements Engine {
    private final BlockingQueue<Runnable> commands = new LinkedBlockingQueue<>();
    private final AtomicReference<@Nullable Scene> pendingScene = new AtomicReference<>();
    private final Listener listener;
    private final Controller controller;
    private final Thread thread;
    private boolean closing;
    private boolean stopped;

    /**
     * @param opener opens a back end by name; it is called on the engine's thread
     * @param rendered whether scenes must leave room on the device for pictures
     */
    public LocalEngine(Function<String, Device> opener, Screen screen, Listener listener, boolean rendered) {
        this.listener = listener;
        controller = new Controller(opener, screen, listener::changed, rendered);
        thread = new Thread(this::serve, "billow-engine");
        thread.setDaemon(true);
        thread.start();
    }

    private void serve() {
        try {
            while (!stopped) {
                Runnable command = commands.poll(controller.nanosUntilWork(), TimeUnit.NANOSECONDS);
                // Only those that are already waiting, so that a flood of commands cannot starve the frames.
                for (int waiting = commands.size(); command != null; command = waiting-- > 0 ? commands.poll() : null) {
                    command.run();
                }
                if (!stopped) {
                    attempt(controller::work, listener::failed);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            controller.close();
        }
    }

    private void attempt(Runnable work, Consumer<RuntimeException> onFailure) {
        try {
            work.run();
        } catch (RuntimeException e) {
            controller.recover(e, onFailure);
        } catch (OutOfMemoryError e) {
            controller.recover(RunException.outOfMemory(e), onFailure);
        } catch (LinkageError | AssertionError | StackOverflowError e) {
            controller.recover(new IllegalStateException(e), onFailure);
        }
    }

    private synchronized boolean enqueue(Runnable command) {
        return !closing && commands.add(command);
    }

    private void send(Runnable command) {
        enqueue(() -> attempt(command, listener::failed));
    }

    private <T> CompletableFuture<T> submit(Consumer<CompletableFuture<T>> command) {
        CompletableFuture<T> result = new CompletableFuture<>();
        if (!enqueue(() -> attempt(() -> command.accept(result), result::completeExceptionally))) {
            result.completeExceptionally(new RunException("The simulation has been closed."));
        }
        return result;
    }

    /** Runs a function on the engine's thread, between frames. */
    public <T> CompletableFuture<T> call(Function<Session, T> function) {
        return submit(result -> result.complete(controller.borrow(function)));
    }

    /** The same, for a function that changes nothing and draws nothing. */
    public <T> CompletableFuture<T> peek(Function<Session, T> function) {
        return submit(result -> result.complete(function.apply(controller.session())));
    }

    /** Completes once the listener has heard what the commands so far have led to. */
    public CompletableFuture<?> settled() {
        return submit(result -> {
            controller.report();
            result.complete(this);
        });
    }

    /** As {@link #update}, but never passed over. */
    public CompletableFuture<?> change(Scene scene) {
        return submit(result -> {
            controller.update(scene);
            result.complete(scene);
        });
    }

    @Override
    public CompletableFuture<DeviceInfo> useBackend(String name) {
        return submit(result -> result.complete(controller.useBackend(name)));
    }

    @Override
    public CompletableFuture<?> load(SceneFile source) {
        pendingScene.set(null);
        return submit(result -> {
            controller.load(source);
            result.complete(source);
        });
    }

    @Override
    public void update(Scene scene) {
        pendingScene.set(scene);
        send(() -> {
            if (Objects.equals(pendingScene.get(), scene)) {
                controller.update(scene);
            }
        });
    }

    @Override
    public void setPlaying(boolean playing) {
        send(() -> controller.setPlaying(playing));
    }

    @Override
    public void step() {
        send(controller::step);
    }

    @Override
    public void reset() {
        send(controller::reset);
    }

    @Override
    public void setSpeed(double speed) {
        send(() -> controller.setSpeed(speed));
    }

    @Override
    public void stir(Stroke stroke) {
        send(() -> controller.stir(stroke));
    }

    @Override
    public void setViewport(@Nullable Viewport viewport) {
        send(() -> controller.setViewport(viewport));
    }

    @Override
    public CompletableFuture<Picture> screenshot() {
        return call(Session::picture);
    }

    @Override
    public CompletableFuture<FrameStats> record(Job job) {
        return submit(result -> controller.record(job, result, listener::remarked));
    }

    @Override
    public void stopRecording(boolean calledOff) {
        send(() -> controller.stopRecording(calledOff));
    }

    /** Waits for a future, and throws what the engine threw. */
    public static <T> T await(CompletableFuture<T> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            enqueue(() -> stopped = true);
            closing = true;
        }
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
