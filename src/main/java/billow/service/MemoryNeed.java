package billow.service;

import billow.device.DeviceInfo;
import billow.device.MemoryPlan;
import billow.error.DeviceException;
import billow.error.Wording;
import billow.render.Renderer;
import billow.render.Subject;
import billow.scene.Domain;
import billow.scene.Scene;
import java.util.Map;

/** The device memory that a scene takes, in bytes. Finding it allocates none. */
public record MemoryNeed(long simulation, long rendering, long largestBuffer) {
    /** More cells than this overflow a kernel's indices, so such a grid is measured by scaling up a smaller one. */
    private static final long MAX_PLANNED_CELLS = 500_000_000;

    public static MemoryNeed of(Scene scene, boolean rendered) {
        long cells = scene.domain().cells().product();
        if (cells > MAX_PLANNED_CELLS) {
            Scene smaller = scene.withResolution(scene.domain().resolution() / 2);
            MemoryNeed need = of(smaller, rendered);
            double factor = (double) cells / (double) smaller.domain().cells().product();
            return new MemoryNeed(
                    scaled(need.simulation, factor),
                    scaled(need.rendering, factor),
                    Math.max(scaled(need.largestBuffer, factor), DeviceInfo.BUFFER_LIMIT + 1));
        }
        try (MemoryPlan plan = new MemoryPlan()) {
            Subject subject = Simulation.start(plan, scene, Map.of()).subject();
            long simulation = plan.allocatedBytes();
            if (rendered) {
                new Renderer(plan).begin(scene, subject, scene.render().size());
            }
            return new MemoryNeed(simulation, plan.allocatedBytes() - simulation, plan.largestBufferBytes());
        }
    }

    private static long scaled(long bytes, double factor) {
        return Math.round((double) bytes * factor);
    }

    public long total() {
        return simulation + rendering;
    }

    public boolean fits(DeviceInfo device) {
        return total() <= device.memoryBytes() && largestBuffer <= device.maxBufferBytes();
    }

    /** Refuses a scene that is too large for a device, naming the largest resolution that is not. */
    public static MemoryNeed require(Scene scene, boolean rendered, DeviceInfo device) {
        MemoryNeed need = of(scene, rendered);
        if (need.fits(device)) {
            return need;
        }
        int fitting = Domain.MIN_RESOLUTION - 1;
        for (int tooLarge = scene.domain().resolution(); tooLarge - fitting > 1; ) {
            int middle = (fitting + tooLarge) / 2;
            if (of(scene.withResolution(middle), rendered).fits(device)) {
                fitting = middle;
            } else {
                tooLarge = middle;
            }
        }
        String shortage = need.total() > device.memoryBytes()
                ? " has " + Wording.bytes(device.memoryBytes())
                : " allows " + Wording.bytes(device.maxBufferBytes()) + " in one buffer, where this needs "
                        + Wording.bytes(need.largestBuffer);
        String cure = fitting < Domain.MIN_RESOLUTION
                ? "No resolution fits: lower render.size."
                : "The largest resolution that fits is " + fitting + ": use --set domain.resolution=" + fitting + ".";
        throw new DeviceException(Wording.format(
                "A grid of %s needs %s (%d bytes), but %s (%s)%s. %s",
                scene.domain().describeCells(),
                Wording.bytes(need.total()),
                need.total(),
                device.backend(),
                device.name(),
                shortage,
                cure));
    }
}
