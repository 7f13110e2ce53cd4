package billow.sweep;

import static java.util.stream.Collectors.joining;

import billow.error.Wording;
import billow.io.AtomicFile;
import billow.io.Images;
import billow.io.Png;
import billow.output.Export;
import billow.solver.FrameStats;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.stream.Stream;

/** A sweep's table of results, and its contact sheet of last frames. */
public record Summary(Sweep sweep) {
    public static final String TABLE = "results.csv";
    public static final String SHEET = "contact-sheet.png";
    private static final int SHEET_WIDTH = 2400;
    private static final int GAP = 8;
    private static final int LINE = 17;

    public void write() {
        AtomicFile.write(sweep.folder().resolve(TABLE), table());
        AtomicFile.write(sweep.folder().resolve(SHEET), stream -> Png.write(stream, sheet()));
    }

    private String table() {
        Stream<String> keys = sweep.variations().stream().map(Variation::key);
        StringBuilder text = new StringBuilder(Stream.concat(keys, Stream.of("folder", "finished", "mean_step_ms"))
                .map(Summary::cell)
                .collect(joining(",", "", "," + FrameStats.CSV_HEADER + "\n")));
        for (Variant variant : sweep.variants()) {
            double stepMs = variant.rows().stream()
                    .skip(1)
                    .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[3]))
                    .average()
                    .orElse(0);
            text.append(Stream.concat(
                            variant.assignments().stream()
                                    .map(assignment -> assignment.substring(assignment.indexOf('=') + 1)),
                            Stream.of(
                                    variant.name(),
                                    String.valueOf(variant.isFinished()),
                                    Wording.format("%.3f", stepMs)))
                    .map(Summary::cell)
                    .collect(joining(
                            ",",
                            "",
                            "," + variant.lastRow().orElse(FrameStats.CSV_HEADER.replaceAll("[^,]", "")) + "\n")));
        }
        return text.toString();
    }

    /** A spreadsheet would run text that starts like a formula. */
    private static String cell(String value) {
        String safe =
                value.matches("(?s)[=+@-].*") && !value.matches("[+-][\\d.]+([eE][+-]?\\d+)?") ? "'" + value : value;
        return safe.matches("(?s).*[\",\\r\\n].*") ? "\"" + safe.replace("\"", "\"\"") + "\"" : safe;
    }

    /** With two keys or more, a row for each value of the others. */
    private BufferedImage sheet() {
        int count = sweep.variants().size();
        int last =
                sweep.variations().get(sweep.variations().size() - 1).values().size();
        int columns = sweep.variations().size() > 1 && last > 1 && last <= 8 && count / last <= 16
                ? last
                : (int) Math.ceil(Math.sqrt(count));
        int width = Math.max(160, Math.min(480, SHEET_WIDTH / columns));
        int height = (int) Math.max(
                1,
                Math.min(
                        2 * width,
                        width
                                / sweep.variants()
                                        .get(0)
                                        .source()
                                        .scene()
                                        .render()
                                        .size()
                                        .aspect()));
        int rowHeight = height + LINE * sweep.variations().size() + 2 * GAP;
        BufferedImage sheet = new BufferedImage(
                columns * (width + GAP) + GAP,
                (count + columns - 1) / columns * rowHeight + GAP,
                BufferedImage.TYPE_INT_RGB);
        Graphics2D g = sheet.createGraphics();
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setColor(new Color(0x16181d));
        g.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
        g.setColor(new Color(0xd5d9e0));
        for (int i = 0; i < count; i++) {
            Graphics2D cell = (Graphics2D)
                    g.create(GAP + i % columns * (width + GAP), GAP + i / columns * rowHeight, width, rowHeight);
            draw(cell, sweep.variants().get(i), width, height);
            cell.dispose();
        }
        g.dispose();
        return sheet;
    }

    private static void draw(Graphics2D g, Variant variant, int width, int height) {
        if (variant.isFinished()) {
            BufferedImage picture = Images.read(
                    variant.job()
                            .folder()
                            .resolve(Export.PNG.fileName(
                                    variant.source().scene().time().frames())),
                    4 * width);
            double scale = Math.min((double) width / picture.getWidth(), (double) height / picture.getHeight());
            g.drawImage(
                    picture.getScaledInstance(
                            Math.max(1, (int) (picture.getWidth() * scale)),
                            Math.max(1, (int) (picture.getHeight() * scale)),
                            BufferedImage.SCALE_AREA_AVERAGING),
                    0,
                    0,
                    null);
        }
        try {
            g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
            g.drawString(variant.isFinished() ? "" : "not finished", GAP, height / 2);
            for (int line = 0; line < variant.assignments().size(); line++) {
                g.drawString(variant.assignments().get(line), 2, height + LINE * (line + 1));
            }
        } catch (RuntimeException | InternalError | LinkageError e) {
            // A cluster's nodes often have no fonts. The table has the same order as the sheet.
            return;
        }
    }
}
