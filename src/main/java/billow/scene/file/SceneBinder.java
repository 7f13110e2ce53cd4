package billow.scene.file;

import billow.error.Wording;
import billow.scene.Key;
import billow.scene.Keyframe;
import billow.scene.Scene;
import billow.scene.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Turns a parsed file into settings. Every key must be known and in range. */
final class SceneBinder {
    private static final Map<String, Node> DEFAULTS = new ConcurrentHashMap<>();

    private final ValueReader values;
    private final Map<String, Node> nodes = new HashMap<>();

    SceneBinder(Node root, PathResolver paths) {
        Node domain = root.table().get("domain");
        Node size = domain != null && domain.isTable() ? domain.table().get("size") : null;
        values = new ValueReader(size != null && size.isList() && size.list().size() == 2 ? 2 : 3, paths);
        nodes.put("", root);
    }

    Scene bind() {
        Node root = nodeAt("");
        Node version = root.table().get("version");
        if (version != null && version.value() instanceof Long number && number > Scene.VERSION) {
            throw version.error("this scene has version " + number + ", and this Billow reads up to " + Scene.VERSION
                    + ". Update Billow.");
        }
        return table(Scene.class, root, "");
    }

    /** What was written for a dotted key, or else for the nearest table around it. */
    Node nodeAt(String path) {
        Node node = nodes.get(path);
        return node != null ? node : nodeAt(path.substring(0, Math.max(0, path.lastIndexOf('.'))));
    }

    private <T> T table(Class<T> type, Node node, String prefix) {
        List<String> known = Key.flattened(type).stream().map(Key::name).toList();
        node.table().forEach((name, child) -> {
            if (!known.contains(name)) {
                throw child.error("unknown key " + Wording.quote(prefix + name) + ". " + cure(name, known));
            }
        });
        return record(type, node, prefix);
    }

    private static String cure(String name, List<String> known) {
        String nearest = Wording.suggest(name, known);
        return Key.of(Scene.class).stream()
                .filter(table -> !nearest.startsWith("Did") && (table.isTable() || table.isList()))
                .filter(table -> Key.flattened(table.type()).stream()
                        .anyMatch(key -> key.name().equals(name)))
                .map(table -> "It belongs under "
                        + (table.isList() ? "[[" + table.name() + "]]." : "[" + table.name() + "]."))
                .findFirst()
                .orElse(nearest);
    }

    private <T> T record(Class<T> type, Node node, String prefix) {
        List<@Nullable Object> components = new ArrayList<>();
        for (Key key : Key.of(type)) {
            components.add(
                    key.setting().inline()
                            ? record(key.type(), node, prefix)
                            : component(key, node, prefix + key.name()));
        }
        T result = Key.construct(type, components);
        for (Key key : Key.of(type)) {
            Node given = node.table().get(key.name());
            if (given != null && !key.appliesTo(result) && !type.isAnnotationPresent(Setting.Lenient.class)) {
                refuseUnused(key, given, node, prefix);
            }
        }
        return result;
    }

    /** A {@code --set} that changes a shape cannot remove the old shape's keys from the file, so those may stay. */
    private static void refuseUnused(Key key, Node given, Node table, String prefix) {
        Key condition = key.condition().orElseThrow();
        Node chosen = table.table().get(condition.name());
        if (chosen == null || !chosen.isFromCommandLine() || given.isFromCommandLine()) {
            throw given.error(Wording.format(
                    "'%s%s' has a meaning only when %s is %s. Remove it, or change the %3$s.",
                    prefix, key.name(), condition.name(), Wording.choices(key.conditionValues())));
        }
    }

    private @Nullable Object component(Key key, Node table, String path) {
        Node given = table.table().get(key.name());
        if (given != null) {
            nodes.put(path, given);
        }
        String byDefault = key.setting().byDefault();
        if (key.isOptional()
                && (given == null
                        ? byDefault.isEmpty()
                        : given.isWord(key.setting().unset()))) {
            return null;
        } else if (key.isList()) {
            return given == null ? List.of() : items(key, asList(key, given), path);
        } else if (key.isTable()) {
            return table(
                    key.type(), given == null ? Node.emptyTable(table.place()) : asTable(key, path, given), path + ".");
        }
        return given == null ? values.readDefault(key, defaultOf(key)) : values.read(key, path, given);
    }

    private List<?> items(Key key, List<Node> items, String path) {
        if (items.size() > Scene.MAX_ITEMS) {
            throw items.get(Scene.MAX_ITEMS)
                    .error("a scene can have " + Scene.MAX_ITEMS + " of '" + path + "', and this has " + items.size()
                            + ". Remove some.");
        }
        List<Object> result = new ArrayList<>();
        for (Node item : items) {
            String itemPath = path + "." + result.size();
            nodes.put(itemPath, item);
            result.add(table(key.type(), asTable(key, itemPath, item), itemPath + "."));
        }
        return List.copyOf(result);
    }

    static Node defaultOf(Key key) {
        return DEFAULTS.computeIfAbsent(key.setting().byDefault(), text -> Node.parseValue(text, "default"));
    }

    static List<Node> asList(Key key, Node node) {
        if (!node.isList()) {
            throw node.error("'" + key.name() + "' is a list. Start each one with [["
                    + (key.type() == Keyframe.class ? "obstacle." : "") + key.name() + "]], in double brackets.");
        }
        return node.list();
    }

    static Node asTable(Key key, String path, Node node) {
        if (node.isTable()) {
            return node;
        } else if (key.setting().shorthand() && node.value() instanceof String) {
            Node table = Node.emptyTable(node.place());
            table.table().put(Key.of(key.type()).get(0).name(), node);
            return table;
        }
        throw node.error("'" + path + "' must be a table, not " + node.show() + ". Put its keys under [" + path + "].");
    }
}
