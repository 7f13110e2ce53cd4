package billow.service;

import billow.io.AtomicFile;
import java.nio.file.Path;

/** Keeps {@code stats.csv} up to date. It is replaced whole, so no more often than once a second. */
final class StatsFile implements AutoCloseable {
    private static final long INTERVAL_NANOS = 1_000_000_000;

    private final Path file;
    private final StringBuilder text = new StringBuilder(FrameStats.CSV_HEADER + "\n");
    private long written = System.nanoTime() - INTERVAL_NANOS;

    StatsFile(Path file) {
        this.file = file;
    }

    void add(FrameStats stats) {
        text.append(stats.csvRow()).append('\n');
        if (System.nanoTime() - written >= INTERVAL_NANOS) {
            flush();
        }
    }

    private void flush() {
        AtomicFile.write(file, text.toString());
        written = System.nanoTime();
    }

    @Override
    public void close() {
        flush();
    }
}
