package billow.bench;

import billow.device.Device;
import billow.device.source.Signature;
import billow.testing.Emulator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the emulated driver saw of some work.
 *
 * @param submissions launches, graph launches, copies and fills
 * @param sectorBytes of the 32-byte sectors that each launch read, plus those that it wrote; 0 unless it was traced
 * @param neededBytes the bytes in them that it used
 */
record DriverCounts(long kernels, long submissions, long waits, long sectorBytes, long neededBytes) {
    static DriverCounts of(Device device, Runnable work) {
        List<String> names = List.of("kernels", "submissions", "waits", "sectorBytes", "neededBytes");
        device.finish();
        long[] before = names.stream().mapToLong(Emulator::count).toArray();
        work.run();
        long[] n = IntStream.range(0, before.length)
                .mapToLong(i -> Emulator.count(names.get(i)) - before[i])
                .toArray();
        return new DriverCounts(n[0], n[1], n[2], n[3], n[4]);
    }

    /** The share of its sectors that a kernel has used in all traced launches so far. */
    static double sectorUse(Signature kernel) {
        return (double) Emulator.count("neededBytes:" + kernel.entry())
                / (double) Emulator.count("sectorBytes:" + kernel.entry());
    }
}
