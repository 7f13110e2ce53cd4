package billow.scene.file;

import billow.error.InputException;
import billow.scene.Scene;
import java.nio.file.Path;

/** Changes to a scene, checked by the rules of a scene file. */
public final class SceneEdits {
    private SceneEdits() {}

    /** The scene as it reads back from a file: keys that have no meaning in it are at their defaults. */
    public static Scene normalised(Scene scene) {
        return apply(scene);
    }

    /** With {@code key=value} assignments, as {@code --set} takes them. */
    public static Scene apply(Scene scene, String... assignments) {
        Path folder = Path.of("");
        try {
            return SceneReader.parse(SceneWriter.write(scene, folder), folder, assignments);
        } catch (InputException e) {
            // The place is one in text that the user never saw.
            throw new InputException(e.getMessage().replaceFirst("(?s)^(scene:\\d+|--set .*?): ", ""), e);
        }
    }
}
