package billow.grid;

import billow.device.Arena;
import billow.device.Buffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Fields that phases borrow, so that a step allocates nothing. Their cells hold leftovers, and their border is zero. */
public final class Scratch {
    private final Deque<Buffer> free = new ArrayDeque<>();

    public Scratch(Arena arena, Grid grid, int count) {
        for (int i = 0; i < count; i++) {
            free.push(arena.allocate(grid.field("scratch " + i)));
        }
    }

    /** The one given back last, which is the likeliest to be in the cache. */
    public Buffer borrow() {
        return free.pop();
    }

    public void giveBack(Buffer... buffers) {
        for (Buffer buffer : buffers) {
            free.push(buffer);
        }
    }
}
