package billow.output;

import static java.util.stream.Collectors.joining;

import billow.io.AtomicFile;
import billow.solver.FrameStats;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Keeps {@code stats.csv} up to date. It is replaced whole, so no more often than once a second. */
final class StatsFile {
    private static final long INTERVAL_NANOS = 1_000_000_000;

    private final Path file;
    private final NavigableMap<Integer, String> rows = new TreeMap<>();
    private long written = System.nanoTime() - INTERVAL_NANOS;

    StatsFile(Path file, List<String> history) {
        this.file = file;
        history.forEach(row -> rows.put(Integer.valueOf(row.substring(0, row.indexOf(','))), row));
    }

    void add(FrameStats stats) {
        rows.put(stats.frame(), stats.csvRow());
        if (System.nanoTime() - written >= INTERVAL_NANOS) {
            flush();
        }
    }

    List<String> history() {
        return List.copyOf(rows.values());
    }

    /** In seconds, by frame. */
    NavigableMap<Integer, Double> times() {
        NavigableMap<Integer, Double> times = new TreeMap<>();
        rows.forEach((frame, row) -> times.put(frame, Double.valueOf(row.split(",", 3)[1])));
        return times;
    }

    void flush() {
        AtomicFile.write(
                file,
                Stream.concat(Stream.of(FrameStats.CSV_HEADER), rows.values().stream())
                        .collect(joining("\n", "", "\n")));
        written = System.nanoTime();
    }
}
