package billow.service;

import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Frames to write into a folder.
 *
 * @param every writes the first frame, each multiple of this, and the last
 * @param lastFrame null to go on until stopped
 */
public record Job(
        Path folder,
        Set<Export> exports,
        int every,
        @Nullable Integer lastFrame,
        boolean overwrite) {}
