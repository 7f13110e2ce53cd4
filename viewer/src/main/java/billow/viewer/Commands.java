package billow.viewer;

import billow.device.backend.Backends;
import billow.error.Wording;
import billow.scene.Debug;
import billow.scene.Key;
import billow.service.Engine;
import billow.service.EngineStatus;
import billow.viewer.model.Document;
import billow.viewer.model.Item;
import billow.viewer.style.Deed;
import billow.viewer.style.Glyph;
import billow.viewer.style.Theme;
import billow.viewer.viewport.Tool;
import java.awt.event.KeyEvent;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.Box;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JRadioButtonMenuItem;
import javax.swing.JToggleButton;
import javax.swing.JToolBar;
import javax.swing.KeyStroke;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;

/** Everything that can be asked of the viewer, and the menus and tool bar that offer it. */
final class Commands {
    private static final List<Double> SPEEDS = List.of(1.0, 0.5, 0.25, 0.1);

    final List<Action> additions;
    final Action duplicate;
    final Action delete;
    private final Viewer viewer;
    private final ExportDialog export;
    private final Document document;
    private final Engine engine;
    private final Action playOrPause;
    private final Action step;
    private final Action reset;
    private final Action record;
    private final Action screenshot;
    private final Action undo;
    private final Action redo;
    private final Map<Tool, Action> tools = new EnumMap<>(Tool.class);
    private final JLabel clock = Theme.styled(new JLabel(), "quiet");
    private final JComboBox<String> backends = new JComboBox<>(Backends.NAMES.toArray(String[]::new));
    private boolean playing;
    private boolean recording;
    private String backend = "";

    Commands(Viewer viewer) {
        this.viewer = viewer;
        export = new ExportDialog(viewer);
        document = viewer.document;
        engine = viewer.engine;
        additions = Item.lists().stream()
                .<Action>map(list -> new Deed("Add " + list.name(), "", () -> document.add(list.name())))
                .toList();
        duplicate = new Deed(
                "Duplicate",
                Glyph.DUPLICATE,
                "menu D",
                () -> document.selection().ifPresent(document::duplicate));
        delete = new Deed(
                "Delete", Glyph.DELETE, "DELETE", () -> document.selection().ifPresent(document::delete));
        undo = new Deed("Undo", "menu Z", document::undo);
        redo = new Deed("Redo", "menu shift Z", document::redo);
        playOrPause = new Deed("Play or pause", Glyph.PLAY, "SPACE", () -> engine.setPlaying(!playing && !recording));
        step = new Deed("One frame", Glyph.STEP, "PERIOD", engine::step);
        reset = new Deed("Reset", Glyph.RESET, "R", engine::reset);
        screenshot = new Deed("Screenshot…", Glyph.CAMERA, "F12", viewer.capture::screenshot);
        record = new Deed(
                "Record frames, or stop…",
                Glyph.RECORD,
                "menu R",
                () -> (recording ? (Runnable) () -> engine.stopRecording(false) : (Runnable) viewer.capture::record)
                        .run());
        for (Tool tool : Tool.values()) {
            tools.put(
                    tool,
                    new Deed(
                            tool.label(),
                            Glyph.valueOf(tool.name()),
                            String.valueOf(tools.size() + 1),
                            () -> choose(tool)));
        }
        choose(Tool.PUSH);
        document.onChange(this::follow);
        follow();
    }

    private void choose(Tool chosen) {
        viewer.viewport.setTool(chosen);
        tools.forEach((tool, action) -> action.putValue(Action.SELECTED_KEY, tool == chosen));
    }

    private void follow() {
        IntStream.range(0, additions.size())
                .forEach(i -> additions
                        .get(i)
                        .setEnabled(document.scene().uses(Item.lists().get(i).name())));
        undo.setEnabled(document.canUndo());
        redo.setEnabled(document.canRedo());
        Stream.of(duplicate, delete)
                .forEach(action -> action.setEnabled(document.selection().isPresent()));
    }

    void show(EngineStatus status) {
        export.show(status);
        setRunning(status.playing(), status.recording());
        clock.setText(Wording.format(
                "Frame %d   %.2f s", status.stats().frame(), status.stats().time()));
        if (!status.device().backend().equals(backend)) {
            backend = status.device().backend();
            backends.setSelectedItem(backend);
        }
    }

    void setRunning(boolean isPlaying, boolean isRecording) {
        playing = isPlaying;
        recording = isRecording;
        playOrPause.putValue(Action.LARGE_ICON_KEY, playing || recording ? Glyph.PAUSE : Glyph.PLAY);
    }

