package billow.cli;

import billow.device.Host;
import picocli.CommandLine.Option;

/** {@code --threads}. */
final class ThreadsOption {
    private static final int MAX_THREADS = 1024;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for the cpu back end. Default: all cores.")
    private int threads = Math.min(Host.cores(), MAX_THREADS);

    int count() {
        return Subcommand.inRange("--threads", threads, 1, MAX_THREADS);
    }
}
