package billow.cli;

import billow.device.Device;
import billow.device.DeviceInfo;
import billow.remote.Wire;
import billow.server.Server;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Simulate for other machines, over HTTP and WebSocket. Every request needs the token.",
        footer = {"  billow serve", "  billow serve --host 0.0.0.0 --port 7878 --token-file token.txt --backend cuda"})
final class ServeCommand extends Subcommand {
    @Option(names = "--port", paramLabel = "N", description = "0 takes any that is free. Default: 7878.")
    private int port = 7878;

    @Option(
            names = "--host",
            paramLabel = "H",
            description = "The address to listen on. Default: 127.0.0.1, this machine alone.")
    private String host = "127.0.0.1";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds the token. Default: one is generated, and kept in the state folder.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "Where uploads and checkpoints lie. Default: out/server.")
    private Path state = Path.of("out", "server");

    @Option(names = "--max-simulations", paramLabel = "N", description = "Default: 8.")
    private int maxSimulations = 8;

    @Option(
            names = "--max-upload",
            paramLabel = "MB",
            description = "For all the files of one simulation. Default: 256.")
    private int maxUpload = 256;

    @Option(
            names = "--max-memory",
            paramLabel = "MB",
            description = "Device memory for all simulations. Default: all there is.")
    private @Nullable Integer maxMemory;

    @Mixin
    private DeviceOptions devices = new DeviceOptions();

    @Override
    public Integer call() {
        Server.Settings settings = new Server.Settings(
                host,
                inRange("--port", port, 0, 65_535),
                tokenFile == null ? null : Wire.readToken(tokenFile),
                state.toAbsolutePath().normalize(),
                devices.backend(),
                devices.threads(),
                inRange("--max-simulations", maxSimulations, 1, 1000),
                1_000_000L * inRange("--max-upload", maxUpload, 1, 100_000),
                maxMemory == null ? null : 1_000_000L * inRange("--max-memory", maxMemory, 1, 10_000_000));
        DeviceInfo info;
        try (Device device = devices.open(err())) {
            info = device.info();
        }
        Server server = Server.start(settings, info, remark -> err().println("billow: " + remark));
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        out().println("Listening on " + server.address());
        if (tokenFile == null) {
            out().println("Token: " + server.token() + " (kept in " + state.resolve("token") + ")");
        }
        return new CompletableFuture<Integer>().join();
    }
}
