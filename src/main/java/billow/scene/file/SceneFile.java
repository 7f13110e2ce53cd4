package billow.scene.file;

import billow.scene.Scene;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A scene, and where it came from.
 *
 * @param name a built-in scene's name, or a file's without its ending
 * @param file null for a built-in scene
 * @param places gives the file and line at which a dotted key was written
 */
public record SceneFile(String name, @Nullable Path file, Scene scene, UnaryOperator<String> places) {
    public SceneFile with(Scene changed) {
        return new SceneFile(name, file, changed, places);
    }
}
