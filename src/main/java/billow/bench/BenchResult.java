package billow.bench;

import billow.device.DeviceInfo;
import java.util.List;

/**
 * One scene at one resolution on one device.
 *
 * @param timingsMeaningful false on the tests' emulator
 * @param copyGbPerSecond of a plain copy kernel, counting the bytes read and those written
 * @param stepMs one substep, with nothing timed inside it
 * @param renderMs one picture, read back to the host
 */
public record BenchResult(
        String scene,
        int resolution,
        String grid,
        long cells,
        DeviceInfo device,
        boolean timingsMeaningful,
        double copyGbPerSecond,
        double bytesPerCell,
        Spread stepMs,
        double cellsPerSecond,
        double pressureIterations,
        Spread renderMs,
        List<KernelRow> kernels) {

    /**
     * All the launches of one kernel in one step or picture.
     *
     * @param stage the kernel's file
     * @param elementsPerSecond cells, or pixels or whatever else the kernel works on
     * @param gbPerSecond from the bytes that the launches must move; see {@link billow.device.Launch#bytesMoved}
     * @param skipsWork the kernel branches and may leave much of its buffers untouched, so the bytes are an upper bound
     */
    public record KernelRow(
            String kernel,
            String stage,
            double launches,
            Spread ms,
            double elementsPerSecond,
            double gbPerSecond,
            double shareOfCopy,
            boolean skipsWork) {}

    String title() {
        return scene + ", " + grid + ", " + device.backend();
    }
}
