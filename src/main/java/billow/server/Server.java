package billow.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import billow.device.DeviceInfo;
import billow.device.Host;
import billow.error.BillowException;
import billow.error.DeviceException;
import billow.error.InputException;
import billow.error.RunException;
import billow.io.AtomicFile;
import billow.io.FolderLock;
import billow.remote.Wire;
import billow.scene.file.SceneReader;
import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Simulations behind HTTP and WebSocket. Every request needs the token. */
public final class Server implements AutoCloseable {
    /** The attribute of a request that holds the uploads which it concerns. */
    static final String UPLOADS = "billow.uploads";

    /**
     * How to serve.
     *
     * @param token null to take the one in the state folder, which is generated if there is none
     * @param state where the simulations' uploads and checkpoints lie
     * @param maxMemoryBytes null for all that the device has
     */
    public record Settings(
            String host,
            int port,
            @Nullable String token,
            Path state,
            String backend,
            int threads,
            int maxSimulations,
            long maxUploadBytes,
            @Nullable Long maxMemoryBytes) {}

    private final Settings settings;

    private final FolderLock lock;
    private final Registry registry;
    private final String token;
    private final Javalin app;

    private Server(Settings settings, DeviceInfo device, FolderLock lock, Consumer<String> remarks) {
        this.settings = settings;

        this.lock = lock;
        token = Objects.requireNonNullElseGet(settings.token, () -> generatedToken(settings.state.resolve("token")));
        registry = new Registry(
                settings,
                Math.min(device.memoryBytes(), Objects.requireNonNullElse(settings.maxMemoryBytes, Long.MAX_VALUE)),
                remarks);
        app = Javalin.create(config -> {
            config.showJavalinBanner = false;
            config.startupWatcherEnabled = false;
            config.http.disableCompression();
            config.jetty.modifyWebSocketServletFactory(sockets -> sockets.setIdleTimeout(Duration.ofMinutes(10)));
        });
        app.before(this::admit);
        app.wsBeforeUpgrade(this::admit);
        app.get(
                "/v1/health",
                request -> answer(
                        request,
                        new Wire.Health(
                                "ok",
                                Host.billowVersion(),
                                device,
                                registry.all().size())));
        app.get(
                "/v1/metrics",
                request -> request.contentType("text/plain; version=0.0.4").result(metrics()));
        app.get(
                "/v1/openapi.json",
                request -> request.contentType("application/json")
                        .result(requireNonNull(Server.class.getResourceAsStream("openapi.json"))));
        new SimulationRoutes(registry).addTo(app);
        app.exception(Exception.class, Server::refuse);
        app.exception(HttpResponseException.class, Server::refuse);
    }

    /** Brings back the simulations in the state folder, and then listens. */
    public static Server start(Settings settings, DeviceInfo device, Consumer<String> remarks) {
        FolderLock lock = FolderLock.take(settings.state);
        Server server = null;
        try {
            server = new Server(settings, device, lock, remarks);
            server.registry.revive();
            server.app.start(settings.host, settings.port);
            return server;
        } catch (RuntimeException e) {
            Optional.ofNullable(server).ifPresent(Server::close);
            lock.close();
            throw e instanceof JavalinException
                    ? new RunException(
                            "Cannot listen on " + settings.host + ", port " + settings.port
                                    + ". Choose another --port or --host.",
                            e)
                    : e;
        }
    }

    /** It is kept, so that clients can come back after a restart. A temporary file is made readable by its owner alone. */
    private static String generatedToken(Path file) {
        try {
            if (!Files.exists(file)) {
                Path secret = Files.createTempFile(file.resolveSibling(""), ".token", AtomicFile.PARTIAL);
                Files.move(Files.writeString(secret, randomHex(24) + "\n"), file, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(file, e);
        }
        return Wire.readToken(file);
    }

    static String randomHex(int count) {
        byte[] bytes = new byte[count];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    private void admit(Context request) {
        String[] given =
                Objects.requireNonNullElse(request.header("Authorization"), "").split(" +", 2);
        if (given.length < 2
                || !given[0].equalsIgnoreCase("Bearer")
                || !MessageDigest.isEqual(given[1].getBytes(UTF_8), token.getBytes(UTF_8))) {
            request.header("WWW-Authenticate", "Bearer");
            throw new Refusal(
                    Refusal.UNAUTHORISED,
                    "The token is missing or wrong. Send the server's as 'Authorization: Bearer TOKEN'.");
        }
        Uploads.requireRoom(
                request.req().getContentLengthLong(),
                settings.maxUploadBytes + SceneReader.MAX_BYTES,
                settings.maxUploadBytes);
    }

    static void answer(Context request, Object value) {
        request.contentType("application/json").result(Wire.write(value).getBytes(UTF_8));
    }

    private static void refuse(Exception failure, Context request) {
        int status = failure instanceof Refusal refusal
                ? refusal.status
                : failure instanceof HttpResponseException own
                        ? own.getStatus()
                        : failure instanceof InputException
                                ? 400
                                : failure instanceof DeviceException
                                        ? 503
                                        : failure instanceof RunException ? Refusal.FAILED : 500;
        String message = failure instanceof Refusal || failure instanceof HttpResponseException
                ? String.valueOf(failure.getMessage())
                : BillowException.explain(failure);
        Uploads uploads = request.attribute(UPLOADS);
        answer(request.status(status), new Wire.Failure(uploads == null ? message : uploads.relative(message)));
    }

    /** In Prometheus's text format. */
    private String metrics() {
        Runtime java = Runtime.getRuntime();
        StringBuilder text =
                new StringBuilder("billow_simulations " + registry.all().size()
                        + "\nbillow_device_bytes " + registry.budget.total()
                        + "\nbillow_device_limit_bytes " + registry.budget.limit()
                        + "\nbillow_heap_bytes " + (java.totalMemory() - java.freeMemory()) + "\n");
        Map<String, Function<Hosted, Number>> gauges = new TreeMap<>(Map.of(
                "frame", hosted -> hosted.info().frame(),
                "failed", hosted -> hosted.info().error() == null ? 0 : 1,
                "step_seconds",
                        hosted -> Optional.ofNullable(hosted.info().status())
                                .map(status -> status.stats().stepMs() / 1e3)
                                .orElse(0.0),
                "clients", hosted -> hosted.audience.size(),
                "pictures_sent_total", hosted -> hosted.audience.picturesSent()));
        gauges.forEach((name, gauge) -> registry.all()
                .forEach(hosted -> text.append(
                        "billow_" + name + "{simulation=\"" + hosted.id + "\"} " + gauge.apply(hosted) + "\n")));
        return text.toString();
    }

    public URI address() {
        return URI.create("http://" + (settings.host.contains(":") ? "[" + settings.host + "]" : settings.host) + ":"
                + app.port());
    }

    public String token() {
        return token;
    }

    /** Stops listening, and checkpoints every simulation. */
    @Override
    public void close() {
        try (lock;
                registry) {
            app.stop();
        }
    }
}
