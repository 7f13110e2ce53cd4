package billow.viewer.style;

import billow.error.BillowException;
import java.awt.KeyboardFocusManager;
import java.awt.event.ActionEvent;
import javax.swing.AbstractAction;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;

/** A command of the viewer, which menus and buttons share. */
@SuppressWarnings("serial")
public final class Deed extends AbstractAction {
    private final Runnable work;

    /** {@code keys} is as {@link KeyStroke} reads it, with "menu" for Ctrl or Command; or empty. */
    public Deed(String name, @Nullable Glyph icon, String keys, Runnable work) {
        super(name);
        this.work = work;
        boolean mac = System.getProperty("os.name").startsWith("Mac");
        putValue(LARGE_ICON_KEY, icon);
        putValue(ACCELERATOR_KEY, KeyStroke.getKeyStroke(keys.replace("menu", mac ? "meta" : "ctrl")));
        putValue(SHORT_DESCRIPTION, icon == null ? null : name);
    }

    public Deed(String name, String keys, Runnable work) {
        this(name, null, keys, work);
    }

    @Override
    public void actionPerformed(ActionEvent event) {
        try {
            work.run();
        } catch (BillowException e) {
            new Dialogs(KeyboardFocusManager.getCurrentKeyboardFocusManager().getActiveWindow())
                    .error(String.valueOf(getValue(NAME)), e);
        }
    }
}
