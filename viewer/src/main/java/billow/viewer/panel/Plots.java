package billow.viewer.panel;

import billow.error.Wording;
import billow.service.EngineStatus;
import billow.viewer.style.Theme;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.UIManager;

/** The recent frames: time by stage, pressure iterations, and the divergence that they left. */
@SuppressWarnings("serial")
public final class Plots extends JComponent {
    private static final int FRAMES = 120;
    private static final List<Color> COLOURS = IntStream.of(
                    0xe8823a, 0x5aa2ff, 0x59b98a, 0xb286e0, 0xe0607e, 0xc9b458, 0x4cc3d1, 0x9aa3b2)
            .mapToObj(Color::new)
            .toList();

    private final ArrayDeque<EngineStatus> history = new ArrayDeque<>();

    public Plots() {
        setPreferredSize(new Dimension(0, Theme.scaled(112)));
    }

    public void add(EngineStatus status) {
        EngineStatus last = history.peekLast();
        if (last != null && last.stats().frame() == status.stats().frame()) {
            return;
        }
        if (last != null && status.stats().frame() < last.stats().frame()) {
            history.clear();
        }
        history.add(status);
        if (history.size() > FRAMES) {
            history.remove();
        }
        if (status.stats().frame() % 3 == 0 || !status.playing()) {
            repaint();
        }
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        EngineStatus last = history.peekLast();
        if (last == null) {
            return;
        }
        Graphics2D g = (Graphics2D) graphics.create();
        Theme.smooth(g);
        g.setFont(UIManager.getFont("small.font"));
        int quarter = getWidth() / 4;
        stages(
                g,
                frame(
                        g,
                        0,
                        2 * quarter,
                        Wording.format(
                                "Step %.1f ms, picture %.1f ms", last.stats().stepMs(), last.pictureMs())),
                last);
        double most = history.stream()
                        .mapToInt(status -> status.stats().pressure().iterations())
                        .max()
                        .orElse(0)
                + 2;
        curve(
                g,
                frame(
                        g,
                        2 * quarter,
                        quarter,
                        "Iterations " + last.stats().pressure().iterations()),
                status -> status.stats().pressure().iterations() / most);
        curve(
                g,
                frame(
                        g,
                        3 * quarter,
                        quarter,
                        Wording.format(
                                "Divergence %.1e", last.stats().pressure().relativeResidual())),
                status -> Math.max(0, 1 + Math.log10(status.stats().pressure().relativeResidual()) / 6));
        g.dispose();
    }

    private Rectangle frame(Graphics2D g, int left, int width, String title) {
        int gap = Theme.scaled(6);
        Rectangle box = new Rectangle(left + gap, Theme.scaled(20), width - gap, getHeight() - Theme.scaled(24));
        g.setColor(Theme.colour("Label.foreground"));
        g.drawString(title, box.x + 2, Theme.scaled(14));
        g.setColor(Theme.colour("Billow.well"));
        g.fillRoundRect(box.x, box.y, box.width, box.height, gap, gap);
        return box;
    }

    /** The five longest stages, stacked. */
    private void stages(Graphics2D g, Rectangle box, EngineStatus last) {
        List<String> longest = last.stageMs().keySet().stream()
                .sorted(Comparator.comparing(stage -> -last.stageMs().getOrDefault(stage, 0.0)))
                .limit(5)
                .toList();
        List<String> order = List.copyOf(last.stageMs().keySet());
        List<String> stages = order.stream().filter(longest::contains).toList();
        double top = 1.15
                        * history.stream()
                                .mapToDouble(status -> total(status, stages))
                                .max()
                                .orElse(0)
                + 1e-9;
        int legend = Theme.scaled(118);
        Rectangle area = new Rectangle(box.x + legend, box.y, box.width - legend, box.height);
        for (int i = stages.size() - 1; i >= 0; i--) {
            List<String> below = stages.subList(0, i + 1);
            Path2D path = trace(area, status -> total(status, below) / top);
            path.lineTo(path.getCurrentPoint().getX(), area.getMaxY());
            path.lineTo(area.x, area.getMaxY());
            g.setColor(COLOURS.get(order.indexOf(stages.get(i)) % COLOURS.size()));
            g.fill(path);
            g.drawString(
                    Wording.format("%s %.1f", stages.get(i), last.stageMs().getOrDefault(stages.get(i), 0.0)),
                    box.x + Theme.scaled(7),
                    box.y + box.height - Theme.scaled(8 + 16 * i));
        }
    }

    private static double total(EngineStatus status, List<String> stages) {
        return stages.stream()
                .mapToDouble(stage -> status.stageMs().getOrDefault(stage, 0.0))
                .sum();
    }

    private void curve(Graphics2D g, Rectangle box, ToDoubleFunction<EngineStatus> share) {
        g.setColor(COLOURS.get(0));
        g.setStroke(new BasicStroke(1.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        g.draw(trace(box, share));
    }

    private Path2D trace(Rectangle box, ToDoubleFunction<EngineStatus> share) {
        Path2D path = new Path2D.Double();
        double x = box.x;
        for (EngineStatus status : history) {
            double y = box.getMaxY() - box.height * Math.min(1, share.applyAsDouble(status));
            if (path.getCurrentPoint() == null) {
                path.moveTo(x, y);
            }
            path.lineTo(x, y);
            x += (double) box.width / FRAMES;
        }
        return path;
    }
}
