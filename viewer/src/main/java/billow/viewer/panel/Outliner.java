package billow.viewer.panel;

import billow.scene.Key;
import billow.viewer.model.Document;
import billow.viewer.model.Item;
import billow.viewer.style.Deed;
import billow.viewer.style.Glyph;
import billow.viewer.style.Theme;
import java.awt.BorderLayout;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.Box;
import javax.swing.DefaultListModel;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.ListSelectionModel;

/** Lists the scene's emitters, obstacles and forces. The box before each turns it on and off. */
public final class Outliner {
    private final Document document;
    private final DefaultListModel<Item> items = new DefaultListModel<>();
    private final JList<Item> list = Theme.styled(new JList<>(items), "well");
    private final JPanel panel = new JPanel(new BorderLayout());
    private boolean following;

    public Outliner(Document document, List<Action> additions, Action duplicate, Action delete) {
        this.document = document;
        list.setName("outliner");
        list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        list.setVisibleRowCount(4);
        list.setFocusable(false);
        list.setFixedCellHeight(Theme.scaled(26));
        list.setCellRenderer((owner, item, index, selected, focused) -> row(item, selected));
        list.addListSelectionListener(event -> {
            if (!following) {
                document.select(list.getSelectedValue());
            }
        });
        list.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                int row = list.locationToIndex(event.getPoint());
                if (row < 0 || !list.getCellBounds(row, row).contains(event.getPoint())) {
                    document.select(null);
                } else if (event.getX() < Theme.scaled(30)) {
                    document.toggle(items.get(row));
                }
            }
        });
        panel.add(header(additions, duplicate, delete), BorderLayout.NORTH);
        panel.add(Scrolling.vertical(list));
        document.onChange(this::follow);
        follow();
    }

    private static JComponent header(List<Action> additions, Action duplicate, Action delete) {
        JButton add = Theme.toolButton(new Deed("Add", Glyph.ADD, "", () -> {}));
        add.addActionListener(event -> {
            JPopupMenu menu = new JPopupMenu();
            additions.forEach(menu::add);
            menu.show(add, 0, add.getHeight());
        });
        Box header = Box.createHorizontalBox();
        header.setBorder(Theme.padding(4, 10));
        Stream.of(
                        Theme.styled(new JLabel("Objects"), "heading"),
                        Box.createHorizontalGlue(),
                        add,
                        Theme.toolButton(duplicate),
                        Theme.toolButton(delete))
                .forEach(header::add);
        return header;
    }

    private JComponent row(Item item, boolean selected) {
        JPanel row = new JPanel(new BorderLayout());
        row.setBorder(Theme.padding(0, 8));
        row.setBackground(selected ? list.getSelectionBackground() : list.getBackground());
        if (item.isIn(document.scene())) {
            JCheckBox box = Theme.literal(new JCheckBox());
            box.setText(item.label(document.scene()));
            box.setSelected(item.isEnabled(document.scene()));
            box.setIconTextGap(Theme.scaled(8));
            box.setOpaque(false);
            row.add(box);
            row.add(
                    Theme.styled(
                            new JLabel(
                                    Key.valueAt(item.in(document.scene()), "shape") instanceof Enum<?> shape
                                            ? Key.spell(shape)
                                            : "wind"),
                            "quiet"),
                    BorderLayout.EAST);
        }
        return row;
    }

    private void follow() {
        following = true;
        List<Item> all = Item.allOf(document.scene());
        if (!all.equals(Collections.list(items.elements()))) {
            items.clear();
            items.addAll(all);
        }
        document.selection().ifPresentOrElse(item -> list.setSelectedValue(item, true), list::clearSelection);
        list.repaint();
        following = false;
    }

    public JComponent component() {
        return panel;
    }
}
