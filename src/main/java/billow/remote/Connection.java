package billow.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import billow.error.InputException;
import billow.error.RunException;
import billow.error.Wording;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Requests to one server. Its refusals come as the exceptions that a local engine would throw. */
public final class Connection {
    /** How long a request waits for a server that has answered before, and may be restarting. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final Pattern ADDRESS =
            Pattern.compile("(https?://[^/?#\\s]+[^?#\\s]*?)(?:/v1/simulations/([0-9a-f]+))?/?");

    private final String base;
    private final @Nullable String simulation;
    private final String token;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private volatile boolean patient;

    /** {@code url} is the server's, or that of one of its simulations. */
    public Connection(String url, String token) {
        Matcher parts = ADDRESS.matcher(url.contains("://") ? url : "http://" + url);
        if (!parts.matches() || !hasHost(parts.group(1))) {
            throw new InputException(Wording.quote(url) + " is not a server's address. Write it as http://HOST:7878.");
        }
        base = parts.group(1);
        simulation = parts.group(2);
        this.token = token;
    }

    private static boolean hasHost(String url) {
        try {
            return new URI(url).getHost() != null && new URI(url).getPort() <= 65_535;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    /** The one that the address names. */
    public Optional<String> simulation() {
        return Optional.ofNullable(simulation);
    }

    public <T> T get(String path, Class<T> type) {
        return Wire.read(new String(fetch(path), UTF_8), type);
    }

    public byte[] fetch(String path) {
        return send("GET", path, "text/plain", BodyPublishers.noBody());
    }

    /** For a route that answers with the simulation's state. */
    public Wire.Info tell(String method, String path, String body) {
        return Wire.read(
                new String(send(method, path, "text/plain", BodyPublishers.ofString(body)), UTF_8), Wire.Info.class);
    }

    public byte[] send(String method, String path, String type, BodyPublisher body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(base + "/v1" + path))
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", type)
                .method(method, body)
                .build();
        for (long end = System.nanoTime() + PATIENCE.toNanos(); ; LockSupport.parkNanos(200_000_000)) {
            try {
                HttpResponse<byte[]> response = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
                patient = true;
                return bodyOf(response);
            } catch (IOException e) {
                // Only a request that never left is sure not to have been carried out.
                if (!patient || !(e instanceof ConnectException) || System.nanoTime() - end > 0) {
                    throw new RunException(
                            "Cannot reach " + base + " (" + Wording.reason(e)
                                    + "). Check that 'billow serve' runs there.",
                            e);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new RunException("The request to " + base + " was called off.", e);
            }
        }
    }

    private byte[] bodyOf(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        if (status < 300) {
            return response.body();
        }
        String text = new String(response.body(), UTF_8);
        String message = text.startsWith("{\"error\"")
                ? Wire.read(text, Wire.Failure.class).error()
                : base + " answered with the status " + status + ". Check that it is a Billow server.";
        throw status == 401
                ? new InputException(base + " refused the token. Give the server's in --token-file or BILLOW_TOKEN.")
                : status == 400 || status == 404 || status == 413
                        ? new InputException(message)
                        : new RunException(message);
    }

    /** From now on a request is tried only once. */
    void stopWaiting() {
        patient = false;
    }

    public CompletableFuture<WebSocket> stream(String id, WebSocket.Listener listener) {
        return client.newWebSocketBuilder()
                .header("Authorization", "Bearer " + token)
                .connectTimeout(Duration.ofSeconds(10))
                .buildAsync(
                        URI.create(base.replaceFirst("http", "ws") + "/v1/simulations/" + id + "/stream"), listener);
    }

    static String escape(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
