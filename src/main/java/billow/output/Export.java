package billow.output;

import billow.error.InputException;
import billow.error.Wording;
import billow.scene.Key;
import billow.scene.Scene;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The kinds of file that a run can write. */
public enum Export {
    PNG("Pictures"),
    MP4("A movie"),
    FLIPBOOK("An atlas with alpha, for game engines"),
    VDB("Volumes for Blender and Houdini"),
    PLY("A liquid's surface"),
    VTI("Volumes for ParaView"),
    NPY("Arrays for NumPy");

    private final String help;

    Export(String help) {
        this.help = help;
    }

    public String help() {
        return help;
    }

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
        return this == PNG || this == MP4 || this == FLIPBOOK;
    }

    public boolean suits(Scene scene) {
        return this != PLY || scene.isLiquid();
    }

    /** Whether it is one file that is made of all the frames. */
    public boolean isWhole() {
        return this == MP4 || this == FLIPBOOK;
    }

    /** The file that holds a frame; for NPY, the first of them. */
    public String fileName(int frame) {
        return switch (this) {
            case MP4 -> "movie.mp4";
            case FLIPBOOK -> "flipbook.png";
            case PLY -> OutputFolder.numbered("surface", frame, "ply");
            case NPY -> OutputFolder.numbered("u", frame, "npy");
            case PNG, VDB, VTI -> OutputFolder.numbered("frame", frame, Key.spell(this));
        };
    }
}