    JToolBar toolBar() {
        JToolBar bar = new JToolBar();
        bar.setBorder(Theme.padding(3, 6));
        tools.forEach((tool, action) -> {
            JToggleButton button = new JToggleButton(action);
            button.setToolTipText(tool.help());
            button.setFocusable(false);
            bar.add(button);
        });
        bar.addSeparator();
        Stream.of(reset, playOrPause, step).map(Theme::toolButton).forEach(bar::add);
        JComboBox<String> speeds = new JComboBox<>(
                SPEEDS.stream().map(speed -> Wording.number(speed, 2) + "×").toArray(String[]::new));
        speeds.addActionListener(event -> engine.setSpeed(SPEEDS.get(speeds.getSelectedIndex())));
        backends.addActionListener(event -> {
            if (!backend.equals(backends.getSelectedItem())) {
                Viewer.whenDone(
                        engine.useBackend(String.valueOf(backends.getSelectedItem())), device -> {}, failure -> {
                            backends.setSelectedItem(backend);
                            viewer.dialogs.error("Cannot use that back end", failure);
                        });
            }
        });
        Stream.of(
                        compact(speeds, "speed", "Slow motion"),
                        Box.createHorizontalStrut(Theme.scaled(10)),
                        clock,
                        Box.createHorizontalGlue(),
                        Theme.toolButton(screenshot),
                        Theme.toolButton(record),
                        compact(backends, "backend", "Back end"))
                .forEach(bar::add);
        return bar;
    }

    private static JComponent compact(JComboBox<String> box, String name, String tip) {
        box.setName(name);
        box.setToolTipText(tip);
        box.setFocusable(false);
        box.setMaximumSize(box.getPreferredSize());
        return box;
    }

    JMenuBar menuBar() {
        SceneFiles files = viewer.files;
        JMenuBar bar = new TypingAwareMenuBar();
        bar.add(menu(
                "File",
                new Deed("Open…", "menu O", files::chooseAndOpen),
                recentFiles(),
                null,
                new Deed("Save", "menu S", files::save),
                new Deed("Save as…", "menu shift S", files::saveAs),
                null,
                new Deed("Export…", "menu E", export::ask),
                screenshot,
                record,
                null,
                new Deed("Quit", "menu Q", viewer::quit)));
        JMenu edit = bar.add(menu("Edit", undo, redo, null, duplicate, delete, null));
        additions.forEach(edit::add);
        bar.add(menu("Simulation", playOrPause, step, reset));
        JMenu toolMenu = bar.add(menu("Tools"));
        tools.values().forEach(action -> toolMenu.add(new JRadioButtonMenuItem(action)));
        bar.add(menu(
                "View",
                new Deed("Frame all", "F", viewer.viewport.rig()::frameAll),
                null,
                slices(),
                tick(
                        "Velocity arrows",
                        "V",
                        () -> document.scene().debug().arrows(),
                        on -> document.set("debug.arrows", on.toString())),
                tick(
                        "Solid cells",
                        "C",
                        () -> document.scene().debug().solids(),
                        on -> document.set("debug.solids", on.toString())),
                null,
                tick("Gallery", "G", viewer::showsGallery, viewer::showGallery),
                tick("Plots", "P", viewer::showsPlots, viewer::showPlots),
                tick("Dark theme", "", viewer.memory::isDark, dark -> {
                    viewer.memory.setDark(dark);
                    Theme.use(dark);
                })));
        bar.add(menu("Help", new Deed("Controls", "F1", viewer.viewport::toggleHelp)));
        return bar;
    }

    private JMenu slices() {
        JMenu menu = new JMenu("Slice");
        for (Debug.Quantity quantity : Debug.Quantity.values()) {
            menu.add(new Deed(Key.title(Key.spell(quantity)), "", () -> {
                document.set("debug.field", Key.spell(quantity));
                viewer.reveal("debug");
            }));
        }
        return menu;
    }

    private JMenu recentFiles() {
        JMenu menu = new JMenu("Open recent");
        menu.addItemListener(event -> {
            if (menu.isSelected()) {
                menu.removeAll();
                viewer.memory
                        .recentFiles()
                        .forEach(file -> menu.add(new Deed(file.toString(), "", () -> viewer.files.open(file))));
                if (menu.getItemCount() == 0) {
                    menu.add("None yet").setEnabled(false);
                }
            }
        });
        return menu;
    }

    private JMenuItem tick(String name, String keys, BooleanSupplier state, Consumer<Boolean> change) {
        JCheckBoxMenuItem item =
                new JCheckBoxMenuItem(new Deed(name, keys, () -> change.accept(!state.getAsBoolean())));
        item.addHierarchyListener(event -> item.setSelected(state.getAsBoolean()));
        return item;
    }

    /** A null is a separator. */
    private static JMenu menu(String name, @Nullable Object... entries) {
        JMenu menu = new JMenu(name);
        menu.setMnemonic(name.charAt(0));
        for (Object entry : entries) {
            if (entry instanceof Action action) {
                menu.add(action).setToolTipText(null);
            } else if (entry instanceof JMenuItem item) {
                menu.add(item);
            } else {
                menu.addSeparator();
            }
        }
        return menu;
    }

    /** Shortcuts of a single letter must not fire while a name or a number is typed. */
    @SuppressWarnings("serial")
    private static final class TypingAwareMenuBar extends JMenuBar {
        @Override
        protected boolean processKeyBinding(KeyStroke keys, KeyEvent event, int condition, boolean pressed) {
            boolean typed = event.getSource() instanceof JTextComponent
                    && !event.isControlDown()
                    && !event.isMetaDown()
                    && !event.isAltDown()
                    && !event.isActionKey();
            return !typed && super.processKeyBinding(keys, event, condition, pressed);
        }
    }
}
