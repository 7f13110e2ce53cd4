package billow.viewer.panel;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import billow.error.InputException;
import billow.error.Wording;
import billow.math.Int3;
import billow.math.Vec3;
import billow.scene.Colour;
import billow.scene.Extent;
import billow.scene.Key;
import billow.scene.Keyframe;
import billow.scene.Pixels;
import billow.scene.Rotation;
import billow.scene.Side;
import billow.scene.file.SceneEdits;
import billow.scene.file.SceneWriter;
import billow.viewer.model.Document;
import billow.viewer.style.Deed;
import billow.viewer.style.Dialogs;
import billow.viewer.style.Glyph;
import billow.viewer.style.Theme;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JColorChooser;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/** Makes the widget for a key from its declaration alone. What is entered goes to the document as TOML. */
record Editors(Document document, Dialogs dialogs, Consumer<String> complain) {
    /** A widget, and how to show a value in it. */
    record Editor(JComponent widget, Consumer<@Nullable Object> display) {}

    Editor of(Key key, String path) {
        Class<?> type = key.type();
        Editor editor;
        if (key.isList()) {
            editor = keyframes(path);
        } else if (type.isEnum()) {
            editor = choice(key.choices(), key, path);
        } else if (key.setting().shorthand()) {
            editor = choice(Key.of(type).get(0).choices(), key, path);
        } else if (type == Boolean.class) {
            JCheckBox box = new JCheckBox();
            box.addActionListener(event -> set(path, String.valueOf(box.isSelected())));
            editor = new Editor(box, value -> box.setSelected(Objects.equals(value, true)));
        } else if (type == Colour.class) {
            editor = colour(key, path);
        } else if (type == Path.class) {
            editor = file(key, path);
        } else {
            editor = fields(key, path);
        }
        editor.widget.setName(path);
        return editor;
    }

    /** False if the value was refused. */
    private boolean set(String path, String toml) {
        return tryTo(() -> {
            document.set(path, toml);
            return true;
        });
    }

    private boolean tryTo(BooleanSupplier edit) {
        try {
            complain.accept("");
            return edit.getAsBoolean();
        } catch (InputException e) {
            complain.accept(e.getMessage());
            return false;
        }
    }

    private Editor choice(List<String> choices, Key key, String path) {
        JComboBox<String> box = new JComboBox<>(
                Stream.concat(Stream.of(key.setting().unset()).filter(word -> !word.isEmpty()), choices.stream())
                        .toArray(String[]::new));
        AtomicReference<String> shown = new AtomicReference<>("");
        box.setPrototypeDisplayValue("mmmm");
        box.setMaximumRowCount(16);
        box.addActionListener(event -> {
            String chosen = String.valueOf(box.getSelectedItem());
            if (!chosen.equals(shown.get()) && !tryTo(() -> choose(key, path, chosen))) {
                box.setSelectedItem(shown.get());
            }
        });
        return new Editor(box, value -> {
            Object choice = value instanceof Record table
                    ? Key.of(table.getClass()).get(0).valueIn(table)
                    : value;
            shown.set(
                    choice instanceof Enum<?> constant
                            ? Key.spell(constant)
                            : key.setting().unset());
            box.setSelectedItem(shown.get());
        });
    }

    /** A breeze that crosses the domain in a few seconds. */
    private String inflow(Key side) {
        Vec3 inwards = Int3.unit(Math.max(0, "xyz".indexOf(side.name().charAt(0))))
                .toVec3()
                .times(side.name().endsWith("max") ? -1 : 1);
        return "{ type = 'inflow', velocity = "
                + document.toml(
                        inwards.times(document.scene().domain().bounds().size().largest() / 4)) + " }";
    }

    private boolean isPeriodic(String path) {
        return Key.valueAt(document.scene(), path) instanceof Side side && side.type() == Side.Type.PERIODIC;
    }

    /** Some choices are valid only along with others: an inflow has a velocity, periodic sides come in pairs, and a mesh has a file. */
    private boolean choose(Key key, String path, String chosen) {
        if (key.setting().shorthand() && chosen.equals("inflow")) {
            return set(path, inflow(key));
        } else if (key.setting().shorthand()
                && !key.name().equals("all")
                && (chosen.equals("periodic") || isPeriodic(path))) {
            document.edit(SceneEdits.apply(
                    document.scene(),
                    path.replace("_max", "_min") + "=" + chosen,
                    path.replace("_min", "_max") + "=" + chosen));
            return true;
        }
        Optional<Key> file = Key.of(key.component().getDeclaringRecord()).stream()
                .filter(other -> other.name().equals("file")
                        && other.condition().equals(Optional.of(key))
                        && other.conditionValues().contains(chosen))
                .findFirst();
        if (file.isEmpty()) {
            return set(path, SceneWriter.quoted(chosen));
        }
        Optional<Path> picked = dialogs.chooseToOpen("Choose the " + chosen, Path.of(""));
        picked.ifPresent(name -> document.edit(SceneEdits.apply(
                document.scene(),
                path + "=" + chosen,
                path.replaceFirst("\\w+$", "model") + "=none",
                path.replaceFirst("\\w+$", "file") + "=" + SceneWriter.quoted(name.toString()))));
        return picked.isPresent();
    }

