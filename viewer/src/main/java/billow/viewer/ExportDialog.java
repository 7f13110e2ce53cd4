package billow.viewer;

import static java.util.Objects.requireNonNull;

import billow.output.Export;
import billow.output.Job;
import billow.scene.Key;
import billow.scene.Scene;
import billow.service.EngineStatus;
import billow.solver.FrameStats;
import billow.viewer.style.Theme;
import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import javax.swing.JCheckBox;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JSpinner;
import javax.swing.SpinnerNumberModel;

/** Asks what to export, and then shows how far it has got. */
final class ExportDialog {
    private final Viewer viewer;
    private final JProgressBar bar = new JProgressBar();

    ExportDialog(Viewer viewer) {
        this.viewer = viewer;
        bar.setStringPainted(true);
        bar.setName("export.progress");
    }

    /** From frame 0, so that the files are those that {@code billow run} writes. */
    void ask() {
        Scene scene = viewer.document.scene();
        JPanel form = new JPanel(new GridLayout(0, 1, 0, Theme.scaled(2)));
        Map<Export, JCheckBox> boxes = new EnumMap<>(Export.class);
        for (Export export : Export.values()) {
            JCheckBox box = new JCheckBox(export.help() + " (" + Key.spell(export) + ")", export == Export.PNG);
            box.setName("export." + Key.spell(export));
            box.setEnabled(export.suits(scene));
            boxes.put(export, box);
            form.add(box);
        }
        JCheckBox half = new JCheckBox("16-bit floats in VDB files");
        SpinnerNumberModel last = new SpinnerNumberModel(scene.time().frames(), 0, 1_000_000, 1);
        JPanel row = new JPanel(new BorderLayout(Theme.scaled(8), 0));
        row.add(new JLabel("Frames 0 to"), BorderLayout.WEST);
        row.add(new JSpinner(last));
        form.add(half);
        form.add(row);
        String[] answers = {"Choose a folder…", "Cancel"};
        if (JOptionPane.showOptionDialog(
                        viewer.frame,
                        form,
                        "Export at " + scene.domain().describeCells() + " cells",
                        JOptionPane.DEFAULT_OPTION,
                        JOptionPane.PLAIN_MESSAGE,
                        null,
                        answers,
                        answers[0])
                == 0) {
            Set<Export> exports = boxes.keySet().stream()
                    .filter(export -> requireNonNull(boxes.get(export)).isSelected())
                    .collect(Collectors.toSet());
            viewer.capture
                    .chooseTake("Export into a folder")
                    .ifPresent(folder -> run(new Job(
                            folder,
                            exports,
                            1,
                            last.getNumber().intValue(),
                            Job.Start.FRESH,
                            new Job.Options(half.isSelected(), Job.Options.PLAIN.tile(), null))));
        }
    }

    private void run(Job job) {
        bar.setMaximum(requireNonNull(job.lastFrame()));
        bar.setValue(0);
        JOptionPane pane = new JOptionPane(
                bar, JOptionPane.PLAIN_MESSAGE, JOptionPane.DEFAULT_OPTION, null, new String[] {"Cancel"});
        JDialog dialog = pane.createDialog(viewer.frame, "Exporting");
        viewer.engine.reset();
        CompletableFuture<FrameStats> done = viewer.engine.record(job);
        Viewer.whenDone(done, last -> dialog.dispose(), failure -> {
            dialog.dispose();
            viewer.dialogs.error("Cannot export", failure);
        });
        dialog.setVisible(true);
        if (!done.isDone()) {
            viewer.engine.stopRecording(true);
        }
    }

    void show(EngineStatus status) {
        if (status.recording()) {
            bar.setValue(status.stats().frame());
            bar.setString("Frame " + status.stats().frame() + " of " + bar.getMaximum());
        }
    }
}
