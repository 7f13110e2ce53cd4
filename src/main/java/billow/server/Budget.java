package billow.server;

import billow.error.DeviceException;
import billow.error.Wording;
import billow.scene.Scene;
import billow.scene.file.SceneFile;
import billow.service.MemoryNeed;
import billow.service.SceneAdvice;
import java.util.HashMap;
import java.util.Map;

/** The device memory that all the simulations may hold together. */
final class Budget {
    /** No method needs fewer, so a grid that is far too large is refused without being planned. */
    private static final long LEAST_BYTES_A_CELL = 24;

    private final long limit;
    private final Map<String, Long> held = new HashMap<>();

    Budget(long limit) {
        this.limit = limit;
    }

    /** Sets aside what a scene needs, in place of what the simulation held, which it returns. */
    long reserve(String id, SceneFile source) {
        Scene scene = source.scene();
        long least = scene.domain().cells().product() * LEAST_BYTES_A_CELL;
        if (least <= limit) {
            SceneAdvice.props(source);
        }
        long need = least > limit ? least : MemoryNeed.of(scene, true).total();
        synchronized (this) {
            if (need > roomFor(id)) {
                throw new Refusal(Refusal.TOO_LARGE, shortage(id, need));
            }
            long before = held.getOrDefault(id, 0L);
            set(id, need);
            return before;
        }
    }

    /** For particles and pictures that outgrow the plan. */
    synchronized void grow(String id, long bytes) {
        if (bytes > roomFor(id)) {
            throw new DeviceException(shortage(id, bytes));
        }
        held.merge(id, bytes, Math::max);
    }

    synchronized void set(String id, long bytes) {
        held.compute(id, (key, old) -> bytes == 0 ? null : bytes);
    }

    synchronized long total() {
        return held.values().stream().mapToLong(bytes -> bytes).sum();
    }

    long limit() {
        return limit;
    }

    private long roomFor(String id) {
        return limit - total() + held.getOrDefault(id, 0L);
    }

    private String shortage(String id, long need) {
        return "This needs at least " + Wording.bytes(need) + " of device memory, and " + Wording.bytes(roomFor(id))
                + " of the server's " + Wording.bytes(limit)
                + " is free. Lower domain.resolution, or delete a simulation.";
    }
}
