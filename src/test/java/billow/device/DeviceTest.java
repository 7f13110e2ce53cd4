package billow.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import billow.math.Vec3;
import billow.testing.OnEveryBackend;
import java.util.Arrays;
import java.util.stream.IntStream;

class DeviceTest {
    @OnEveryBackend
    void stencilReductionScatterAndTeamAreExact(Device device) {
        assertThat(SelfTest.failures(device)).isEmpty();
    }

    @OnEveryBackend
    void buffersStartAsZerosAndKeepWhatIsWritten(Device device) {
        int length = Buffer.TRANSFER_BYTES / 4 + 1001;
        try (Arena arena = new Arena(device)) {
            Buffer buffer = arena.allocate("numbers", Element.INT, length);
            assertThat(IntStream.of(buffer.readInts()).allMatch(value -> value == 0))
                    .isTrue();
            buffer.write(7, IntStream.range(7, length).toArray());
            assertThat(Arrays.equals(
                            buffer.readInts(),
                            IntStream.range(0, length).map(i -> i < 7 ? 0 : i).toArray()))
                    .isTrue();
            buffer.clear();
            assertThat(buffer.read(length - 2, new int[2])).containsExactly(0, 0);
        }
    }

    @OnEveryBackend
    void rowsLongerThanOneDimensionOfGroupsAreCovered(Device device) {
        int length = 65_536 * 256 + 5;
        try (Arena arena = new Arena(device)) {
            Buffer source = arena.allocate("source", Element.FLOAT, length);
            Buffer target = arena.allocate("target", Element.FLOAT, length);
            source.write(length - 2, new float[] {3, 4});
            device.launch("probeCopy", Range.of(length), source, target);
            assertThat(target.read(length - 3, new float[3])).containsExactly(0, 3, 4);
        }
    }

    @OnEveryBackend
    void wrongArgumentsNameTheKernel(Device device) {
        try (Arena arena = new Arena(device)) {
            Buffer a = arena.allocate("a", Element.FLOAT, 8);
            Buffer b = arena.allocate("b", Element.FLOAT, 8);
            Buffer ints = arena.allocate("ints", Element.INT, 8);
            Range row = Range.of(8);
            assertThatThrownBy(() -> device.launch("probeCopy", row, a))
                    .hasMessage("Kernel 'probeCopy' takes 2 arguments (source, target), not 1");
            assertThatThrownBy(() -> device.launch("probeCopy", row, a, ints))
                    .hasMessageContainingAll("'probeCopy'", "'target'", "buffer 'ints'");
            assertThatThrownBy(() -> device.launch("probeCopy", row, a, a))
                    .hasMessageContainingAll("'probeCopy'", "writes 'target'");
            assertThatThrownBy(() -> device.launch("probeCopy", Range.of(2, 4), a, b))
                    .hasMessageContainingAll("'probeCopy'", "1 dimensions");
            assertThatThrownBy(() -> device.launch("probeStencil", row, Vec3.ZERO, a, b))
                    .hasMessageContainingAll("'probeStencil'", "ivec3", "'size'");
            assertThatThrownBy(() -> device.launch("probeReduce", row, a, b, b))
                    .hasMessageContainingAll("'probeReduce'", "a slot", "'sum'");
            assertThatThrownBy(() -> device.launch("probeCpy", row, a, b))
                    .hasMessageContaining("Did you mean 'probeCopy'?");
            b.close();
            assertThatThrownBy(() -> device.launch("probeCopy", row, a, b))
                    .hasMessageContainingAll("'probeCopy'", "closed");
        }
    }

    @OnEveryBackend("cpu:checked")
    void theCheckedBuildCatchesStrayAccesses(Device device) {
        try (Arena arena = new Arena(device)) {
            Buffer small = arena.allocate("small", Element.FLOAT, 8);
            Buffer large = arena.allocate("large", Element.FLOAT, 9);
            assertThatThrownBy(() -> device.launch("probeCopy", Range.of(9), small, large))
                    .isInstanceOf(IndexOutOfBoundsException.class)
                    .hasMessageContaining("'probeCopy' read element 8 of 'source'");
            assertThatThrownBy(() -> device.launch("probeCopy", Range.of(9), large, small))
                    .hasMessageContaining("wrote element 8 of 'target'");
        }
    }

    @OnEveryBackend("cpu")
    void javaKeepsItsDenormalsAfterALaunch(Device device) {
        try (Arena arena = new Arena(device)) {
            Buffer values = arena.allocate("values", Element.FLOAT, 1);
            Buffer totals = arena.allocate("totals", Element.FLOAT, 2);
            values.write(0, new float[] {Float.MIN_NORMAL / 2});
            device.launch("probeReduce", Range.SINGLE, values, totals.slot(0), totals.slot(1));
            assertThat(Float.floatToRawIntBits(totals.slot(0).read()))
                    .as("flushed in the kernel")
                    .isZero();
            assertThat(Float.floatToRawIntBits(values.slot(0).read() / 2)).isEqualTo(1 << 21);
        }
    }
}
