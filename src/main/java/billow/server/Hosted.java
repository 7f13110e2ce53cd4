package billow.server;

import static java.util.Objects.requireNonNull;

import billow.device.Device;
import billow.device.backend.Backends;
import billow.error.BillowException;
import billow.error.InputException;
import billow.error.RunException;
import billow.io.AtomicFile;
import billow.output.Checkpoint;
import billow.output.Checkpoints;
import billow.remote.Wire;
import billow.scene.Pixels;
import billow.scene.file.SceneFile;
import billow.scene.file.SceneWriter;
import billow.service.Engine;
import billow.service.EngineStatus;
import billow.service.LocalEngine;
import billow.service.Viewport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One simulation on the server, with a thread, a device and a folder of its own. */
final class Hosted implements Engine.Listener {

    /** Of its time that a simulation which is behind the clock gives to the stream, unless a client asks for more. */
    private static final double SHARE = 0.1;

    private static final String SAVED = "simulation.json";

    /** What brings it back after a restart, with its checkpoint. */
    record Saved(String name, String scene, String backend, boolean playing) {}

    final String id;
    final Path folder;
    final Uploads uploads;
    final LocalEngine engine;
    final Audience audience = new Audience(this::info);
    private final Budget budget;
    private volatile @Nullable SceneFile source;
    private volatile String backend = Backends.AUTO;
    private volatile List<String> fields = List.of();
    private volatile @Nullable EngineStatus status;
    private volatile @Nullable String error;

    Hosted(String id, Path folder, Server.Settings settings, Budget budget) {
        this.id = id;
        this.folder = folder;
        this.budget = budget;
        uploads = new Uploads(folder.resolve("uploads"), settings.maxUploadBytes());
        engine = new LocalEngine(
                name -> {
                    Device device =
                            Backends.open(name.equals(Backends.AUTO) ? settings.backend() : name, settings.threads());
                    device.setBudget(bytes -> budget.grow(id, bytes));
                    return device;
                },
                audience::show,
                this,
                true);
    }

    /** Paused, at frame 0. */
    synchronized void load(SceneFile next) {
        withinBudget(next, () -> LocalEngine.await(engine.load(next)));
    }

    /** The fluid carries on if it can. */
    synchronized void change(String toml, List<String> overrides) {
        SceneFile next = uploads.read(toml, source().name(), overrides);
        withinBudget(next, () -> LocalEngine.await(engine.change(next.scene())));
    }

    synchronized void set(List<String> assignments) {
        change(sceneText(), assignments);
    }

    private void withinBudget(SceneFile next, Runnable apply) {
        long before = budget.reserve(id, next);
        try {
            apply.run();
        } catch (RuntimeException e) {
            budget.set(id, before);
            throw e;
        }
        source = next;
        error = null;
        engine.peek(session -> session.simulation().fieldNames())
                .thenAccept(names -> fields = names)
                .exceptionally(stopped -> null)
                .join();
        save();
    }

    synchronized void useBackend(String name) {
        LocalEngine.await(engine.useBackend(name));
        backend = name;
    }

    /** Gives the engine a command, and returns the state after it. */
    Wire.Info command(Consumer<LocalEngine> command) {
        error = null;
        command.accept(engine);
        LocalEngine.await(engine.settled());
        requireRunning();
        return info();
    }

    /** For a simulation that has not failed. */
    <T> T ask(CompletableFuture<T> question) {
        try {
            return LocalEngine.await(question);
        } catch (RunException e) {
            requireRunning();
            throw e;
        }
    }

    private void requireRunning() {
        String reason = error;
        if (reason != null) {
            throw new Refusal(Refusal.FAILED, reason);
        }
    }

    void watch(Wire.Wish wish) {
        double share = Objects.requireNonNullElse(wish.share(), SHARE);
        if (!(share >= 0.001 && share <= 1)) {
            throw new InputException("A stream's share must be from 0.001 to 1.");
        }
        engine.setViewport(
                new Viewport(pictureSize(wish.width(), wish.height()), wish.moving(), wish.profiled(), share));
    }

    /** A side of 0 is the scene's own. */
    Pixels pictureSize(int width, int height) {
        Pixels own = source().scene().render().size();
        if (Math.min(width, height) < 0 || Math.max(width, height) > Wire.MAX_PICTURE_SIDE) {
            throw new InputException("A picture's width and height must be from 1 to " + Wire.MAX_PICTURE_SIDE + ".");
        }
        return new Pixels(width == 0 ? own.width() : width, height == 0 ? own.height() : height);
    }

    SceneFile source() {
        return requireNonNull(source);
    }

    String sceneText() {
        return SceneWriter.write(source().scene(), uploads.folder());
    }

    Checkpoint checkpoint() {
        return ask(engine.peek(
                session -> Checkpoint.of(session.scene(), uploads.folder(), List.of(), session.snapshot())));
    }

    Wire.Info info() {
        EngineStatus now = status;
        return new Wire.Info(
                id,
                source().name(),
                source().scene().domain().describeCells(),
                now == null ? 0 : now.stats().frame(),
                now != null && now.playing() && error == null,
                fields,
                error,
                now);
    }

    private void save() {
        AtomicFile.createFolder(folder);
        AtomicFile.write(
                folder.resolve(SAVED), Wire.write(new Saved(source().name(), sceneText(), backend, info().playing())));
    }

    /** Leaves in its folder all that {@link #revive} needs. */
    void suspend() {
        save();
        engine.setPlaying(false);
        if (error == null) {
            new Checkpoints(folder).add(checkpoint());
        }
    }

    void revive(Consumer<String> remarks) throws IOException {
        Saved saved = Wire.read(Files.readString(folder.resolve(SAVED)), Saved.class);
        useBackend(saved.backend);
        load(uploads.read(saved.scene, saved.name, List.of()));
        new Checkpoints(folder)
                .newestSound(remarks)
                .filter(checkpoint -> uploads.read(checkpoint.scene(), saved.name, List.of())
                        .scene()
                        .startsLike(source().scene()))
                .ifPresent(checkpoint -> ask(engine.call(session -> {
                    session.simulation().restore(checkpoint.snapshot());
                    return session;
                })));
        command(running -> running.setPlaying(saved.playing));
    }

    @Override
    public void changed(EngineStatus latest) {
        status = latest;
        audience.announce();
    }

    @Override
    public void failed(RuntimeException failure) {
        error = uploads.relative(BillowException.explain(failure));
        audience.announce();
    }

    void close() {
        engine.close();
        audience.close();
        budget.set(id, 0);
    }
}
