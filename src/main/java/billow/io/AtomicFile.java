package billow.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import billow.error.RunException;
import billow.error.Wording;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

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
        make(file, partial -> {
            try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(partial), 1 << 16)) {
                content.writeTo(stream);
            }
        });
    }

    /** Creates a file under the name that it is given. */
    public interface Maker {
        void make(Path file) throws IOException;
    }

    public static void make(Path file, Maker maker) {
        Path partial = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid() + PARTIAL);
        try {
            maker.make(partial);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw cannotWrite(file, e);
        } finally {
            partial.toFile().delete();
        }
    }

    public static void createFolder(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw cannotWrite(folder, e);
        }
    }

    /** Makes the file's folder and tries it, so that a failure comes before the work and not after. */
    public static void requireWritable(Path file) {
        Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
        createFolder(folder);
        try {
            if (Files.isDirectory(file)) {
                throw new FileSystemException(file.toString(), null, "it is a folder");
            }
            Files.delete(Files.createTempFile(folder, ".billow", PARTIAL));
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    public static RunException cannotWrite(Path file, IOException cause) {
        return new RunException(
                "Cannot write " + file + " (" + Wording.reason(cause) + "). Make room, or choose another folder.",
                cause);
    }
}
