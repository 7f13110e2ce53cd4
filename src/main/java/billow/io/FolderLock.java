package billow.io;

import billow.error.RunException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps other runs out of a folder. The system releases it however the process ends. */
public final class FolderLock implements AutoCloseable {
    /** Closing any channel to a file drops this process's lock on it, so a second one must not even be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Creates the folder if need be. */
    public static FolderLock take(Path folder) {
        AtomicFile.createFolder(folder);
        try {
            Path file = folder.toRealPath().resolve(".lock");
            FileChannel channel = HELD.add(file) ? lock(file) : null;
            if (channel == null) {
                throw new RunException(
                        "Another Billow is writing into " + folder + ". Wait for it, or choose another folder.");
            }
            return new FolderLock(file, channel);
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(folder, e);
        }
    }

    private static @Nullable FileChannel lock(Path file) throws IOException {
        boolean locked = false;
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            // Its last holder may have deleted the file since it was opened.
            locked = channel.tryLock() != null && Files.exists(file);
            if (!locked) {
                channel.close();
            }
            return locked ? channel : null;
        } finally {
            if (!locked) {
                HELD.remove(file);
            }
        }
    }

    @Override
    public void close() {
        if (!channel.isOpen()) {
            return;
        }
        try (channel) {
            file.toFile().delete();
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(file, e);
        } finally {
            HELD.remove(file);
        }
    }
}
