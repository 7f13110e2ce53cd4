package billow.viewer.panel;

import static java.util.Objects.requireNonNull;

import billow.scene.Key;
import billow.scene.Scene;
import billow.viewer.model.Document;
import billow.viewer.style.Dialogs;
import billow.viewer.style.Glyph;
import billow.viewer.style.Theme;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;

/** A row for every key of the selected object and of the scene, generated from the settings' declarations. */
public final class Inspector {
    private record Row(Key key, String path) {}

    private record Section(String id, String title, String help, boolean open, List<Row> rows) {}

    private final Document document;
    private final Editors editors;
    private final JPanel content = new JPanel(new GridBagLayout());
    private final JPanel panel = new JPanel(new BorderLayout());
    private final Set<String> open = new HashSet<>(Set.of("selection", "domain", "fluid"));
    private final Map<String, Editors.Editor> shown = new HashMap<>();
    private List<Object> layout = List.of();

    public Inspector(Document document, Dialogs dialogs) {
        this.document = document;
        JTextArea complaint = new JTextArea();
        complaint.setName("complaint");
        complaint.setLineWrap(true);
        complaint.setWrapStyleWord(true);
        complaint.setEditable(false);
        complaint.setVisible(false);
        complaint.setForeground(new Color(0xe5605f));
        editors = new Editors(document, dialogs, text -> {
            complaint.setText(text);
            complaint.setVisible(!text.isEmpty());
            panel.revalidate();
        });
        content.setBorder(Theme.padding(2, 8));
        panel.add(Scrolling.vertical(content));
        panel.add(complaint, BorderLayout.SOUTH);
        document.onChange(this::follow);
        follow();
    }

    public JComponent component() {
        return panel;
    }

    /** Opens a table's section and brings it into view. */
    public void reveal(String table) {
        open.add(table);
        follow();
        SwingUtilities.invokeLater(() -> shown.forEach((path, editor) -> {
            if (path.startsWith(table + ".")) {
                content.scrollRectToVisible(editor.widget().getBounds());
            }
        }));
    }

    private void follow() {
        Scene scene = document.scene();
        List<Section> sections = new ArrayList<>();
        document.selection()
                .ifPresent(
                        item -> sections.add(section("selection", item.label(scene), "", item.in(scene), item.path())));
        for (Key table : Key.of(Scene.class)) {
            if (table.isTable() && scene.uses(table.name())) {
                sections.add(section(
                        table.name(),
                        Key.title(table.name()),
                        table.setting().help(),
                        requireNonNull(table.valueIn(scene)),
                        table.name()));
            }
        }
        List<Object> next = List.of(sections, scene.domain().dimensions());
        if (!next.equals(layout)) {
            layout = next;
            rebuild(sections);
        }
        shown.forEach((path, editor) -> editor.display().accept(Key.valueAt(scene, path)));
    }

    private Section section(String id, String title, String help, Object table, String path) {
        return new Section(
                id,
                title,
                help,
                open.contains(id),
                open.contains(id) ? rows(table, path + ".").toList() : List.of());
    }

    private Stream<Row> rows(Object table, String prefix) {
        boolean flat = document.scene().domain().dimensions() == 2;
        return Key.of(table.getClass()).stream()
                .filter(key -> key.appliesTo(table) && !(flat && key.setting().needsDepth()))
                .flatMap(key -> {
                    Object value = key.valueIn(table);
                    String path = prefix + key.name();
                    if (value instanceof List<?> items) {
                        return Stream.concat(
                                Stream.of(new Row(key, path)),
                                IntStream.range(0, items.size())
                                        .boxed()
                                        .flatMap(i -> rows(items.get(i), path + "." + i + ".")));
                    }
                    Stream<Row> own = (key.isTable() && !key.setting().shorthand())
                            ? Stream.empty()
                            : Stream.of(new Row(key, path));
                    if (value == null || !key.isTable()) {
                        return own;
                    }
                    return Stream.concat(
                            own,
                            rows(value, key.setting().inline() ? prefix : path + ".")
                                    .skip(key.setting().shorthand() ? 1 : 0));
                });
    }

    private void rebuild(List<Section> sections) {
        content.removeAll();
        shown.clear();
        GridBagConstraints place = new GridBagConstraints();
        place.fill = GridBagConstraints.HORIZONTAL;
        place.gridy = 0;
        for (Section section : sections) {
            place.gridwidth = 3;
            place.weightx = 1;
            place.insets = new Insets(Theme.scaled(3), 0, Theme.scaled(1), 0);
            content.add(header(section), place);
            place.gridy++;
            place.gridwidth = 1;
            place.insets = new Insets(Theme.scaled(1), Theme.scaled(4), Theme.scaled(1), 0);
            for (Row row : section.rows) {
                addRow(row, place);
                place.gridy++;
            }
        }
        content.revalidate();
        content.repaint();
    }

    private JComponent header(Section section) {
        JButton header =
                Theme.literal(Theme.styled(new JButton(section.open ? Glyph.OPENED : Glyph.CLOSED), "heading"));
        header.setText(section.title);
        header.setName("section." + section.id);
        header.setToolTipText(section.help.isEmpty() ? null : section.help);
        header.setHorizontalAlignment(SwingConstants.LEADING);
        header.setMargin(new Insets(3, 0, 3, 0));
        header.setFocusable(false);
        header.putClientProperty("JButton.buttonType", "borderless");
        header.addActionListener(event -> {
            if (!open.remove(section.id)) {
                open.add(section.id);
            }
            follow();
        });
        return header;
    }

    private void addRow(Row row, GridBagConstraints place) {
        Editors.Editor editor = editors.of(row.key, row.path);
        shown.put(row.path, editor);
        JLabel label = new JLabel(
                row.key.setting().label().isEmpty()
                        ? Key.title(row.key.name())
                        : row.key.setting().label());
        JLabel unit = Theme.styled(new JLabel(row.key.setting().unit()), "quiet small");
        label.setPreferredSize(new Dimension(Theme.scaled(124), Theme.scaled(22)));
        unit.setPreferredSize(new Dimension(Theme.scaled(42), Theme.scaled(22)));
        Stream.of(label, unit).forEach(widget -> widget.setMinimumSize(widget.getPreferredSize()));
        String tip = "<html><body style='width: 220px'>"
                + row.key.setting().help().replace("<", "&lt;") + "<br><code>" + row.path + "</code>";
        Stream.concat(
                        Stream.of(label, editor.widget()),
                        Stream.of(editor.widget().getComponents()))
                .forEach(widget -> {
                    if (widget instanceof JComponent part && part.getToolTipText() == null) {
                        part.setToolTipText(tip);
                    }
                });
        place.weightx = 0;
        content.add(label, place);
        place.weightx = 1;
        content.add(editor.widget(), place);
        place.weightx = 0;
        content.add(unit, place);
    }
}
