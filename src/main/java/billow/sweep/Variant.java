package billow.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import billow.output.Checkpoints;
import billow.output.Export;
import billow.output.Job;
import billow.output.OutputFolder;
import billow.scene.file.SceneFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** One combination of a sweep, and the job that runs it. */
public record Variant(List<String> assignments, SceneFile source, Job job) {
    private static final int MAX_NAME = 120;

    /** It depends on the values alone, so a sweep with more values finds the runs that it has. */
    static String folderName(List<String> assignments) {
        String whole = String.join(",", assignments);
        String plain = whole.replaceAll("[^a-z0-9_.,=+-]", "_");
        return plain.equals(whole) && plain.length() <= MAX_NAME && !plain.endsWith(".")
                ? plain
                : plain.substring(0, Math.min(MAX_NAME, plain.length())) + "-"
                        + UUID.nameUUIDFromBytes(whole.getBytes(UTF_8))
                                .toString()
                                .substring(0, 8);
    }

    public String name() {
        return String.valueOf(job.folder().getFileName());
    }

    /** Whether this scene has been run to its end, with every export that the job asks for. */
    public boolean isFinished() {
        int last = source.scene().time().frames();
        return OutputFolder.holds(job.folder(), source.scene())
                && new Checkpoints(job.folder()).files().containsKey(last)
                && lastRow().filter(row -> row.startsWith(last + ",")).isPresent()
                && job.exports().stream().allMatch(export -> isCurrent(export, last));
    }

    /** What is made of all the frames must be newer than the checkpoint of the last. */
    private boolean isCurrent(Export export, int last) {
        File file = job.folder().resolve(export.fileName(last)).toFile();
        File checkpoint =
                requireNonNull(new Checkpoints(job.folder()).files().get(last)).toFile();
        return file.exists() && (!export.isWhole() || file.lastModified() >= checkpoint.lastModified());
    }

    /** A folder of other settings must not be resumed, and one that lacks an export must start again. */
    Job jobToRun() {
        boolean resumable = job.start() == Job.Start.RESUME
                && OutputFolder.holds(job.folder(), source.scene())
                && job.exports().stream()
                        .allMatch(export ->
                                export.isWhole() || Files.exists(job.folder().resolve(export.fileName(0))));
        return resumable || job.start() == Job.Start.OVERWRITE ? job : job.starting(Job.Start.FRESH);
    }

    /** Of its {@code stats.csv}, without the header. */
    List<String> rows() {
        try {
            return Files.readAllLines(job.folder().resolve("stats.csv")).stream()
                    .skip(1)
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    Optional<String> lastRow() {
        return rows().stream().reduce((earlier, later) -> later);
    }
}
