package billow.scene.file;

import static java.util.Objects.requireNonNull;

import billow.error.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the files that a scene names. They are relative to the scene's folder. */
record PathResolver(Path folder, boolean confined) {
    /** A name saved on Windows may have backslashes, and letters in the wrong case. */
    Path resolve(String name, Node node) {
        try {
            Path exact = folder.resolve(name).normalize();
            Path wanted = folder.resolve(name.replace('\\', '/')).normalize();
            if (confined && !(exact.startsWith(folder) && wanted.startsWith(folder))) {
                throw node.error(Wording.quote(name)
                        + " lies outside this simulation's uploads. Upload the file, and give its name.");
            } else if (Files.exists(exact)) {
                return exact;
            }
            Path found = requireNonNull(wanted.getRoot());
            for (Path part : wanted) {
                found = child(found, part.toString());
            }
            return found;
        } catch (InvalidPathException e) {
            throw node.error(
                    Wording.quote(name) + " cannot be a file name here (" + e.getReason() + "). Rename the file.");
        }
    }

    private static Path child(Path folder, String name) {
        Path exact = folder.resolve(name);
        if (Files.exists(exact)) {
            return exact;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> matches = entries.filter(
                            entry -> entry.getFileName().toString().equalsIgnoreCase(name))
                    .toList();
            return matches.size() == 1 ? matches.get(0) : exact;
        } catch (IOException e) {
            return exact;
        }
    }
}
