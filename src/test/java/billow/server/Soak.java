package billow.server;

import billow.error.Wording;
import billow.remote.Connection;
import billow.remote.Wire;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code scripts/soak} runs. Its arguments are a server's address, its token's file, its process's number, and the seconds. */
public final class Soak {
    private Soak() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Connection client = new Connection(arguments[0], Wire.readToken(Path.of(arguments[1])));
        streamingCost(client);
        List<String> paths = Stream.of("smoke", "fire", "dam-break", "paint")
                .map(scene -> create(client, scene, 48))
                .toList();
        List<Watcher> watchers = IntStream.range(0, 8)
                .mapToObj(i -> new Watcher(client, paths.get(i / 2), i == 0))
                .toList();
        watchers.forEach(watcher -> watcher.socket
                .sendText("{\"width\": 640, \"height\": 360, \"share\": 1}", true)
                .join());
        for (int tenth = 1; tenth <= 10; tenth++) {
            Thread.sleep(100L * Integer.parseInt(arguments[3]));
            String resident = Files.readAllLines(Path.of("/proc", arguments[2], "status")).stream()
                    .filter(line -> line.startsWith("VmRSS"))
                    .findFirst()
                    .orElseThrow();
            System.out.println(resident.replaceAll("\\s+", " ") + "; pictures "
                    + watchers.stream().map(watcher -> watcher.pictures).toList());
        }
        long errors =
                watchers.stream().mapToInt(watcher -> watcher.errors.get()).sum()
                        + paths.stream()
                                .filter(path ->
                                        client.get(path, Wire.Info.class).error() != null)
                                .count();
        System.out.println("Errors: " + errors);
        System.exit(errors == 0 ? 0 : 1);
    }

    private static String create(Connection client, String scene, int resolution) {
        String path = "/simulations/"
                + client.tell(
                                "POST",
                                "/simulations?scene=" + scene + "&set=time.substeps=1&set=domain.resolution="
                                        + resolution,
                                "")
                        .id();
        client.tell("POST", path + "/play", "");
        return path;
    }

    /** Of a simulation that is too large to keep up with the clock, with and without a client in turn. */
    private static void streamingCost(Connection client) throws InterruptedException {
        String path = create(client, "smoke", 160);
        Thread.sleep(10_000);
        double[] frames = new double[2];
        for (int turn = 0; turn < 8; turn++) {
            Watcher watcher = turn % 2 == 1 ? new Watcher(client, path, false) : null;
            int first = client.get(path, Wire.Info.class).frame();
            Thread.sleep(5000);
            frames[turn % 2] += client.get(path, Wire.Info.class).frame() - first;
            Optional.ofNullable(watcher).ifPresent(open -> open.socket.abort());
        }
        System.out.println(
                "Streaming adds " + Wording.number(100 * (frames[0] / frames[1] - 1), 2) + "% to the frame time.");
        client.send("DELETE", path, "text/plain", HttpRequest.BodyPublishers.noBody());
    }
}
