package billow.viewer.model;

import billow.error.RunException;
import billow.io.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the viewer remembers between sessions. Nothing depends on it, so a file that cannot be used is passed over. */
public final class Memory {
    private static final int RECENT_FILES = 8;

    private final Path file =
            Path.of(System.getProperty("billow.config", defaultFolder().toString()), "viewer.properties");
    private final Properties values = new Properties();

    public Memory() {
        try (InputStream stream = Files.newInputStream(file)) {
            values.load(stream);
        } catch (IOException | IllegalArgumentException e) {
            values.clear();
        }
    }

    private static Path defaultFolder() {
        return Stream.of("XDG_CONFIG_HOME", "APPDATA")
                .map(System::getenv)
                .filter(Objects::nonNull)
                .map(Path::of)
                .findFirst()
                .orElse(Path.of(System.getProperty("user.home"), ".config"))
                .resolve("billow");
    }

    public boolean isDark() {
        return !"light".equals(values.getProperty("theme"));
    }

    public void setDark(boolean dark) {
        values.setProperty("theme", dark ? "dark" : "light");
        store();
    }

    public List<Path> recentFiles() {
        return IntStream.range(0, RECENT_FILES)
                .mapToObj(i -> values.getProperty("recent." + i))
                .filter(Objects::nonNull)
                .map(File::new)
                .filter(File::isFile)
                .map(File::toPath)
                .toList();
    }

    public void addRecentFile(Path path) {
        List<Path> files = Stream.concat(Stream.of(path), recentFiles().stream())
                .distinct()
                .limit(RECENT_FILES)
                .toList();
        values.keySet().removeIf(key -> key.toString().startsWith("recent."));
        IntStream.range(0, files.size())
                .forEach(i -> values.setProperty("recent." + i, files.get(i).toString()));
        store();
    }

    private void store() {
        try {
            AtomicFile.requireWritable(file);
            AtomicFile.write(file, stream -> values.store(stream, null));
        } catch (RunException e) {
            System.err.println("billow: warning: " + e.getMessage());
        }
    }
}
