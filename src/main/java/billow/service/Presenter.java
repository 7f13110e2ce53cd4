package billow.service;

import static java.util.Objects.requireNonNull;

import billow.render.Renderer;
import billow.scene.Pixels;
import org.jspecify.annotations.Nullable;

/** Decides what the screen gets next: a coarse picture while the camera moves, and ever finer ones while all is still. */
final class Presenter {
    private static final int STILL_PASSES = 12;

    private final Screen screen;
    private @Nullable Viewport viewport;
    private boolean stale = true;
    private int passes;
    private double pictureMs;
    private long affordableAt = System.nanoTime();

    Presenter(Screen screen) {
        this.screen = screen;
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

    void present(Session session) {
        long began = System.nanoTime();
        Viewport wanted = requireNonNull(viewport);
        Renderer renderer = session.renderer();
        boolean fresh = stale;
        // Set first, so that a picture that cannot be made is not tried again and again.
        stale = false;
        passes = STILL_PASSES;
        if (fresh) {
            Pixels size = wanted.size();
            renderer.begin(
                    session.scene(),
                    session.simulation().subject(),
                    wanted.moving() ? new Pixels((size.width() + 1) / 2, (size.height() + 1) / 2) : size);
        } else {
            renderer.refine();
        }
        screen.show(session.device(), renderer);
        passes = renderer.passes();
        affordableAt = began + (long) ((double) (System.nanoTime() - began) / wanted.share());
        pictureMs = fresh ? (System.nanoTime() - began) * 1e-6 : pictureMs;
    }

    double pictureMs() {
        return pictureMs;
    }
}
