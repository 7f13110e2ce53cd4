package billow.device;

import billow.math.Int3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Runs a stencil, a reduction, an atomic scatter and a team kernel, and checks them against answers worked out here. */
public final class SelfTest {
    private static final Int3 SIZE = new Int3(37, 11, 5);
    private static final int COUNT = (int) SIZE.product();
    private static final int BINS = 13;

    private SelfTest() {}

    /** The kinds of kernel that gave a wrong answer. All values are small whole numbers, so the answers are exact. */
    public static List<String> failures(Device device) {
        float[] values = new float[COUNT];
        Random random = new Random(1);
        for (int i = 0; i < COUNT; i++) {
            values[i] = (float) random.nextInt(BINS);
        }
        List<String> failures = new ArrayList<>();
        check(failures, "stencil", device, values, SelfTest::stencil);
        check(failures, "reduction", device, values, SelfTest::reduction);
        check(failures, "atomic scatter", device, values, SelfTest::scatter);
        check(failures, "team", device, values, SelfTest::team);
        return failures;
    }

    private interface Probe {
        boolean passes(Arena arena, Buffer source, float[] values);
    }

    private static void check(List<String> failures, String name, Device device, float[] values, Probe probe) {
        try (Arena arena = new Arena(device)) {
            Buffer source = arena.allocate("source", Element.FLOAT, COUNT);
            source.write(0, values);
            if (!probe.passes(arena, source, values)) {
                failures.add(name);
            }
        }
    }

    private static boolean stencil(Arena arena, Buffer source, float[] values) {
        Buffer target = arena.allocate("target", Element.FLOAT, COUNT);
        Range interior = Range.of(SIZE).part(Int3.ONE, SIZE.minus(Int3.ONE));
        arena.device().launch("probeStencil", interior, SIZE, source, target);
        float[] expected = new float[COUNT];
        int row = SIZE.x();
        int slice = row * SIZE.y();
        for (int at = slice; at < COUNT - slice; at++) {
            if (at % row % (row - 1) != 0 && at % slice / row % (SIZE.y() - 1) != 0) {
                for (int stride : new int[] {1, row, slice}) {
                    expected[at] += values[at - stride] - 2 * values[at] + values[at + stride];
                }
            }
        }
        return Arrays.equals(target.readFloats(), expected);
    }

    private static boolean reduction(Arena arena, Buffer source, float[] values) {
        Buffer totals = arena.allocate("totals", Element.FLOAT, 2);
        arena.device().launch("probeReduce", Range.of(COUNT), source, totals.slot(0), totals.slot(1));
        return Arrays.equals(totals.readFloats(), new float[] {runningTotals(values)[COUNT - 1], BINS - 1});
    }

    private static boolean scatter(Arena arena, Buffer source, float[] values) {
        Buffer bins = arena.allocate("bins", Element.INT, BINS);
        arena.device().launch("probeScatter", Range.of(COUNT), source, bins);
        int[] expected = new int[BINS];
        for (float value : values) {
            expected[(int) value]++;
        }
        return Arrays.equals(bins.readInts(), expected);
    }

    private static boolean team(Arena arena, Buffer source, float[] values) {
        arena.device().launch("probeTeam", Range.SINGLE, COUNT, source, arena.allocate("spare", Element.FLOAT, COUNT));
        return Arrays.equals(source.readFloats(), runningTotals(values));
    }

    private static float[] runningTotals(float[] values) {
        float[] totals = values.clone();
        for (int i = 1; i < totals.length; i++) {
            totals[i] += totals[i - 1];
        }
        return totals;
    }
}
