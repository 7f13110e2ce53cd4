package billow.service;

import static java.util.Objects.requireNonNull;

import billow.device.Device;
import billow.device.DeviceInfo;
import billow.device.Timing;
import billow.device.backend.Backends;
import billow.error.InputException;
import billow.error.RunException;
import billow.output.Job;
import billow.output.Recorder;
import billow.scene.Scene;
import billow.scene.file.SceneFile;
import billow.solver.FrameStats;
import billow.solver.Stroke;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a {@link LocalEngine} does on its thread: real time, slow motion, pause and recording are all this one loop. */
final class Controller implements AutoCloseable {
    /** Timing each launch slows a GPU down, so only some frames are timed. */
    private static final int PROFILE_EVERY = 5;

    private record Recording(Recorder recorder, CompletableFuture<FrameStats> done) {}

    private final Function<String, Device> opener;
    private final Screen screen;
    private final Presenter presenter;
    private final Consumer<EngineStatus> onChange;
    private final boolean rendered;
    private String backend = Backends.AUTO;
    private @Nullable Device device;
    private @Nullable SceneFile source;
    private @Nullable Session session;
    private @Nullable Recording recording;
    private Map<String, Double> stageMs = Map.of();
    private boolean playing;
    private double speed = 1;
    private long due = System.nanoTime();

    Controller(Function<String, Device> opener, Screen screen, Consumer<EngineStatus> onChange, boolean rendered) {
        this.opener = opener;
        this.screen = screen;
        this.presenter = new Presenter(screen);
        this.onChange = onChange;
        this.rendered = rendered;
    }

    long nanosUntilWork() {
        if (session != null && (recording != null || presenter.hasWork(playing))) {
            return 0;
        }
        return session != null && playing ? due - System.nanoTime() : Long.MAX_VALUE;
    }

    void work() {
        Session current = session;
        if (current == null) {
            return;
        }
        long now = System.nanoTime();
        if (recording != null || (playing && now - due >= 0)) {
            // A late frame is not made up for: a slow machine shows slow motion, not a spiral of longer steps.
            due = Math.max(due + (long) (1e9 / current.scene().time().playbackRate()), now);
            advance(current);
        }
        if (presenter.hasWork(playing) && (!playing || System.nanoTime() - due < 0 || presenter.isAffordable())) {
            presenter.present(current, playing);
        }
        report();
    }

    private void advance(Session current) {
        Simulation simulation = current.simulation();
        Runnable frame = () -> simulation.advanceFrame(recording == null ? speed : 1);
        if (presenter.isProfiled() && simulation.stats().frame() % PROFILE_EVERY == 0) {
            stageMs = Timing.millisecondsByStage(current.device().time(frame));
        } else {
            frame.run();
        }
        presenter.invalidate();
        recordFrame();
    }

    private void recordFrame() {
        if (recording != null && recording.recorder.take()) {
            playing = false;
            report();
            stopRecording(false);
        }
    }

    void report() {
        Session current = session;
        if (current != null) {
            onChange.accept(new EngineStatus(
                    current.device().info(),
                    current.simulation().stats(),
                    playing,
                    recording != null,
                    presenter.hasWork(playing),
                    stageMs,
                    presenter.pictureMs(),
                    current.renderer().legend().orElse(null)));
        }
    }

    DeviceInfo useBackend(String name) {
        stopRecording(false);
        Device next = opener.apply(name);
        Session moved = null;
        try {
            if (source != null) {
                moved = new Session(next, source, rendered);
                if (session != null) {
                    moved.simulation().restore(session.simulation().snapshot());
                }
            }
        } catch (RuntimeException e) {
            next.close();
            throw e;
        }
        releaseDevice();
        backend = name;
        device = next;
        session = moved;
        presenter.forgetCost();
        presenter.invalidate();
        return next.info();
    }

    void load(SceneFile next) {
        if (device == null) {
            device = opener.apply(backend);
        }
        // The old scene keeps running if the new one can be seen to fail.
        MemoryNeed.require(next.scene(), rendered, device.info());
        stopRecording(false);
        closeSession();
        source = next;
        session = new Session(device, next, rendered);
        presenter.forgetCost();
        presenter.invalidate();
    }

    void update(Scene scene) {
        SceneFile next = requireNonNull(source).with(scene);
        if (session == null) {
            source = next;
        } else {
            session.update(scene);
            source = next;
            presenter.invalidate();
        }
    }

    void setPlaying(boolean play) {
        if (play && session == null) {
            reset();
        }
        if (!play) {
            stopRecording(false);
        }
        playing = play;
    }

    void step() {
        setPlaying(false);
        advance(session());
    }

    void reset() {
        if (source != null) {
            load(source);
        }
    }

    void setSpeed(double share) {
        speed = share;
    }

    void stir(Stroke stroke) {
        if (session != null) {
            session.simulation().stir(stroke);
            presenter.invalidate();
        }
    }

    void setViewport(@Nullable Viewport viewport) {
        presenter.setViewport(viewport);
    }

    <T> T borrow(Function<Session, T> function) {
        presenter.invalidate();
        return function.apply(session());
    }

    void record(Job job, CompletableFuture<FrameStats> done, Consumer<String> remarks) {
        stopRecording(false);
        recording = new Recording(Recordings.begin(job, session(), remarks), done);
        presenter.invalidate();
        report();
        recordFrame();
    }

    void stopRecording(boolean calledOff) {
        Recording ending = recording;
        if (ending != null) {
            recording = null;
            try (Recorder recorder = ending.recorder) {
                recorder.finish(calledOff);
            } catch (RuntimeException e) {
                ending.done.completeExceptionally(e);
            }
            report();
            ending.done.complete(session().stats());
        }
    }

    Session session() {
        if (session == null) {
            throw new RunException("No simulation is running. Reset it, or load a scene.");
        }
        return session;
    }

    /** Leaves the engine in a state from which it can go on, and passes the failure to whoever waits for it. */
    void recover(RuntimeException failure, Consumer<RuntimeException> onFailure) {
        Recording ending = failure instanceof InputException
                        && session != null
                        && session.simulation().isSound()
                ? null
                : recording;
        if (ending != null) {
            recording = null;
            try {
                ending.recorder.close();
            } catch (RuntimeException e) {
                if (!e.equals(failure)) {
                    failure.addSuppressed(e);
                }
            }
        }
        playing &= session != null && session.simulation().isSound() && ending == null;
        if (device != null && !device.isWorking()) {
            playing = false;
            releaseDevice();
        } else if (session != null && !session.simulation().isSound()) {
            closeSession();
        }
        if (ending == null || !ending.done.completeExceptionally(failure)) {
            onFailure.accept(failure);
        }
    }

    private void closeSession() {
        if (session != null) {
            session.close();
        }
        session = null;
    }

    private void releaseDevice() {
        closeSession();
        if (device != null) {
            screen.leave(device);
            device.close();
        }
        device = null;
    }

    @Override
    public void close() {
        try {
            stopRecording(true);
        } catch (RuntimeException e) {
            recover(e, failure -> {});
        } finally {
            releaseDevice();
            screen.finish();
        }
    }
}
