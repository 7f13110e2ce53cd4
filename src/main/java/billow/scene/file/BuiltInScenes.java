package billow.scene.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import billow.error.InputException;
import billow.error.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The scenes in the jar. The first line of each is a comment that describes it. */
public final class BuiltInScenes {
    private static final List<String> NAMES = List.of(
            "smoke",
            "fire",
            "explosion",
            "ink",
            "cloud",
            "smoke-ring",
            "wings",
            "propeller",
            "crack",
            "dam-break",
            "pour",
            "tank",
            "jet",
            "waves",
            "paint",
            "liquid-texture",
            "karman",
            "kelvin-helmholtz",
            "rayleigh-benard",
            "smoke-2d");

    private BuiltInScenes() {}

    public static List<String> names() {
        return NAMES;
    }

    public static Optional<String> text(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (!NAMES.contains(lower)) {
            return Optional.empty();
        }
        try (InputStream stream = BuiltInScenes.class.getResourceAsStream("/billow/scenes/" + lower + ".toml")) {
            return Optional.of(new String(requireNonNull(stream, lower).readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String require(String name) {
        return text(name)
                .orElseThrow(() -> new InputException(
                        "There is no built-in scene " + Wording.quote(name) + ". " + Wording.suggest(name, NAMES)));
    }

    public static String description(String name) {
        return text(name).orElseThrow().lines().findFirst().orElseThrow().substring("# ".length());
    }
}
