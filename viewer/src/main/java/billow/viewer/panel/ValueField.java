package billow.viewer.panel;

import billow.error.Wording;
import billow.scene.Setting;
import java.awt.Insets;
import java.awt.KeyboardFocusManager;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.function.Consumer;
import javax.swing.JTextField;

/** A field for text, or for a number that can also be dragged sideways. */
@SuppressWarnings("serial")
final class ValueField extends JTextField {
    private final Runnable commit;
    private String shown = "";

    ValueField(Runnable commit) {
        this.commit = commit;
        setColumns(3);
        setMargin(new Insets(1, 4, 1, 4));
        addActionListener(event -> commitIfEdited());
        addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                commitIfEdited();
            }
        });
    }

    /** Leaves alone what is being typed, unless the value itself has changed. */
    void display(String text) {
        if (!text.equals(shown) || !isFocusOwner()) {
            setText(text);
            setCaretPosition(0);
        }
        shown = text;
    }

    void revert() {
        setText(shown);
    }

    private void commitIfEdited() {
        if (!getText().equals(shown)) {
            commit.run();
        }
    }

    /** {@code inGesture} is told when a drag starts and ends. */
    ValueField draggable(Setting setting, boolean whole, Consumer<Boolean> inGesture) {
        setHorizontalAlignment(TRAILING);
        MouseAdapter drag = new MouseAdapter() {
            private double start = Double.NaN;
            private int startX;

            @Override
            public void mousePressed(MouseEvent event) {
                start = !isFocusOwner() && shown.matches("-?[\\d.]+(e[-+]?\\d+)?")
                        ? Double.parseDouble(shown)
                        : Double.NaN;
                startX = event.getX();
                inGesture.accept(true);
            }

            @Override
            public void mouseDragged(MouseEvent event) {
                if (!Double.isNaN(start) && Math.abs(event.getX() - startX) > 2) {
                    double span = setting.max() - setting.min();
                    double step = span <= 720 && setting.min() < 0
                            ? span / 720
                            : Math.max(Math.abs(start), whole ? 20 : Math.min(span, start == 0 ? 1 : 0)) / 100;
                    double value =
                            Math.max(setting.min(), Math.min(setting.max(), start + step * (event.getX() - startX)));
                    setText(whole ? Long.toString(Math.round(value)) : Wording.number(value, 3));
                    commitIfEdited();
                }
            }

            @Override
            public void mouseReleased(MouseEvent event) {
                inGesture.accept(false);
                if (!Double.isNaN(start) && Math.abs(event.getX() - startX) > 2) {
                    KeyboardFocusManager.getCurrentKeyboardFocusManager().clearFocusOwner();
                }
            }
        };
        addMouseListener(drag);
        addMouseMotionListener(drag);
        return this;
    }
}
