package billow.scene.file;

import billow.error.InputException;
import billow.error.Wording;
import billow.scene.Scene;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads scenes. Any fault is an {@link InputException} that names the file, the line and the cure. */
public final class SceneReader {
    public static final int MAX_BYTES = 1_000_000;

    private SceneReader() {}

    /** A file if there is one of that name, and otherwise a built-in scene. Overrides are {@code key=value}. */
    public static SceneFile open(String name, List<String> overrides) {
        Path file = pathOf(name);
        if (BuiltInScenes.text(name).isPresent() && !Files.isRegularFile(file)) {
            return builtIn(name.toLowerCase(Locale.ROOT), overrides);
        }
        if (!Files.exists(file) && name.matches("[\\w-]*")) {
            throw new InputException(Wording.quote(name) + " is neither a file nor a built-in scene. "
                    + Wording.suggest(name, BuiltInScenes.names()));
        }
        return read(file, overrides);
    }

    public static SceneFile builtIn(String name, List<String> overrides) {
        return parse(BuiltInScenes.require(name), name, Path.of(""), false, overrides);
    }

    public static SceneFile read(Path file, List<String> overrides) {
        Path absolute = file.toAbsolutePath().normalize();
        String name = String.valueOf(absolute.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        return parse(
                readText(file),
                file.toString(),
                name,
                absolute,
                new PathResolver(Objects.requireNonNullElse(absolute.getParent(), absolute), false),
                overrides);
    }

    /** A scene from text, whose paths are relative to {@code folder}. */
    public static Scene parse(String text, Path folder, String... overrides) {
        return parse(text, "scene", folder, false, List.of(overrides)).scene();
    }

    /** If it is {@code confined}, a path that leads out of the folder is refused before anything looks at it. */
    public static SceneFile parse(String text, String name, Path folder, boolean confined, List<String> overrides) {
        return parse(
                text, name, name, null, new PathResolver(folder.toAbsolutePath().normalize(), confined), overrides);
    }

    private static SceneFile parse(
            String text, String label, String name, @Nullable Path file, PathResolver paths, List<String> overrides) {
        Node root = Node.parse(text, label);
        overrides.forEach(assignment -> Overrides.apply(root, assignment));
        SceneBinder binder = new SceneBinder(root, paths);
        Scene scene = binder.bind();
        SceneRules.check(scene, binder::nodeAt);
        return new SceneFile(
                name, file, scene, path -> Wording.printable(binder.nodeAt(path).place()));
    }

    private static String readText(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] bytes = stream.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InputException(file + ": a scene file can have " + Wording.bytes(MAX_BYTES)
                        + ", and this has more. Is it a scene?");
            }
            String text = TextDecoder.decode(bytes);
            if (text.isBlank()) {
                throw new InputException(
                        file + ": the scene is empty. 'billow scenes smoke' prints one to start from.");
            }
            return text;
        } catch (IOException e) {
            throw new InputException(
                    file + ": cannot read the scene (" + Wording.reason(e)
                            + "). Give a TOML file, or a name from 'billow scenes'.",
                    e);
        }
    }

    private static Path pathOf(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException(
                    Wording.quote(name) + " cannot be a file name here (" + e.getReason() + "). Rename the file.", e);
        }
    }
}
