package billow.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import billow.error.RunException;
import billow.error.Wording;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file under another name, and renames it when it is whole. */
public final class AtomicFile {
    /** What the unfinished file's name ends in. */
    public static final String PARTIAL = ".partial";

    /** Writes a file's bytes. */
    public interface Content {
        void writeTo(OutputStream stream) throws IOException;
    }

    private AtomicFile() {}

    public static void write(Path file, String text) {
        write(file, stream -> stream.write(text.getBytes(UTF_8)));
    }

    public static void write(Path file, Content content) {
        Path partial = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid() + PARTIAL);
        try {
            try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(partial), 1 << 16)) {
                content.writeTo(stream);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw cannotWrite(file, e);
        } finally {
            partial.toFile().delete();
        }
    }

    public static RunException cannotWrite(Path file, IOException cause) {
        return new RunException(
                "Cannot write " + file + " (" + Wording.reason(cause) + "). Make room, or choose another folder.",
                cause);
    }
}
