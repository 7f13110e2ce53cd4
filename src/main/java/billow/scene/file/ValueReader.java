package billow.scene.file;

import static java.util.Objects.requireNonNull;

import billow.error.Wording;
import billow.math.Vec3;
import billow.scene.Colour;
import billow.scene.Extent;
import billow.scene.Key;
import billow.scene.Pixels;
import billow.scene.Ramp;
import billow.scene.Rotation;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads the value of one key, by its declared type and range. */
record ValueReader(int dimensions, PathResolver paths) {
    Object read(Key key, String path, Node node) {
        Object value = convert(key, node);
        if (value == null) {
            boolean misspelt = key.type().isEnum() && node.value() instanceof String;
            boolean quotedNumber = node.value() instanceof String text && text.matches("-?[\\d.]+");
            String hint = misspelt ? Wording.suggest((String) node.value(), key.choices()) : "";
            throw node.error(
                    "'" + path + "' must be " + expected(key, dimensions) + ", not " + (quotedNumber ? "the text " : "")
                            + node.show() + "." + (hint.startsWith("Did") ? " " + hint : ""));
        }
        return value;
    }

    /** Defaults are written for 3D. */
    Object readDefault(Key key, Node node) {
        Object value = new ValueReader(3, paths).read(key, key.name(), node);
        return dimensions == 2 && value instanceof Vec3 vector ? vector.with(2, 0) : value;
    }

    /** What a key takes, in words. */
    static String expected(Key key, int dimensions) {
        Class<?> type = key.type();
        String range = " from " + Wording.number(key.setting().min(), 6) + " to "
                + Wording.number(key.setting().max(), 6);
        String text;
        if (type.isEnum()) {
            text = Wording.choices(key.choices());
        } else if (type == Double.class || (type == Rotation.class && dimensions == 2)) {
            text = "a number" + range;
        } else if (type == Vec3.class || type == Rotation.class) {
            text = (dimensions == 2 ? "[x, y] in this 2D scene" : "[x, y, z]") + ", each" + range;
        } else {
            text = requireNonNull(Map.of(
                            Integer.class,
                            "a whole number" + range,
                            Extent.class,
                            "[x, y, z] or [x, y], each" + range,
                            Pixels.class,
                            "[width, height], each a whole number" + range,
                            Colour.class,
                            "\"#rrggbb\", or [r, g, b] from 0 to 1",
                            Ramp.class,
                            "a list of 2 to " + Ramp.MAX_COLOURS + " colours",
                            Boolean.class,
                            "true or false",
                            String.class,
                            "text",
                            Path.class,
                            "a file name")
                    .get(type));
        }
        return key.isOptional() ? text + ", or \"" + key.setting().unset() + "\"" : text;
    }

    /** Null if the node is not what the key takes. */
    private @Nullable Object convert(Key key, Node node) {
        Class<?> type = key.type();
        if (type.isEnum()) {
            int index = node.value() instanceof String word
                    ? key.choices()
                            .indexOf(word.strip().toLowerCase(Locale.ROOT).replace('_', '-'))
                    : -1;
            return index < 0 ? null : type.getEnumConstants()[index];
        } else if (type == Boolean.class || type == String.class) {
            return type.isInstance(node.value()) ? node.value() : null;
        } else if (type == Path.class) {
            return node.value() instanceof String name && !name.isBlank() ? paths.resolve(name, node) : null;
        } else if (type == Colour.class) {
            return colour(node);
        } else if (type == Ramp.class) {
            List<Colour> colours = node.isList()
                    ? node.list().stream()
                            .map(ValueReader::colour)
                            .filter(Objects::nonNull)
                            .toList()
                    : List.of();
            return colours.size() >= 2
                            && colours.size() <= Ramp.MAX_COLOURS
                            && colours.size() == node.list().size()
                    ? new Ramp(colours)
                    : null;
        }
        double[] numbers = numbers(node, key.setting().min(), key.setting().max());
        return node.isList() ? fromList(type, numbers) : numbers.length == 1 ? fromNumber(type, numbers[0]) : null;
    }

    private @Nullable Object fromNumber(Class<?> type, double number) {
        if (type == Double.class) {
            return number;
        } else if (type == Integer.class && number == Math.rint(number)) {
            return (int) number;
        }
        return type == Rotation.class && dimensions == 2 ? new Rotation(new Vec3(0, 0, number)) : null;
    }

    private @Nullable Object fromList(Class<?> type, double[] numbers) {
        Vec3 vector = Vec3.of(axis -> axis < numbers.length ? numbers[axis] : 0);
        if (type == Pixels.class) {
            boolean whole = numbers.length == 2 && DoubleStream.of(numbers).allMatch(n -> n == Math.rint(n));
            return whole ? new Pixels((int) numbers[0], (int) numbers[1]) : null;
        } else if (numbers.length != dimensions) {
            return null;
        } else if (type == Rotation.class) {
            return dimensions == 3 ? new Rotation(vector) : null;
        }
        return type == Extent.class ? new Extent(vector) : type == Vec3.class ? vector : null;
    }

    private static @Nullable Colour colour(Node node) {
        if (node.value() instanceof String text && text.matches("#\\p{XDigit}{6}")) {
            return Colour.ofPacked(Integer.parseInt(text.substring(1), 16));
        }
        double[] parts = numbers(node, 0, 1);
        return parts.length == 3 ? new Colour(parts[0], parts[1], parts[2]) : null;
    }

    /** Empty unless all are numbers in range, which NaN never is. */
    private static double[] numbers(Node node, double min, double max) {
        double[] numbers = (node.isList() ? node.list() : List.of(node))
                .stream()
                        .mapToDouble(
                                item -> item.value() instanceof Number number ? number.doubleValue() + 0.0 : Double.NaN)
                        .toArray();
        return DoubleStream.of(numbers).allMatch(number -> number >= min && number <= max) ? numbers : new double[0];
    }
}
