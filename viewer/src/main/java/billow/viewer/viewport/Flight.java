package billow.viewer.viewport;

import billow.math.Vec3;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.swing.Timer;

/** Flies the camera while W, A, S, D, Q or E is held. */
final class Flight extends KeyAdapter implements FocusListener {
    /** Lengths of the domain in a second. */
    private static final double SPEED = 0.8;

    private static final Map<Integer, Vec3> WAYS = Map.of(
            KeyEvent.VK_W,
            new Vec3(0, 0, 1),
            KeyEvent.VK_S,
            new Vec3(0, 0, -1),
            KeyEvent.VK_A,
            new Vec3(-1, 0, 0),
            KeyEvent.VK_D,
            new Vec3(1, 0, 0),
            KeyEvent.VK_Q,
            new Vec3(0, -1, 0),
            KeyEvent.VK_E,
            new Vec3(0, 1, 0));

    private final Set<Vec3> held = new HashSet<>();
    private final CameraRig rig;
    private final Timer timer = new Timer(15, event -> move());
    private long last;
    private boolean fast;

    Flight(CameraRig rig) {
        this.rig = rig;
    }

    @Override
    public void keyPressed(KeyEvent event) {
        fast = event.isShiftDown();
        Vec3 way = WAYS.get(event.getKeyCode());
        if (way != null && !event.isControlDown() && !event.isMetaDown() && !event.isAltDown()) {
            held.add(way);
            if (!timer.isRunning()) {
                last = System.nanoTime();
                timer.start();
            }
        }
    }

    @Override
    public void keyReleased(KeyEvent event) {
        fast = event.isShiftDown();
        held.remove(WAYS.get(event.getKeyCode()));
    }

    private void move() {
        long now = System.nanoTime();
        double seconds = Math.min(0.1, (now - last) * 1e-9);
        last = now;
        if (held.isEmpty()) {
            timer.stop();
        } else {
            rig.fly(held.stream().reduce(Vec3.ZERO, Vec3::plus).times(seconds * SPEED * (fast ? 3 : 1)));
        }
    }

    @Override
    public void focusGained(FocusEvent event) {}

    @Override
    public void focusLost(FocusEvent event) {
        held.clear();
    }
}
