package billow.viewer.model;

import static java.util.Objects.requireNonNull;

import billow.io.mesh.Props;
import billow.math.Bounds;
import billow.math.Vec3;
import billow.scene.Body;
import billow.scene.Key;
import billow.scene.Scene;
import java.util.List;
import java.util.stream.IntStream;

/** An emitter, force or obstacle of a scene: its list's key, and its place in that list. */
public record Item(String list, int index) {
    /** The keys of a scene that are lists. */
    public static List<Key> lists() {
        return Key.of(Scene.class).stream().filter(Key::isList).toList();
    }

    public static List<Item> allOf(Scene scene) {
        return lists().stream()
                .flatMap(key ->
                        IntStream.range(0, siblings(scene, key.name()).size()).mapToObj(i -> new Item(key.name(), i)))
                .toList();
    }

    static List<?> siblings(Scene scene, String list) {
        return (List<?>) requireNonNull(Key.valueAt(scene, list));
    }

    /** As {@code --set} names it. */
    public String path() {
        return list + "." + index;
    }

    public boolean isIn(Scene scene) {
        return index < siblings(scene, list).size();
    }

    public Object in(Scene scene) {
        return siblings(scene, list).get(index);
    }

    public Vec3 position(Scene scene) {
        return (Vec3) value(scene, "position");
    }

    public boolean isEnabled(Scene scene) {
        return (Boolean) value(scene, "enabled");
    }

    public String label(Scene scene) {
        String name = (String) value(scene, "name");
        return name.isBlank() ? Key.title(list) + " " + (index + 1) : name;
    }

    /** A wind counts as the ball in which it is strong. */
    public Bounds bounds(Scene scene, double time) {
        return Key.valueAt(in(scene), "body") instanceof Body body
                ? Props.drawnIfLoaded(body, scene.domain()).shapeAt(time).bounds()
                : Bounds.around(position(scene), Vec3.all((Double) value(scene, "radius")));
    }

    private Object value(Scene scene, String key) {
        return requireNonNull(Key.valueAt(in(scene), key));
    }
}
