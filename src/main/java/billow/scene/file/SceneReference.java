package billow.scene.file;

import billow.error.Wording;
import billow.scene.Key;
import billow.scene.Scene;
import billow.scene.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the tables of {@code docs/scene-keys.md} from the settings' declarations. */
public final class SceneReference {
    private SceneReference() {}

    public static String markdown() {
        StringBuilder text = new StringBuilder("""
                # Scene keys

                Every key of a scene file, as `billow scenes --keys` prints them. [Scenes](scenes.md) explains the format.
                """);
        table(text, Scene.class, "", new HashMap<>());
        return text.toString();
    }

    /** {@code described} holds the heading under which each shared record was first listed. */
    private static void table(StringBuilder text, Class<?> type, String prefix, Map<Class<?>, String> described) {
        List<Key> rows = new ArrayList<>();
        for (Key key : Key.of(type)) {
            String earlier =
                    key.setting().inline() ? described.putIfAbsent(key.type(), prefix.replaceFirst("\\.$", "")) : null;
            if (earlier != null) {
                text.append("\nIt takes the keys of `" + earlier + "` from `"
                        + Key.of(key.type()).get(0).name() + "` to `"
                        + Key.of(key.type()).get(Key.of(key.type()).size() - 1).name() + "`, and these.\n");
            } else {
                rows.addAll(key.setting().inline() ? Key.flattened(key.type()) : List.of(key));
            }
        }
        text.append("\n| Key | Default | Unit | Takes | Meaning |\n|---|---|---|---|---|\n");
        rows.stream()
                .filter(key -> key.setting().shorthand() || !(key.isTable() || key.isList()))
                .forEach(key -> row(text, key));
        for (Key key : rows) {
            String path = prefix + key.name();
            if ((key.isTable() || key.isList()) && described.putIfAbsent(key.type(), path) == null) {
                text.append("\n## `" + (key.isList() ? "[[" + path + "]]" : "[" + path + "]") + "`\n\n"
                        + key.setting().help() + "\n");
                table(text, key.type(), path + ".", described);
            }
        }
    }

    private static void row(StringBuilder text, Key key) {
        Setting setting = key.setting();
        Key first = setting.shorthand() ? Key.of(key.type()).get(0) : key;
        String byDefault = key.isOptional() && setting.byDefault().isEmpty()
                ? "'" + setting.unset() + "'"
                : first.setting().byDefault();
        String takes =
                setting.shorthand() ? "a " + first.name() + ", or a table as below" : ValueReader.expected(key, 3);
        String only = key.condition()
                .map(other -> " Only when " + other.name() + " is " + Wording.choices(key.conditionValues()) + ".")
                .orElse("");
        text.append(Wording.format(
                "| `%s` | `%s` | %s | %s | %s |\n",
                key.name(), byDefault.replace('\'', '"'), setting.unit(), takes, setting.help() + only));
    }
}
