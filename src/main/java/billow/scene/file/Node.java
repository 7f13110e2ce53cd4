package billow.scene.file;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import billow.error.InputException;
import billow.error.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * A TOML value, and where it was written.
 *
 * @param value a number, flag, string or date; a list of nodes; or a map of nodes whose keys are in lower case
 * @param place "scene.toml:12", or the {@code --set} argument
 */
record Node(Object value, String place) {
    static Node emptyTable(String place) {
        return new Node(new LinkedHashMap<String, Node>(), place);
    }

    static Node parse(String text, String file) {
        try {
            TomlParseResult result = Toml.parse(text);
            if (result.hasErrors()) {
                throw syntaxError(result.errors().get(0), text, file);
            }
            return convert(result, file, position -> file + ":" + position.line());
        } catch (StackOverflowError
                | AssertionError
                | NullPointerException
                | IllegalArgumentException
                | ClassCastException e) {
            // The parser gives up in these ways on some damaged files.
            throw new InputException(
                    file + ": this is not TOML that can be read. Compare it with 'billow scenes smoke'.", e);
        }
    }

    /** One value. Text that is no TOML value is a string. */
    static Node parseValue(String text, String place) {
        try {
            Map<String, Node> table = parse("value = " + text, place).table();
            return table.size() == 1 ? requireNonNull(table.get("value")).at(place) : new Node(text, place);
        } catch (InputException e) {
            return new Node(text, place);
        }
    }

    private Node at(String other) {
        if (isTable()) {
            table().replaceAll((key, node) -> node.at(other));
        } else if (isList()) {
            list().replaceAll(node -> node.at(other));
        }
        return new Node(value, other);
    }

    private static InputException syntaxError(TomlParseError error, String text, String file) {
        int line = error.position().line();
        String source = text.lines().skip(line - 1L).findFirst().orElse("").strip();
        String cure = "Mend the line";
        if (source.contains("\\")) {
            cure = "Write a path with / or in 'single quotes'";
        } else if (source.matches(".*[“”‘’].*")) {
            cure = "Use straight quotes";
        } else if (source.matches("[^\\[]*=\\s*-?\\d+,\\d.*")) {
            cure = "Write decimals with a point";
        } else if (source.matches(".*=\\s*-?\\.\\d.*")) {
            cure = "Write a digit before the point";
        } else if (source.matches("[^=]*=\\s*\\p{Alpha}.*")) {
            cure = "Put words in double quotes, and write true and false in lower case";
        }
        String message = String.valueOf(error.getMessage()).replaceFirst(", expected .{60,}", "");
        return new InputException(
                file + ":" + line + ": " + Wording.printable(message) + ". " + cure + ": " + Wording.quote(source));
    }

    private static Node convert(Object value, String place, Function<TomlPosition, String> placeOf) {
        if (value instanceof TomlArray array) {
            List<Node> items = new ArrayList<>();
            for (int i = 0; i < array.size(); i++) {
                items.add(convert(
                        array.get(i),
                        array.get(i) instanceof TomlTable ? placeOf.apply(array.inputPositionOf(i)) : place,
                        placeOf));
            }
            return new Node(items, place);
        } else if (value instanceof TomlTable table) {
            Node node = emptyTable(place);
            for (String key : table.keySet()) {
                String where = placeOf.apply(requireNonNull(table.inputPositionOf(List.of(key))));
                Node child = convert(requireNonNull(table.get(List.of(key))), where, placeOf);
                if (node.table().put(key.toLowerCase(Locale.ROOT), child) != null) {
                    throw child.error(Wording.quote(key) + " is given twice, in different letter case. Remove one.");
                }
            }
            return node;
        }
        return new Node(value, place);
    }

    boolean isTable() {
        return value instanceof Map;
    }

    boolean isList() {
        return value instanceof List;
    }

    @SuppressWarnings("unchecked")
    Map<String, Node> table() {
        return (Map<String, Node>) value;
    }

    @SuppressWarnings("unchecked")
    List<Node> list() {
        return (List<Node>) value;
    }

    boolean isWord(String word) {
        return value instanceof String text && text.strip().equalsIgnoreCase(word);
    }

    boolean isFromCommandLine() {
        return place.startsWith(Overrides.FLAG);
    }

    InputException error(String problem) {
        return new InputException(Wording.printable(place) + ": " + problem);
    }

    /** As a message quotes it. */
    String show() {
        if (isList()) {
            return list().size() > 6
                    ? "a list of " + list().size()
                    : list().stream().map(Node::show).collect(joining(", ", "[", "]"));
        }
        return isTable() ? "a table" : value instanceof String text ? Wording.quote(text) : value.toString();
    }
}
