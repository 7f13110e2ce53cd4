package billow.bench;

import static java.util.stream.Collectors.joining;

import billow.device.DeviceInfo;
import billow.error.Wording;
import billow.io.AtomicFile;
import billow.io.Picture;
import billow.io.Png;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A comparison as text, and as one HTML page with its pictures inside it. */
public record ComparisonReport(Comparison comparison, double tolerance) {
    private static final int DIFFERENCE_GAIN = 16;

    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en"><meta charset="utf-8"><title>%1$s</title>
            <style>
            body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #22262d; max-width: 1160px; margin: 2em auto; padding: 0 1em }
            table { border-collapse: collapse; margin: 1em 0 } th, td { padding: 3px 14px; text-align: right; border-bottom: 1px solid #e0e3e8 }
            th:first-child, td:first-child { text-align: left; padding-left: 0 } .row { display: flex; gap: 12px; flex-wrap: wrap }
            figure { flex: 1; margin: 0 } img { width: 100%% } .pass { color: #1d7a50 } .fail { color: #c22c3f }
            </style>
            <h1>%1$s</h1>
            %2$s</html>
            """;

    public String text() {
        return columns(summary()) + "\n" + columns(stages()) + "\n" + remarks().collect(joining("\n", "", "\n"));
    }

    /** Writes {@code report.html} and {@code differences.csv}. */
    public void write(Path folder) {
        AtomicFile.createFolder(folder);
        AtomicFile.write(
                folder.resolve("differences.csv"),
                byFrame().stream().map(row -> String.join(",", row) + "\n").collect(joining()));
        Picture first = comparison.contenders().get(0).picture();
        Picture second = comparison.contenders().get(1).picture();
        String body = remarks()
                        .map(remark -> "<p class=\"" + (comparison.agrees(tolerance) ? "pass" : "fail") + "\">"
                                + Svg.escape(remark) + "</p>\n")
                        .collect(joining())
                + "<div class=\"row\">" + figure(first, device(0).toString())
                + figure(second, device(1).toString())
                + figure(difference(first, second), "Their difference, " + DIFFERENCE_GAIN + " times as bright")
                + "</div>\n"
                + "<h2>Differences</h2>\n" + table(summary())
                + "<div class=\"row\">" + chart("Each frame from the same state", comparison.locked())
                + chart("Running freely (not judged)", comparison.free()) + "</div>\n"
                + "<h2>Stages</h2>\n" + table(stages())
                + "<details><summary>Every frame</summary>\n" + table(byFrame()) + "</details>\n";
        String title = Svg.escape(comparison.scene() + ": " + device(0).backend() + " and "
                + device(1).backend());
        AtomicFile.write(folder.resolve("report.html"), Wording.format(PAGE, title, body));
    }

    private DeviceInfo device(int number) {
        return comparison.contenders().get(number).device();
    }

    private Stream<String> remarks() {
        String verdict = (comparison.agrees(tolerance)
                        ? "They agree: every field is within "
                        : "They DIFFER: a field is not within ")
                + Wording.number(tolerance, 3) + " (relative L2) after each frame from the same state.";
        return Stream.concat(
                Stream.of(verdict),
                Stream.of(device(0), device(1))
                        .filter(info -> info.hardware() == DeviceInfo.Hardware.EMULATOR)
                        .map(info -> info.backend() + ": " + BenchReport.MEANINGLESS)
                        .distinct());
    }

    private List<List<String>> summary() {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("Field", "Worst L2", "In frame", "Largest", "Free-running L2")));
        for (String field : comparison.fields()) {
            Comparison.Difference worst = Comparison.worst(comparison.locked(), field);
            rows.add(List.of(
                    field,
                    figure(worst.relative()),
                    String.valueOf(worst.frame()),
                    figure(worst.largest()),
                    figure(Comparison.worst(comparison.free(), field).relative())));
        }
        return rows;
    }

    private List<List<String>> stages() {
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of("Stage, ms a frame", device(0).backend(), device(1).backend())));
        Map<String, Double> other = comparison.contenders().get(1).stageMs();
        comparison
                .contenders()
                .get(0)
                .stageMs()
                .forEach((stage, ms) -> rows.add(List.of(
                        stage, Wording.format("%.3f", ms), Wording.format("%.3f", other.getOrDefault(stage, 0.0)))));
        return rows;
    }

    private List<List<String>> byFrame() {
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("frame", "field", "relative_l2", "largest", "free_relative_l2", "free_largest")));
        for (int i = 0; i < comparison.locked().size(); i++) {
            Comparison.Difference locked = comparison.locked().get(i);
            Comparison.Difference free = comparison.free().get(i);
            rows.add(List.of(
                    String.valueOf(locked.frame()),
                    locked.field(),
                    figure(locked.relative()),
                    figure(locked.largest()),
                    figure(free.relative()),
                    figure(free.largest())));
        }
        return rows;
    }

    private static String figure(double value) {
        return value == 0 ? "0" : Wording.format("%.2e", value);
    }

    private static String columns(List<List<String>> rows) {
        return rows.stream()
                .map(row -> Wording.format("%-18s", row.get(0))
                        + row.stream()
                                .skip(1)
                                .map(cell -> Wording.format("%17s", cell))
                                .collect(joining()) + "\n")
                .collect(joining());
    }

    private static String table(List<List<String>> rows) {
        return IntStream.range(0, rows.size())
                .mapToObj(i -> rows.get(i).stream()
                        .map(cell -> (i == 0 ? "<th>" : "<td>") + Svg.escape(cell))
                        .collect(joining("", "<tr>", "\n")))
                .collect(joining("", "<table>\n", "</table>\n"));
    }

    private String chart(String title, List<Comparison.Difference> differences) {
        return new LineChart(title, "Frame", "Relative L2 difference", true)
                .svg(comparison.fields().stream()
                        .map(field -> new LineChart.Series(
                                field,
                                differences.stream()
                                        .filter(one -> one.field().equals(field))
                                        .map(one -> new LineChart.Point(one.frame(), one.relative()))
                                        .toList(),
                                false))
                        .toList());
    }

    private static String figure(Picture picture, String caption) {
        return "<figure><img alt=\"\" src=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(Png.encode(picture)) + "\"><figcaption>" + Svg.escape(caption)
                + "</figcaption></figure>\n";
    }

    private static Picture difference(Picture first, Picture second) {
        int width = first.size().width();
        return new Picture(
                first.size(),
                IntStream.range(0, first.size().count())
                        .map(i -> 0xff000000
                                | IntStream.range(0, 3)
                                        .map(channel -> Math.min(
                                                        255,
                                                        DIFFERENCE_GAIN
                                                                * Math.abs(first.channel(i % width, i / width, channel)
                                                                        - second.channel(
                                                                                i % width, i / width, channel)))
                                                << (8 * channel))
                                        .sum())
                        .toArray());
    }
}
