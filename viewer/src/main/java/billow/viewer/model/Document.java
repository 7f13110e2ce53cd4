package billow.viewer.model;

import static java.util.Objects.requireNonNull;

import billow.error.Wording;
import billow.math.Bounds;
import billow.math.Vec3;
import billow.scene.Key;
import billow.scene.Scene;
import billow.scene.file.SceneEdits;
import billow.scene.file.SceneFile;
import billow.scene.file.SceneWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The scene being edited, with its history. The camera and the debug views are saved with it, but are ways of looking:
 * changing them is neither an edit to undo nor a reason to ask before closing.
 */
public final class Document {
    private static final int HISTORY = 200;
    private static final List<String> WAYS_OF_LOOKING = List.of("camera", "debug");

    private final List<Runnable> listeners = new ArrayList<>();
    private final Deque<Scene> undo = new ArrayDeque<>();
    private final Deque<Scene> redo = new ArrayDeque<>();
    private SceneFile source;
    private Scene saved;
    private @Nullable Item selection;
    private boolean inGesture;
    private boolean gestureRecorded;

    public Document(SceneFile source) {
        this.source = source;
        saved = source.scene();
    }

    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    public SceneFile source() {
        return source;
    }

    public Scene scene() {
        return source.scene();
    }

    public boolean isModified() {
        return !seenAsNow(saved).equals(scene());
    }

    /** Starts on another scene, with no history. */
    public void open(SceneFile other) {
        undo.clear();
        redo.clear();
        selection = null;
        markSaved(other);
    }

    public void markSaved(SceneFile written) {
        source = written;
        saved = written.scene();
        changed();
    }

    /** Takes the file's new content as an edit, which can be undone. */
    public void reload(SceneFile fresh) {
        edit(fresh.scene());
        markSaved(fresh);
    }

    /** Sets a dotted key to a TOML value. Throws {@link InputException}, and changes nothing, if a file could not say so. */
    public void set(String path, String toml) {
        edit(SceneEdits.apply(scene(), path + "=" + toml));
    }

    public void edit(Scene next) {
        if (next.equals(scene())) {
            return;
        }
        if (!seenAsNow(next).equals(scene()) && !gestureRecorded) {
            undo.push(scene());
            redo.clear();
            gestureRecorded = inGesture;
            if (undo.size() > HISTORY) {
                undo.removeLast();
            }
        }
        source = source.with(next);
        changed();
    }

    /** All the edits of one drag are undone together. */
    public void setInGesture(boolean dragging) {
        inGesture = dragging;
        gestureRecorded = false;
    }

    public boolean canUndo() {
        return !undo.isEmpty();
    }

    public boolean canRedo() {
        return !redo.isEmpty();
    }

    public void undo() {
        travel(undo, redo);
    }

    public void redo() {
        travel(redo, undo);
    }

    private void travel(Deque<Scene> from, Deque<Scene> to) {
        if (!from.isEmpty()) {
            to.push(scene());
            source = source.with(seenAsNow(from.pop()));
            changed();
        }
    }

    private Scene seenAsNow(Scene other) {
        Scene result = other;
        for (String key : WAYS_OF_LOOKING) {
            result = result.with(key, requireNonNull(Key.valueAt(scene(), key)));
        }
        return result;
    }

    public Optional<Item> selection() {
        return Optional.ofNullable(selection).filter(item -> item.isIn(scene()));
    }

    public void select(@Nullable Item item) {
        if (!Objects.equals(item, selection)) {
            selection = item;
            changed();
        }
    }

    /** Adds an item that suits the domain's size, and selects it. */
    public void add(String list) {
        Bounds domain = scene().domain().bounds();
        double reach = domain.size().largest() / 12;
        Vec3 place = list.equals("emitter") ? domain.centre().with(1, 2 * reach) : domain.centre();
        String more =
                switch (list) {
                    case "emitter" ->
                        scene().isLiquid()
                                ? ", flow = " + toml(new Vec3(0, 24 * reach, 0))
                                : ", density = 1, temperature = 1";
                    case "force" -> ", acceleration = " + toml(new Vec3(36 * reach, 0, 0));
                    default -> "";
                };
        add(list, "position = " + toml(place) + ", radius = " + Wording.number(reach, 2) + more);
    }

    /** Adds an item with the given TOML keys, and selects it. */
    public void add(String list, String keys) {
        Item item = new Item(list, Item.siblings(scene(), list).size());
        set(item.path(), "{ " + keys + " }");
        select(item);
    }

    /** The copy stands beside the original. */
    public void duplicate(Item item) {
        List<Object> items = new ArrayList<>(Item.siblings(scene(), item.list()));
        items.add(item.in(scene()));
        Item copy = new Item(item.list(), items.size() - 1);
        Vec3 beside = item.position(scene())
                .plus(new Vec3(item.bounds(scene(), 0).size().x(), 0, 0));
        edit(SceneEdits.apply(
                scene().with(item.list(), List.copyOf(items)), copy.path() + ".position=" + toml(beside)));
        select(copy);
    }

    public void delete(Item item) {
        List<Object> items = new ArrayList<>(Item.siblings(scene(), item.list()));
        items.remove(item.index());
        selection = null;
        edit(scene().with(item.list(), List.copyOf(items)));
    }

    public void toggle(Item item) {
        set(item.path() + ".enabled", String.valueOf(!item.isEnabled(scene())));
    }

    public void move(Item item, Vec3 position) {
        set(item.path() + ".position", toml(position));
    }

    /** Rounded to what anyone would type. */
    public String toml(Vec3 vector) {
        return SceneWriter.text(
                Vec3.of(axis -> Double.parseDouble(Wording.number(vector.get(axis), 3))),
                scene().domain().dimensions());
    }

    private void changed() {
        listeners.forEach(Runnable::run);
    }
}
