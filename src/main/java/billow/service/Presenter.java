package billow.service;

import static java.util.Objects.requireNonNull;

import billow.render.Renderer;
import billow.scene.Pixels;
import org.jspecify.annotations.Nullable;

/** Decides what the screen gets next: a coarse picture while the camera moves or a costly fluid plays, and ever finer ones while all is still. */
final class Presenter {
    private static final int STILL_PASSES = 12;

    /** A fluid plays at half the size once its pictures take longer than this, and until such a one takes under a fifth of it. */
    private static final double COSTLY_MS = 100;

    /** The first pictures of a scene also pay for its buffers, so one slow picture says nothing. */
    private static final int COSTLY_IN_A_ROW = 3;

    private final Screen screen;
    private @Nullable Viewport viewport;
    private boolean stale = true;
    private int passes;
    private boolean coarse;
    private int costlyPictures;
    private double pictureMs;
    private long affordableAt = System.nanoTime();

    Presenter(Screen screen) {
        this.screen = screen;
    }

    /** Another scene or device may cost less. */
    void forgetCost() {
        costlyPictures = 0;
    }

    void setViewport(@Nullable Viewport wanted) {
        viewport = wanted;
        invalidate();
    }

    boolean isProfiled() {
        return viewport != null && viewport.profiled();
    }

    /** The scene or the fluid has changed, or the renderer has been used for something else. */
    void invalidate() {
        stale = true;
    }

    boolean hasWork(boolean playing) {
        return viewport != null && (stale || (!playing && !viewport.moving() && passes < STILL_PASSES));
    }

    /** Whether another picture is within the screen's share of the time. */
    boolean isAffordable() {
        return System.nanoTime() - affordableAt >= 0;
    }

    void present(Session session, boolean playing) {
        long began = System.nanoTime();
        Viewport wanted = requireNonNull(viewport);
        Renderer renderer = session.renderer();
        boolean fresh = stale || coarse;
        coarse = wanted.moving() || (playing && costlyPictures >= COSTLY_IN_A_ROW);
        // Set first, so that a picture that cannot be made is not tried again and again.
        stale = false;
        passes = STILL_PASSES;
        if (fresh) {
            Pixels size = wanted.size();
            renderer.begin(
                    session.scene(),
                    session.simulation().subject(),
                    coarse ? new Pixels((size.width() + 1) / 2, (size.height() + 1) / 2) : size);
        } else {
            renderer.refine();
        }
        screen.show(session.device(), renderer);
        passes = renderer.passes();
        affordableAt = began + (long) ((double) (System.nanoTime() - began) / wanted.share());
        pictureMs = fresh ? (System.nanoTime() - began) * 1e-6 : pictureMs;
        if (playing && !wanted.moving()) {
            costlyPictures = pictureMs > (coarse ? COSTLY_MS / 5 : COSTLY_MS) ? costlyPictures + 1 : 0;
        }
    }

    double pictureMs() {
        return pictureMs;
    }
}
