package billow.testing;

import static org.assertj.core.api.Assertions.assertThat;

import billow.remote.Connection;
import billow.server.Server;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A real server on loopback, and a client of it. */
public final class Service implements AutoCloseable {
    public static final String TOKEN = "test-token";
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    public final Server server;
    public final URI address;

    /** For three simulations, uploads of 1 MB, and 400 MB of device memory. */
    public Service(Path state, int port) {
        server = Server.start(
                new Server.Settings("127.0.0.1", port, TOKEN, state, "cpu", 2, 3, 1_000_000, 400_000_000L),
                Devices.get("cpu").info(),
                remark -> {});
        address = server.address();
    }

    public Connection connection() {
        return new Connection(address.toString(), TOKEN);
    }

    /** Headers come as names and values in turn, and are all that is sent. */
    public HttpResponse<String> raw(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(path))
                .version(HttpClient.Version.HTTP_1_1)
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        return CLIENT.sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    public HttpResponse<String> send(String method, String path, String body) {
        return raw(method, path, body, "Authorization", "Bearer " + TOKEN);
    }

    /** Returns its path below /v1. */
    public String create(String query, String toml) {
        return "/simulations/"
                + connection().tell("POST", "/simulations?" + query, toml).id();
    }

    public static void until(String what, BooleanSupplier condition) {
        for (long end = System.nanoTime() + 60_000_000_000L;
                !condition.getAsBoolean();
                LockSupport.parkNanos(20_000_000)) {
            assertThat(System.nanoTime() - end).as("waiting for %s", what).isNegative();
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
