package billow.server;

import billow.error.InputException;
import billow.error.Wording;
import billow.io.AtomicFile;
import billow.scene.file.SceneFile;
import billow.scene.file.SceneReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files of one simulation, which are all that its scene can reach. */
record Uploads(Path folder, long limit) {
    private static final int MAX_FILES = 512;

    /** {@code name} may have folders in it, separated by slashes. */
    synchronized void put(String name, InputStream content) {
        boolean plain = name.length() <= 200
                && Stream.of(name.split("/", -1))
                        .allMatch(part -> part.matches("[^\\\\:\\p{Cc}]+") && !part.matches("[. ]+"));
        if (!plain) {
            throw new InputException(Wording.quote(name)
                    + " would lie outside the uploads. Use a name such as mesh.obj or parts/mesh.obj.");
        }
        Path file = resolve(name);
        List<Path> others =
                files().stream().filter(other -> !other.equals(file)).toList();
        if (others.size() >= MAX_FILES) {
            throw new Refusal(Refusal.TOO_LARGE, "A simulation can have " + MAX_FILES + " files.");
        }
        long room = limit
                - others.stream().mapToLong(other -> other.toFile().length()).sum();
        AtomicFile.createFolder(file.resolveSibling(""));
        AtomicFile.write(file, stream -> {
            byte[] chunk = new byte[1 << 16];
            long total = 0;
            for (int count = content.read(chunk); count >= 0; count = content.read(chunk)) {
                total += count;
                requireRoom(total, room, limit);
                stream.write(chunk, 0, count);
            }
        });
    }

    private Path resolve(String name) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            throw new InputException(Wording.quote(name) + " cannot be a file name on the server. Rename the file.", e);
        }
    }

    static void requireRoom(long bytes, long room, long limit) {
        if (bytes > room) {
            throw new Refusal(
                    Refusal.TOO_LARGE,
                    "A simulation's uploads can have " + Wording.bytes(limit)
                            + " in all. Lower the meshes' detail, or start the server with a higher --max-upload.");
        }
    }

    private List<Path> files() {
        AtomicFile.createFolder(folder);
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(folder, e);
        }
    }

    SceneFile read(String toml, String name, List<String> overrides) {
        return SceneReader.parse(toml, name, folder, true, overrides);
    }

    /** Without the server's own part of any path. */
    String relative(String message) {
        return message.replace(folder + File.separator, "");
    }
}
