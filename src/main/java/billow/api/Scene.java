package billow.api;

import billow.scene.file.SceneEdits;
import billow.scene.file.SceneFile;
import billow.scene.file.SceneReader;
import billow.scene.file.SceneWriter;
import java.nio.file.Path;
import java.util.List;

/** What a scene file says. It is immutable, and always valid: a fault throws {@link billow.error.InputException}. */
public final class Scene {
    final SceneFile file;

    Scene(SceneFile file) {
        this.file = file;
    }

    /**
     * Reads a scene file.
     *
     * @param file a TOML file
     * @return its scene
     */
    public static Scene load(Path file) {
        return new Scene(SceneReader.read(file, List.of()));
    }

    /**
     * Gives one of the scenes that {@code billow scenes} lists.
     *
     * @param name such as "smoke"
     * @return that scene
     */
    public static Scene builtIn(String name) {
        return new Scene(SceneReader.builtIn(name, List.of()));
    }

    /**
     * Reads a scene from text.
     *
     * @param toml as in a scene file, with paths relative to the working directory; "" gives all the defaults
     * @return its scene
     */
    public static Scene parse(String toml) {
        return new Scene(SceneReader.parse(toml, "scene", Path.of(""), false, List.of()));
    }

    /**
     * Changes keys, as {@code --set} does.
     *
     * @param assignments such as {@code "domain.resolution=96"} or {@code "obstacle.0={ radius = 0.1 }"}
     * @return the changed scene
     */
    public Scene with(String... assignments) {
        return new Scene(file.with(SceneEdits.apply(file.scene(), assignments)));
    }

    /** {@return the scene as TOML, with every default filled in} */
    @Override
    public String toString() {
        return SceneWriter.write(file.scene(), Path.of(""));
    }
}
