package billow.sweep;

import billow.error.InputException;
import billow.error.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A scene key, and the values that a sweep gives it, each as {@code --set} takes one. */
public record Variation(String key, List<String> values) {
    /** From {@code key=a,b,c}. Commas within brackets, braces or quotes belong to their value. */
    public static Variation parse(String text) {
        int equals = text.indexOf('=');
        List<String> values = new ArrayList<>();
        int depth = 0;
        char quote = 0;
        int start = equals + 1;
        for (int i = start; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '"' || c == '\'') {
                quote = c;
            } else if (c == ',' && depth == 0) {
                values.add(text.substring(start, i).strip());
                start = i + 1;
            } else {
                depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
            }
        }
        values.add(text.substring(start).strip());
        if (equals < 1 || values.contains("") || Set.copyOf(values).size() < values.size()) {
            throw new InputException("--vary " + Wording.quote(text)
                    + ": write key=a,b,c with values that differ, such as fluid.buoyancy=1,2,4.");
        }
        return new Variation(text.substring(0, equals).strip().toLowerCase(Locale.ROOT), values);
    }
}
