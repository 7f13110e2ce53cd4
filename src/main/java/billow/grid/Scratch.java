package billow.grid;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.BufferSpec;
import billow.device.Element;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Fields that phases borrow, so that a step allocates nothing. Their cells hold leftovers, and their border is zero. All
 * the simulations of one grid on a device share them (Crane et al. 30.2.9).
 */
public final class Scratch {
    private final Arena arena;
    private final BufferSpec spec;
    private final Deque<Buffer> free = new ArrayDeque<>();

    private Scratch(Arena arena, BufferSpec spec, int count) {
        this.arena = arena;
        this.spec = spec;
        for (int i = 0; i < count; i++) {
            free.push(arena.allocate(spec));
        }
    }

    /** It lasts until the last arena that asked for it is closed. */
    public static Scratch shared(Arena user, Grid grid, Element element, int count) {
        return user.shared(
                List.of(grid, element, count),
                Scratch.class,
                arena -> new Scratch(arena, grid.field("scratch", element), count));
    }

    /** The one given back last, which is the likeliest to be in the cache. A step that failed may have kept some. */
    public Buffer borrow() {
        return free.isEmpty() ? arena.allocate(spec) : free.pop();
    }

    public void giveBack(Buffer... buffers) {
        for (Buffer buffer : buffers) {
            free.push(buffer);
        }
    }

    /** A borrowed buffer becomes the borrower's own, in exchange for one that it has yet to give back. */
    public void trade(Buffer borrowed, Arena borrower, Buffer own) {
        arena.handOver(borrowed, borrower);
        borrower.handOver(own, arena);
    }
}
