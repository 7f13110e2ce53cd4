package billow.viewer.style;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPopupMenu;
import javax.swing.ToolTipManager;
import javax.swing.UIManager;
import javax.swing.border.Border;

/** The look. Its colours derive from a few in the properties files beside this class. */
public final class Theme {
    /** Marks the selection in the viewport, which is dark in both themes. */
    public static final Color HIGHLIGHT = new Color(0xffb347);

    static {
        FlatLaf.registerCustomDefaultsSource("billow.viewer.style");
        // Swing's own popups would lie under the GL canvas.
        JPopupMenu.setDefaultLightWeightPopupEnabled(false);
        ToolTipManager.sharedInstance().setLightWeightPopupEnabled(false);
    }

    private Theme() {}

    public static void use(boolean dark) {
        FlatLaf.setup(dark ? new FlatDarkLaf() : new FlatLightLaf());
        FlatLaf.updateUI();
    }

    /** A length on a screen of any density. */
    public static int scaled(int length) {
        return UIScale.scale(length);
    }

    public static Border padding(int vertical, int horizontal) {
        return BorderFactory.createEmptyBorder(
                scaled(vertical), scaled(horizontal), scaled(vertical), scaled(horizontal));
    }

    public static Color colour(String key) {
        return UIManager.getColor(key);
    }

    public static void smooth(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    }

    /** Gives a widget a style class of the properties files. */
    public static <T extends JComponent> T styled(T widget, String styleClass) {
        widget.putClientProperty("FlatLaf.styleClass", styleClass);
        return widget;
    }

    /** Swing would render a user's text as a web page if it began with an html tag. */
    public static <T extends JComponent> T literal(T widget) {
        widget.putClientProperty("html.disable", true);
        return widget;
    }

    public static JButton toolButton(Action action) {
        JButton button = new JButton(action);
        button.setHideActionText(action.getValue(Action.LARGE_ICON_KEY) != null);
        button.setFocusable(false);
        button.putClientProperty("JButton.buttonType", "toolBarButton");
        return button;
    }
}
