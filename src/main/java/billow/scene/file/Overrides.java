package billow.scene.file;

import billow.error.Wording;
import billow.scene.Key;
import billow.scene.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Applies {@code --set key=value} to a parsed file. */
final class Overrides {
    static final String FLAG = "--set ";

    private Overrides() {}

    static void apply(Node root, String assignment) {
        String place = FLAG + assignment;
        int equals = assignment.indexOf('=');
        if (equals < 1) {
            throw new Node("", place).error("write key=value, such as --set domain.resolution=96.");
        }
        List<String> path = List.of(
                assignment.substring(0, equals).strip().toLowerCase(Locale.ROOT).split("\\.", -1));
        put(
                root,
                Scene.class,
                path,
                Node.parseValue(assignment.substring(equals + 1).strip(), place));
    }

    /** Unknown keys are stored like any other, for the binder to refuse. */
    private static void put(Node table, Class<?> type, List<String> path, Node value) {
        String name = path.get(0);
        Key key = Key.flattened(type).stream()
                .filter(k -> k.name().equals(name))
                .findFirst()
                .orElse(null);
        if (path.size() == 1 || key == null) {
            table.table().put(name, value);
        } else if (key.isList()) {
            Node list = table.table().computeIfAbsent(name, k -> new Node(new ArrayList<Node>(), value.place()));
            putInList(SceneBinder.asList(key, list), key, path.subList(1, path.size()), value);
        } else if (key.isTable()) {
            Node given = table.table().get(name);
            Node child = given == null || given.isWord(key.setting().unset())
                    ? Node.emptyTable(value.place())
                    : SceneBinder.asTable(key, name, given);
            table.table().put(name, child);
            put(child, key.type(), path.subList(1, path.size()), value);
        } else {
            throw value.error("'" + name + "' has no keys within it. Give it its whole value.");
        }
    }

    /** The number after the last adds an item. */
    private static void putInList(List<Node> items, Key key, List<String> path, Node value) {
        int index = path.get(0).matches("\\d{1,6}") ? Integer.parseInt(path.get(0)) : -1;
        if (index < 0 || index > items.size()) {
            throw value.error(Wording.format(
                    "the scene has %d of '%2$s', numbered from 0. Write %2$s.0.KEY=VALUE; the number %1$d adds one.",
                    items.size(), key.name()));
        }
        if (index == items.size()) {
            items.add(Node.emptyTable(value.place()));
        }
        if (path.size() == 1) {
            items.set(index, value);
        } else {
            put(
                    SceneBinder.asTable(key, key.name(), items.get(index)),
                    key.type(),
                    path.subList(1, path.size()),
                    value);
        }
    }
}
