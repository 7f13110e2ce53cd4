package billow.bench;

import billow.device.Host;
import billow.error.Wording;
import billow.io.AtomicFile;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Benchmark results as a table, as JSON and as a chart. */
public final class BenchReport {
    static final String MEANINGLESS = "This device is an emulator: its timings are meaningless.";

    private record Machine(String processor, int cores, String system, String java) {}

    private record Document(int format, String billow, String date, Machine machine, List<BenchResult> results) {}

    private BenchReport() {}

    public static String table(BenchResult result) {
        StringBuilder text = new StringBuilder(
                Wording.printable(result.scene()) + ", " + result.grid() + " on " + result.device() + "\n");
        text.append(result.timingsMeaningful() ? "" : MEANINGLESS + "\n");
        text.append(Wording.format(
                "  Step     %.2f ms ±%.0f%%, %s million cells a second, %.1f pressure iterations\n",
                result.stepMs().median(),
                100 * result.stepMs().relative(),
                Wording.number(result.cellsPerSecond() * 1e-6, 3),
                result.pressureIterations()));
        text.append(Wording.format(
                "  Picture  %.2f ms ±%.0f%%\n",
                result.renderMs().median(), 100 * result.renderMs().relative()));
        text.append(Wording.format(
                "  Memory   %.1f bytes a cell; a plain copy runs at %.1f GB/s\n\n",
                result.bytesPerCell(), result.copyGbPerSecond()));
        String row = "  %-12s %-27s %8s %9s %6s %10s %8s %8s\n";
        text.append(Wording.format(row, "Stage", "Kernel", "Launches", "ms", "Spread", "M cells/s", "GB/s", "Of copy"));
        List<String> stages = result.kernels().stream()
                .map(BenchResult.KernelRow::stage)
                .distinct()
                .toList();
        result.kernels().stream()
                .sorted(Comparator.comparingInt(kernel -> stages.indexOf(kernel.stage())))
                .forEach(kernel -> {
                    String bound = kernel.skipsWork() ? "<" : "";
                    text.append(Wording.format(
                            row,
                            kernel.stage(),
                            kernel.kernel(),
                            Wording.number(kernel.launches(), 3),
                            Wording.format("%.3f", kernel.ms().median()),
                            Wording.format("±%.0f%%", 100 * kernel.ms().relative()),
                            Wording.format("%.1f", kernel.elementsPerSecond() * 1e-6),
                            bound + Wording.format("%.1f", kernel.gbPerSecond()),
                            bound + Wording.format("%.0f%%", 100 * kernel.shareOfCopy())));
                });
        return text.toString();
    }

    public static void writeJson(Path file, List<BenchResult> results) {
        Machine machine = new Machine(
                Host.processor(),
                Host.cores(),
                String.join(
                        " ",
                        System.getProperty("os.name"),
                        System.getProperty("os.version"),
                        System.getProperty("os.arch")),
                Runtime.version().toString());
        Document document = new Document(1, Host.billowVersion(), Instant.now().toString(), machine, results);
        AtomicFile.write(
                file,
                stream -> new ObjectMapper()
                        .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                        .writerWithDefaultPrettyPrinter()
                        .writeValue(stream, document));
    }

    /** The milliseconds of a whole step and of each stage, with a bar for each result. */
    public static String chart(List<BenchResult> results) {
        List<String> stages = results.stream()
                .flatMap(result -> result.kernels().stream())
                .map(BenchResult.KernelRow::stage)
                .distinct()
                .toList();
        List<BarChart.Series> series = results.stream()
                .map(result -> new BarChart.Series(
                        result.title() + (result.timingsMeaningful() ? "" : " (emulator: meaningless)"),
                        Stream.concat(
                                        Stream.of(
                                                result.stepMs().median(),
                                                result.renderMs().median()),
                                        stages.stream().map(stage -> milliseconds(result, stage)))
                                .toList()))
                .toList();
        return BarChart.svg(
                "Milliseconds for one step or picture (less is better)",
                Stream.concat(Stream.of("whole step", "whole picture"), stages.stream())
                        .toList(),
                series);
    }

    private static double milliseconds(BenchResult result, String stage) {
        return result.kernels().stream()
                .filter(kernel -> kernel.stage().equals(stage))
                .mapToDouble(kernel -> kernel.ms().median())
                .sum();
    }
}
