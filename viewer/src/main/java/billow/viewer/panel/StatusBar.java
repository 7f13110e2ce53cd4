package billow.viewer.panel;

import billow.error.Wording;
import billow.scene.Domain;
import billow.service.EngineStatus;
import billow.viewer.display.Display;
import billow.viewer.style.Theme;
import java.awt.BorderLayout;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** The device, the way that pictures take to the screen, and how many arrive in a second. */
public final class StatusBar {
    private static final long WINDOW_NANOS = 1_000_000_000;

    private final Display display;
    private final JLabel device = Theme.literal(Theme.styled(new JLabel("Starting…"), "quiet"));
    private final JLabel rate = Theme.styled(new JLabel(), "quiet");
    private final JPanel panel = new JPanel(new BorderLayout(Theme.scaled(16), 0));
    private long countedAt = System.nanoTime();
    private long counted;
    private String framesPerSecond = "";

    public StatusBar(Display display) {
        this.display = display;
        device.setName("status");
        panel.setBorder(Theme.padding(4, 10));
        panel.add(device);
        panel.add(rate, BorderLayout.EAST);
    }

    public JComponent component() {
        return panel;
    }

    public void say(String text) {
        device.setText(text);
    }

    public void show(EngineStatus status, Domain domain) {
        long now = System.nanoTime();
        if (now - countedAt >= WINDOW_NANOS) {
            framesPerSecond = now - countedAt > 5 * WINDOW_NANOS
                    ? ""
                    : Wording.format("%.0f fps", (display.picturesDrawn() - counted) * 1e9 / (now - countedAt));
            countedAt = now;
            counted = display.picturesDrawn();
        }
        say(status.device() + "   ·   " + display.route());
        rate.setText(domain.describeCells() + " cells   ·   "
                + (status.recording()
                        ? "recording"
                        : status.playing() ? framesPerSecond : status.refining() ? "refining" : "paused"));
    }
}
