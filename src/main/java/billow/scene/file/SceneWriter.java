package billow.scene.file;

import static java.util.stream.Collectors.joining;

import billow.error.Wording;
import billow.math.Vec3;
import billow.scene.Colour;
import billow.scene.Extent;
import billow.scene.Key;
import billow.scene.Pixels;
import billow.scene.Ramp;
import billow.scene.Rotation;
import billow.scene.Scene;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a scene as TOML, with every default filled in. Reading it back gives an equal scene. */
public final class SceneWriter {
    private final int dimensions;
    private final Function<Path, String> names;
    private final StringBuilder text = new StringBuilder();

    private SceneWriter(int dimensions, Function<Path, String> names) {
        this.dimensions = dimensions;
        this.names = names;
    }

    private static Function<Path, String> relativeTo(Path given) {
        Path folder = given.toAbsolutePath().normalize();
        return file -> (Objects.equals(file.getRoot(), folder.getRoot()) ? folder.relativize(file) : file)
                .toString()
                .replace(File.separatorChar, '/');
    }

    /** Paths are written relative to {@code folder}. */
    public static String write(Scene scene, Path folder) {
        return write(scene, relativeTo(folder));
    }

    /** {@code names} gives what to write for each file. */
    public static String write(Scene scene, Function<Path, String> names) {
        SceneWriter writer = new SceneWriter(scene.domain().dimensions(), names);
        writer.table(scene, "");
        return writer.text.toString();
    }

    /** One value, as it would stand after the equals sign. */
    public static String text(Object value, int dimensions) {
        return new SceneWriter(dimensions, relativeTo(Path.of(""))).value(value);
    }

    private void table(Object table, String prefix) {
        assignments(table).forEach(line -> text.append(line).append('\n'));
        for (Key key : Key.flattened(table.getClass())) {
            Object value = key.appliesTo(table) ? Key.valueAt(table, key.name()) : null;
            String path = prefix + key.name();
            if (value instanceof List<?> items) {
                for (Object item : items) {
                    text.append("\n[[").append(path).append("]]\n");
                    table(item, path + ".");
                }
            } else if (value != null && key.isTable() && !key.setting().shorthand()) {

                text.append("\n[").append(path).append("]\n");
                table(value, path + ".");
            }
        }
    }

    private List<String> assignments(Object table) {
        List<String> lines = new ArrayList<>();
        for (Key key : Key.of(table.getClass())) {
            Object value = key.valueIn(table);
            if (!key.appliesTo(table) || key.isList()) {
                continue;
            }
            if (value == null) {
                // A side or a file that is not given is simply left out.
                if (!key.isTable() && key.type() != Path.class) {
                    lines.add(key.name() + " = " + quoted(key.setting().unset()));
                }
            } else if (key.setting().inline()) {
                lines.addAll(assignments(value));
            } else if (key.setting().shorthand()) {
                List<String> inner = assignments(value);
                lines.add(key.name()
                        + (inner.size() == 1
                                ? inner.get(0).replaceFirst("^\\w+", "")
                                : " = { " + String.join(", ", inner) + " }"));
            } else if (!key.isTable()) {
                lines.add(key.name() + " = " + value(value));
            }
        }
        return lines;
    }

    private String value(Object value) {
        if (value instanceof Double number) {
            return Wording.number(number, 17).replaceFirst("^-?\\d+$", "$0.0");
        } else if (value instanceof Vec3 vector) {
            return list(IntStream.range(0, dimensions).mapToObj(vector::get));
        } else if (value instanceof Extent extent) {
            return value(extent.metres());
        } else if (value instanceof Rotation rotation) {
            return dimensions == 2 ? value(rotation.degrees().z()) : value(rotation.degrees());
        } else if (value instanceof Pixels pixels) {
            return list(Stream.of(pixels.width(), pixels.height()));
        } else if (value instanceof Colour colour) {
            return colour.equals(Colour.ofPacked(colour.packed()))
                    ? Wording.format("\"#%06x\"", colour.packed())
                    : list(Stream.of(colour.red(), colour.green(), colour.blue()));
        } else if (value instanceof Ramp ramp) {
            return list(ramp.colours().stream());
        } else if (value instanceof Path file) {
            return quoted(names.apply(file));
        } else if (value instanceof Record table) {
            return "{ " + String.join(", ", assignments(table)) + " }";
        } else if (value instanceof Enum<?> choice) {
            return quoted(Key.spell(choice));
        }
        return value instanceof String string ? quoted(string) : value.toString();
    }

    private String list(Stream<?> items) {
        return items.map(this::value).collect(joining(", ", "[", "]"));
    }

    public static String quoted(String string) {
        StringBuilder result = new StringBuilder("\"");
        string.codePoints().forEach(c -> {
            if (Character.isISOControl(c)) {
                result.append(Wording.format("\\u%04x", c));
            } else {
                result.append(c == '"' || c == '\\' ? "\\" : "").appendCodePoint(c);
            }
        });
        return result.append('"').toString();
    }
}
