package billow.service;

import billow.error.InputException;
import billow.error.Wording;
import billow.scene.Key;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The kinds of file that a run can write for a frame. */
public enum Export {
    PNG,
    NPY;

    /** From names such as "png", or from "none" alone. */
    public static Set<Export> parse(List<String> names) {
        List<String> known = Stream.of(values()).map(Key::spell).toList();
        Set<Export> exports = EnumSet.noneOf(Export.class);
        for (String given : names) {
            String name = given.strip().toLowerCase(Locale.ROOT);
            if (known.contains(name)) {
                exports.add(values()[known.indexOf(name)]);
            } else if (!name.equals("none") || names.size() > 1) {
                throw new InputException("Cannot export " + Wording.quote(given) + ". Use any of "
                        + String.join(", ", known) + ", or none alone.");
            }
        }
        return exports;
    }

    public boolean isRendered() {
        return this == PNG;
    }
}
