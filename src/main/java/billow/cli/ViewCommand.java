package billow.cli;

import billow.error.InputException;
import billow.remote.Connection;
import billow.remote.RemoteEngine;
import billow.remote.Wire;
import billow.scene.file.SceneFile;
import billow.service.LocalEngine;
import billow.viewer.Viewer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "view",
        description = "Open the viewer. This is also what no arguments do.",
        footer = {
            "  billow view",
            "  billow view mine.toml --backend cuda",
            "  billow view fire --connect http://localhost:7878 --token-file token.txt"
        })
final class ViewCommand extends Subcommand {
    @Parameters(
            paramLabel = "SCENE",
            arity = "0..1",
            description = "A TOML file, or the name of a built-in scene. Default: smoke.")
    private @Nullable String scene;

    @Option(
            names = "--connect",
            paramLabel = "URL",
            description = "Simulate on a 'billow serve'. With /v1/simulations/ID at its end, join one that is there.")
    private @Nullable String url;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds that server's token. Default: BILLOW_TOKEN holds it.")
    private @Nullable Path tokenFile;

    @Mixin
    private SetOption set = new SetOption();

    @Mixin
    private DeviceOptions devices = new DeviceOptions();

    @Override
    public Integer call() {
        boolean ownResolution = set.assignments().stream()
                .anyMatch(assignment -> assignment.toLowerCase(Locale.ROOT).contains("resolution"));
        Supplier<SceneFile> named = () -> read(Objects.requireNonNullElse(scene, "smoke"), set.assignments());
        Viewer.Options options =
                new Viewer.Options(named, ownResolution, devices.backend(), Viewer.local(devices.threads()));
        if (url != null) {
            Connection connection = new Connection(url, token());
            connection.get("/health", Wire.Health.class);
            Optional<SceneFile> joined = RemoteEngine.sceneOf(connection, set.assignments());
            if (joined.isPresent() && scene != null) {
                throw new InputException(
                        "That simulation has a scene of its own. Leave out SCENE, or give only the server's address.");
            }
            options = new Viewer.Options(
                    () -> joined.orElseGet(named),
                    ownResolution || joined.isPresent(),
                    devices.backend(),
                    (display, listener) -> new RemoteEngine(connection, display, listener));
        }
        LocalEngine.await(Viewer.open(options).closed());
        return 0;
    }

    private String token() {
        String token = tokenFile != null
                ? Wire.readToken(tokenFile)
                : System.getenv().getOrDefault("BILLOW_TOKEN", "").strip();
        if (!token.matches("[!-~]+")) {
            throw new InputException("--connect needs the server's token. Give it in --token-file or BILLOW_TOKEN.");
        }
        return token;
    }
}
