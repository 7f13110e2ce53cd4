package billow.cli;

import billow.device.Host;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --threads}. */
final class ThreadsOption {
    private static final int MAX_THREADS = 1024;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for the cpu back end. Default: all cores.")
    private @Nullable Integer threads;

    int count() {
        return given().orElse(Math.min(Host.cores(), MAX_THREADS));
    }

    Optional<Integer> given() {
        return Optional.ofNullable(threads).map(count -> Subcommand.inRange("--threads", count, 1, MAX_THREADS));
    }
}