    /** The inspector gives each keyframe rows of its own. These buttons add one a second after the last, and remove the last. */
    private Editor keyframes(String path) {
        Supplier<List<Keyframe>> keys = () -> ((List<?>) requireNonNull(Key.valueAt(document.scene(), path)))
                .stream().map(Keyframe.class::cast).toList();
        JPanel row = new JPanel(new FlowLayout(FlowLayout.LEADING, 0, 0));
        row.add(Theme.toolButton(new Deed(
                "Add a keyframe",
                Glyph.ADD,
                "",
                () -> set(
                        path + "." + keys.get().size() + ".time",
                        String.valueOf(keys.get().stream()
                                .mapToDouble(key -> key.time() + 1)
                                .max()
                                .orElse(0))))));
        Action remove = new Deed(
                "Remove the last keyframe",
                Glyph.DELETE,
                "",
                () -> set(
                        path,
                        keys.get().stream()
                                .limit(keys.get().size() - 1L)
                                .map(key -> SceneWriter.text(
                                        key, document.scene().domain().dimensions()))
                                .collect(joining(", ", "[", "]"))));
        row.add(Theme.toolButton(remove));
        return new Editor(row, value -> remove.setEnabled(!keys.get().isEmpty()));
    }

    private Editor colour(Key key, String path) {
        JButton swatch = new JButton(" ");
        swatch.addActionListener(event -> {
            Color picked = JColorChooser.showDialog(swatch, Key.title(key.name()), swatch.getBackground(), false);
            if (picked != null) {
                set(path, Wording.format("\"#%06x\"", picked.getRGB() & 0xffffff));
            }
        });
        return new Editor(clearable(swatch, key, path), value -> {
            swatch.setBackground(value instanceof Colour colour ? new Color(colour.packed()) : null);
            swatch.setText(value == null ? key.setting().unset() : " ");
        });
    }

    private Editor file(Key key, String path) {
        JButton button = Theme.literal(new JButton());
        button.setPreferredSize(new Dimension(Theme.scaled(60), Theme.scaled(22)));
        button.addActionListener(event -> dialogs.chooseToOpen(Key.title(key.name()), Path.of(""))
                .ifPresent(file -> set(path, SceneWriter.quoted(file.toString()))));
        return new Editor(
                clearable(button, key, path),
                value -> button.setText(value instanceof Path file ? String.valueOf(file.getFileName()) : "Choose…"));
    }

    private JComponent clearable(JComponent widget, Key key, String path) {
        if (!key.isOptional()) {
            return widget;
        }
        JPanel row = new JPanel(new BorderLayout());
        row.add(widget);
        row.add(
                Theme.toolButton(new Deed(
                        "Set to " + key.setting().unset(),
                        Glyph.DELETE,
                        "",
                        () -> set(path, SceneWriter.quoted(key.setting().unset())))),
                BorderLayout.EAST);
        return row;
    }

    /** A field for each number of a vector, or a single one for anything else. An optional key is unset by emptying it. */
    private Editor fields(Key key, String path) {
        Class<?> type = key.type();
        int dimensions = document.scene().domain().dimensions();
        boolean isVector = type == Vec3.class
                || type == Extent.class
                || type == Pixels.class
                || (type == Rotation.class && dimensions == 3);
        boolean isNumeric = isVector || type == Rotation.class || Number.class.isAssignableFrom(type);
        List<ValueField> fields = new ArrayList<>();
        Runnable commit = () -> {
            List<String> parts = fields.stream()
                    .map(field -> isNumeric ? number(field.getText()) : field.getText())
                    .toList();
            boolean emptied = fields.stream().anyMatch(field -> field.getText().isBlank())
                    && Key.valueAt(document.scene(), path) != null;
            String toml = key.isOptional() && emptied
                    ? SceneWriter.quoted(key.setting().unset())
                    : type == String.class
                            ? SceneWriter.quoted(parts.get(0))
                            : isVector
                                    ? parts.stream()
                                            .map(part -> part.isEmpty() ? "0" : part)
                                            .collect(joining(", ", "[", "]"))
                                    : parts.get(0);
            if (!set(path, toml)) {
                fields.forEach(ValueField::revert);
            }
        };
        JPanel row = new JPanel(new GridLayout(1, 0, Theme.scaled(3), 0));
        for (int i = 0; i < (type == Pixels.class ? 2 : isVector ? dimensions : 1); i++) {
            ValueField field = new ValueField(commit);
            field.putClientProperty("JTextField.placeholderText", key.setting().unset());
            fields.add(
                    isNumeric
                            ? field.draggable(
                                    key.setting(),
                                    type == Integer.class || type == Pixels.class,
                                    document::setInGesture)
                            : field);
            row.add(field);
        }
        return new Editor(row, value -> {
            String toml =
                    value == null ? "" : value instanceof String text ? text : SceneWriter.text(value, dimensions);
            List<String> parts =
                    isVector ? List.of(toml.replaceAll("[\\[\\] ]", "").split(",", -1)) : List.of(toml);
            IntStream.range(0, fields.size())
                    .forEach(i -> fields.get(i)
                            .display(
                                    i >= parts.size()
                                            ? ""
                                            : isNumeric ? parts.get(i).replaceFirst("\\.0$", "") : parts.get(i)));
        });
    }

    /** People type a decimal comma, or leave out a zero, where TOML does not allow it. */
    private static String number(String typed) {
        return typed.strip().replace(',', '.').replaceFirst("^(-?)\\.", "$10.").replaceFirst("\\.$", "");
    }
}
