package billow.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import billow.device.DeviceInfo;
import billow.device.backend.Backends;
import billow.error.RunException;
import billow.error.Wording;
import billow.io.Picture;
import billow.output.Job;
import billow.output.OutputFolder;
import billow.output.Recorder;
import billow.scene.Pixels;
import billow.scene.Scene;
import billow.scene.file.SceneFile;
import billow.scene.file.SceneReader;
import billow.service.Engine;
import billow.service.EngineStatus;
import billow.service.Screen;
import billow.service.Viewport;
import billow.solver.FrameStats;
import billow.solver.Stroke;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An engine on a server. It deletes at the end a simulation that it has created, and leaves one that it has joined. */
public final class RemoteEngine implements Engine {
    private final Connection connection;
    private final Screen screen;
    private final Listener listener;
    private final SceneUpload upload = new SceneUpload();
    /** Commands leave in order from this thread. */
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "billow-remote"));

    private final AtomicReference<@Nullable Scene> pendingScene = new AtomicReference<>();
    private final BlockingQueue<Wire.Push> pendingPushes = new ArrayBlockingQueue<>(256);
    private final AtomicReference<@Nullable String> lastError = new AtomicReference<>();
    private String backend = Backends.AUTO;
    private @Nullable String id;
    private @Nullable SceneFile source;
    private volatile @Nullable Feed feed;
    private volatile Wire.@Nullable Wish wish;
    private volatile @Nullable Recording recording;

    private record Recording(Recorder recorder, CompletableFuture<FrameStats> done) {}

    public RemoteEngine(Connection connection, Screen screen, Listener listener) {
        this.connection = connection;
        this.screen = screen;
        this.listener = listener;
        id = connection.simulation().orElse(null);
    }

    /** That of the simulation which the connection's address names. */
    public static Optional<SceneFile> sceneOf(Connection connection, List<String> overrides) {
        return connection
                .simulation()
                .map(known -> "/simulations/" + known)
                .map(path -> SceneReader.parse(
                        new String(connection.fetch(path + "/scene"), UTF_8),
                        connection.get(path, Wire.Info.class).name().replaceAll("[^\\w .-]", "_"),
                        SceneUpload.ON_SERVER,
                        true,
                        overrides));
    }

    private String path() {
        if (id == null) {
            throw new RunException("No simulation is running. Load a scene.");
        }
        return "/simulations/" + id;
    }

    private synchronized <T> CompletableFuture<T> submit(Supplier<T> command) {
        return thread.isShutdown()
                ? CompletableFuture.failedFuture(new RunException("The simulation has been closed."))
                : CompletableFuture.supplyAsync(command, thread);
    }

    private synchronized void send(Runnable command) {
        if (!thread.isShutdown()) {
            thread.execute(() -> {
                try {
                    command.run();
                } catch (RuntimeException e) {
                    listener.failed(e);
                }
            });
        }
    }

    private void post(String command) {
        send(() -> {
            if (id != null) {
                hear(connection.tell("POST", path() + command, ""));
            }
        });
    }

    private void hear(Wire.Info info) {
        EngineStatus now = info.status();
        if (now != null) {
            listener.changed(new EngineStatus(
                    now.device(),
                    now.stats(),
                    info.playing(),
                    recording != null,
                    now.refining(),
                    now.stageMs(),
                    now.pictureMs(),
                    now.legend()));
        }
        String error = info.error();
        if (!Objects.equals(lastError.getAndSet(error), error) && error != null) {
            listener.failed(new RunException(error));
        }
    }

    @Override
    public CompletableFuture<DeviceInfo> useBackend(String name) {
        return submit(() -> {
            DeviceInfo device = id == null || name.equals(Backends.AUTO)
                    ? connection.get("/health", Wire.Health.class).device()
                    : requireNonNull(connection
                                    .tell("POST", path() + "/backend?name=" + Connection.escape(name), "")
                                    .status())
                            .device();
            backend = name;
            return device;
        });
    }

    @Override
    public CompletableFuture<?> load(SceneFile next) {
        pendingScene.set(null);
        return submit(() -> {
            finishRecording(false);
            if (id != null && source == null) {
                change(next);
            } else {
                SceneUpload.Parcel parcel = upload.pack(next.scene());
                String query = "?name=" + Connection.escape(next.name())
                        + (id == null ? "&backend=" + Connection.escape(backend) : "");
                byte[] answer = connection.send(
                        id == null ? "POST" : "PUT",
                        (id == null ? "/simulations" : path()) + query,
                        SceneUpload.formType(),
                        SceneUpload.form(parcel));
                id = Wire.read(new String(answer, UTF_8), Wire.Info.class).id();
                upload.delivered(parcel);
                source = next;
            }
            if (feed == null) {
                Feed opened = new Feed(connection, requireNonNull(id), this::hear, screen, listener::remarked);
                feed = opened;
                Optional.ofNullable(wish).ifPresent(opened::want);
            }
            return next;
        });
    }

    private void change(SceneFile next) {
        SceneUpload.Parcel parcel = upload.pack(next.scene());
        parcel.files()
                .forEach((name, file) -> connection.send(
                        "PUT",
                        path() + "/files/" + Connection.escape(name).replace("%2F", "/"),
                        "application/octet-stream",
                        SceneUpload.content(file)));
        upload.delivered(parcel);
        connection.tell("PUT", path() + "/scene", parcel.toml());
        source = next;
    }

    @Override
    public void update(Scene scene) {
        pendingScene.set(scene);
        send(() -> {
            if (source != null && Objects.equals(pendingScene.get(), scene)) {
                change(source.with(scene));
            }
        });
    }

    @Override
    public void setPlaying(boolean playing) {
        stopRecording(false);
        post(playing ? "/play" : "/pause");
    }

    @Override
    public void step() {
        stopRecording(false);
        post("/step");
    }

    @Override
    public void reset() {
        stopRecording(false);
        post("/reset");
    }

    @Override
    public void setSpeed(double speed) {
        post("/speed?share=" + Wording.format("%.4f", speed));
    }

    /** Those that pile up during one request leave together in the next. */
    @Override
    public void stir(Stroke stroke) {
        if (pendingPushes.offer(Wire.Push.of(stroke))) {
            send(() -> {
                List<Wire.Push> pushes = new ArrayList<>();
                if (pendingPushes.drainTo(pushes) > 0 && id != null) {
                    connection.tell("POST", path() + "/push", Wire.write(pushes));
                }
            });
        }
    }

    @Override
    public void setViewport(@Nullable Viewport viewport) {
        if (viewport != null) {
            Pixels size = viewport.size();
            double shrink = Math.max(1, Math.max(size.width(), size.height()) / (double) Wire.MAX_PICTURE_SIDE);
            Wire.Wish wanted = new Wire.Wish(
                    (int) (size.width() / shrink),
                    (int) (size.height() / shrink),
                    viewport.moving(),
                    viewport.profiled(),
                    viewport.share());
            wish = wanted;
            Optional.ofNullable(feed).ifPresent(open -> open.want(wanted));
        }
    }

    private RemoteFrames frames() {
        return new RemoteFrames(connection, path(), requireNonNull(source));
    }

    @Override
    public CompletableFuture<Picture> screenshot() {
        return submit(() -> frames().picture());
    }

    /** The files are written on this machine. */
    @Override
    public CompletableFuture<FrameStats> record(Job job) {
        return submit(() -> {
                    finishRecording(false);
                    connection.tell("POST", path() + "/pause", "");
                    RemoteFrames frames = frames();
                    job.check(frames.source().scene());
                    OutputFolder output = OutputFolder.lock(job.folder());
                    try {
                        output.claim(frames.source().scene(), job.start());
                    } catch (RuntimeException e) {
                        output.close();
                        throw e;
                    }
                    Recording begun =
                            new Recording(new Recorder(job, frames, output, List.of()), new CompletableFuture<>());
                    recording = begun;
                    recordFrame(begun, false);
                    return begun;
                })
                .thenCompose(begun -> begun.done);
    }

    /** One frame for each turn of the queue, so that other commands get theirs. */
    private void recordFrame(Recording begun, boolean stepFirst) {
        if (!begun.equals(recording)) {
            return;
        }
        try {
            if (stepFirst) {
                hear(connection.tell("POST", path() + "/step", ""));
            }
            if (begun.recorder.take()) {
                finishRecording(false);
            } else {
                send(() -> recordFrame(begun, true));
            }
        } catch (RuntimeException e) {
            begun.done.completeExceptionally(e);
            finishRecording(true);
        }
    }

    private void finishRecording(boolean calledOff) {
        Recording ending = recording;
        if (ending != null) {
            recording = null;
            try {
                try (Recorder recorder = ending.recorder) {
                    recorder.finish(calledOff);
                }
                Wire.Info info = connection.get(path(), Wire.Info.class);
                hear(info);
                ending.done.complete(requireNonNull(info.status()).stats());
            } catch (RuntimeException e) {
                ending.done.completeExceptionally(e);
            }
        }
    }

    @Override
    public void stopRecording(boolean calledOff) {
        send(() -> finishRecording(calledOff));
    }

    @Override
    public void close() {
        connection.stopWaiting();
        CompletableFuture<?> done = submit(() -> {
            finishRecording(true);
            Optional.ofNullable(feed).ifPresent(Feed::close);
            return id == null || connection.simulation().isPresent()
                    ? this
                    : connection.send("DELETE", path(), "text/plain", BodyPublishers.noBody());
        });
        synchronized (this) {
            thread.shutdown();
        }
        // A server that has gone keeps the simulation, and no window is left to say so in.
        done.exceptionally(unreachable -> null).join();
    }
}
