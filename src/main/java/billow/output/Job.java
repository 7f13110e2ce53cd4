package billow.output;

import billow.error.InputException;
import billow.scene.Scene;
import java.nio.file.Path;
import java.util.EnumSet;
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
        Start start,
        Options options) {
    /** What to do about what the folder holds. */
    public enum Start {
        /** Refuses another scene's output. */
        FRESH,
        OVERWRITE,
        /** Continues from the newest sound checkpoint, if there is one. */
        RESUME
    }

    /**
     * The details.
     *
     * @param half whether VDB files hold 16-bit floats
     * @param tile the side of a flipbook's pictures, in pixels
     * @param checkpointSeconds of the clock, between checkpoints; null for no checkpoint at all
     */
    public record Options(boolean half, int tile, @Nullable Double checkpointSeconds) {
        public static final Options PLAIN = new Options(false, 256, null);
    }

    public Job starting(Start otherwise) {
        return new Job(folder, exports, every, lastFrame, otherwise, options);
    }

    public Job alsoExporting(Export more) {
        return new Job(folder, EnumSet.of(more, exports.toArray(Export[]::new)), every, lastFrame, start, options);
    }

    public boolean isRendered() {
        return exports.stream().anyMatch(Export::isRendered);
    }

    /** Refuses, before any work, what could not be finished. */
    public void check(Scene scene) {
        if (!exports.stream().allMatch(export -> export.suits(scene))) {
            throw new InputException("A gas has no surface to export as ply. Export it as vdb.");
        }
        if (exports.contains(Export.MP4)) {
            Movie.encoder();
        }
        if (exports.contains(Export.FLIPBOOK) && lastFrame != null) {
            Flipbook.columns((lastFrame + every - 1) / every + 1, options.tile);
        }
    }
}
