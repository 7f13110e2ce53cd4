package billow.output;

import billow.error.InputException;
import billow.io.AtomicFile;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;

/** The checkpoints in a folder. The last two are kept, so that one is left if the other is damaged. */
public record Checkpoints(Path folder) {
    private static final String STEM = "checkpoint";

    /** By frame. */
    public NavigableMap<Integer, Path> files() {
        return OutputFolder.sequence(folder, STEM, Checkpoint.ENDING);
    }

    /** {@code passedOver} is told what is wrong with each newer one. */
    public Optional<Checkpoint> newestSound(Consumer<String> passedOver) {
        for (Path file : files().descendingMap().values()) {
            try {
                return Optional.of(Checkpoint.read(file));
            } catch (InputException e) {
                passedOver.accept(e.getMessage());
            }
        }
        return Optional.empty();
    }

    public void add(Checkpoint checkpoint) {
        AtomicFile.write(
                folder.resolve(OutputFolder.numbered(STEM, checkpoint.frame(), Checkpoint.ENDING)), checkpoint);
        NavigableMap<Integer, Path> others = files();
        others.remove(checkpoint.frame());
        others.headMap(checkpoint.frame(), false).pollLastEntry();
        others.values().forEach(file -> file.toFile().delete());
    }
}
