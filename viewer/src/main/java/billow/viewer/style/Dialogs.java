package billow.viewer.style;

import billow.error.BillowException;
import java.awt.Component;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;

/** Questions and bad news. */
public record Dialogs(@Nullable Component parent) {
    public void error(String title, Throwable failure) {
        JOptionPane.showMessageDialog(parent, text(BillowException.explain(failure)), title, JOptionPane.ERROR_MESSAGE);
    }

    /** The number of the answer, or -1 if the dialog was closed. The first is the default. */
    public int ask(String title, String question, String... answers) {
        return JOptionPane.showOptionDialog(
                parent,
                text(question),
                title,
                JOptionPane.DEFAULT_OPTION,
                JOptionPane.WARNING_MESSAGE,
                null,
                answers,
                answers[0]);
    }

    public Optional<Path> chooseToOpen(String title, Path folder) {
        JFileChooser chooser = chooser(title, folder);
        return chooser.showOpenDialog(parent) == JFileChooser.APPROVE_OPTION
                ? Optional.of(chooser.getSelectedFile().toPath())
                : Optional.empty();
    }

    /** The name gets the ending of {@code suggestion} if it has none. Replacing a file is asked about. */
    public Optional<Path> chooseToSave(String title, Path suggestion) {
        JFileChooser chooser = chooser(title, suggestion.toAbsolutePath().resolveSibling(""));
        chooser.setSelectedFile(suggestion.toFile());
        if (chooser.showSaveDialog(parent) != JFileChooser.APPROVE_OPTION) {
            return Optional.empty();
        }
        String name = chooser.getSelectedFile().getName();
        Path file = chooser.getSelectedFile()
                .toPath()
                .resolveSibling(
                        name.contains(".") ? name : name + suggestion.toString().replaceFirst(".*\\.", "."));
        return Optional.of(file)
                .filter(chosen -> !Files.exists(chosen)
                        || ask("Replace the file?", chosen + " exists already.", "Cancel", "Replace") == 1);
    }

    public Optional<Path> chooseFolder(String title, Path folder) {
        JFileChooser chooser = chooser(title, folder);
        chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
        return chooser.showSaveDialog(parent) == JFileChooser.APPROVE_OPTION
                ? Optional.of(chooser.getSelectedFile().toPath())
                : Optional.empty();
    }

    private static JFileChooser chooser(String title, Path folder) {
        JFileChooser chooser = new JFileChooser(folder.toAbsolutePath().toFile());
        chooser.setDialogTitle(title);
        return chooser;
    }

    /** Wrapped, selectable, and never taken for HTML. */
    private static JTextArea text(String message) {
        JTextArea area = new JTextArea(message, 0, 34);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setEditable(false);
        area.setOpaque(false);
        area.setFocusable(false);
        // Wrapped text knows its height only once it has a width.
        area.setSize(area.getPreferredSize().width, Short.MAX_VALUE);
        area.setPreferredSize(area.getPreferredSize());
        return area;
    }
}
