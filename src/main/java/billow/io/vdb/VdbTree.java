package billow.io.vdb;

import billow.grid.FieldData;
import billow.io.LittleEndian;
import billow.io.Volume;
import billow.math.Half;
import billow.math.Int3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Deflater;

/**
 * One grid's tree of 32³, 16³ and 8³ nodes, in which z varies fastest. A node stores only its active values. The others
 * are the background, or within a level set its negative.
 */
final class VdbTree {
    /** Anything fainter is left out. */
    private static final float FAINTEST = 1e-6f;

    private static final int[] LOG_SIDES = {5, 4, 3};
    private static final int LEAF = 2;
    private static final byte ALL_BACKGROUND = 0;
    private static final byte SIGN_MASK = 3;

    /** The masks of a subtree, and whether all of an empty one is inside. */
    private record Node(List<byte[]> topology, boolean inside) {}

    final List<byte[]> topology = new ArrayList<>();
    final List<byte[]> leaves = new ArrayList<>();
    private final Volume volume;
    private final Int3 size;
    private final float[][] channels;
    private final float background;
    private final boolean half;
    private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    private final int[] low = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
    private final int[] high = {Integer.MIN_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE};
    private long activeCount;

    VdbTree(Volume volume, float background, boolean half) {
        this.volume = volume;
        this.background = background;
        this.half = half;
        size = volume.size();
        channels = volume.channels().stream().map(FieldData::values).toArray(float[][]::new);
        try {
            buildRoot();
        } finally {
            deflater.end();
        }
    }

    private void buildRoot() {
        LittleEndian bytes = new LittleEndian();
        int children = 0;
        Int3 count = size.blocksOf(1 << 12);
        for (int i = 0; i < count.product(); i++) {
            Int3 origin = new Int3(
                    (i / count.z() / count.y()) << 12, (i / count.z() % count.y()) << 12, (i % count.z()) << 12);
            Node child = branch(0, origin);
            if (!child.topology.isEmpty()) {
                bytes.put(origin);
                topology.add(bytes.take());
                topology.addAll(child.topology);
                children++;
            }
        }
        bytes.room(4).putInt(1);
        IntStream.range(0, channels.length).forEach(channel -> bytes.room(4).putFloat(background));
        bytes.room(8).putInt(0).putInt(children);
        topology.add(0, bytes.take());
    }

    private Node branch(int depth, Int3 origin) {
        int log = LOG_SIDES[depth];
        int childLog = depth == 0 ? 7 : 3;
        int slots = 1 << (3 * log);
        int last = (1 << log) - 1;
        BitSet children = new BitSet();
        BitSet inside = new BitSet();
        List<byte[]> parts = new ArrayList<>();
        for (int i = 0; i < slots; i++) {
            Int3 corner = origin.plus(
                    new Int3((i >> (2 * log)) << childLog, ((i >> log) & last) << childLog, (i & last) << childLog));
            if (corner.x() < size.x() && corner.y() < size.y() && corner.z() < size.z()) {
                Node child = depth + 1 == LEAF ? leaf(corner) : branch(depth + 1, corner);
                children.set(i, !child.topology.isEmpty());
                inside.set(i, child.topology.isEmpty() && child.inside);
                parts.addAll(child.topology);
            }
        }
        if (!children.isEmpty()) {
            LittleEndian bytes = new LittleEndian();
            bytes.put(mask(children, slots));
            bytes.put(mask(new BitSet(), slots));
            putValues(bytes, inside, slots, new byte[0]);
            parts.add(0, bytes.take());
        }
        return new Node(parts, !inside.isEmpty());
    }

    private Node leaf(Int3 origin) {
        BitSet active = new BitSet(512);
        BitSet inside = new BitSet(512);
        LittleEndian bytes = new LittleEndian();
        for (int i = 0; i < 512; i++) {
            int x = origin.x() + (i >> 6);
            int y = origin.y() + ((i >> 3) & 7);
            int z = origin.z() + (i & 7);
            int at = x + size.x() * (y + size.y() * z);
            if (x >= size.x() || y >= size.y() || z >= size.z()) {
                continue;
            }
            if (isActive(at, x, y, z)) {
                active.set(i);
                count(x, y, z);
                putVoxel(bytes, at);
            } else {
                inside.set(i, background > 0 && channels[0][at] < 0);
            }
        }
        if (active.isEmpty()) {
            return new Node(List.of(), !inside.isEmpty());
        }
        byte[] values = bytes.take();
        bytes.put(mask(active, 512));
        putValues(bytes, inside, 512, values);
        leaves.add(bytes.take());
        return new Node(List.of(mask(active, 512)), false);
    }

    /** Liquid against a side of the domain is active, so that the surface is closed there. */
    private boolean isActive(int at, int x, int y, int z) {
        if (volume.kind() == Volume.Kind.LEVEL_SET) {
            boolean atSide = x == 0 || y == 0 || z == 0 || x == size.x() - 1 || y == size.y() - 1 || z == size.z() - 1;
            return Math.abs(channels[0][at]) < 0.9999f * background || (atSide && channels[0][at] < 0);
        }
        boolean any = false;
        for (float[] channel : channels) {
            any |= Math.abs(channel[at]) > FAINTEST;
        }
        return any;
    }

    private void putVoxel(LittleEndian bytes, int at) {
        for (float[] channel : channels) {
            if (half) {
                bytes.room(2).putShort(Half.bitsOf(channel[at]));
            } else {
                bytes.room(4).putFloat(channel[at]);
            }
        }
    }

    private void count(int... voxel) {
        activeCount++;
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = Math.min(low[axis], voxel[axis]);
            high[axis] = Math.max(high[axis], voxel[axis]);
        }
    }

    /** A length that is not positive stands for bytes that are not compressed. Where there are no halves there is no length. */
    private void putValues(LittleEndian bytes, BitSet inside, int slots, byte[] values) {
        bytes.room(1).put(inside.isEmpty() ? ALL_BACKGROUND : SIGN_MASK);
        if (!inside.isEmpty()) {
            BitSet outside = (BitSet) inside.clone();
            outside.flip(0, slots);
            bytes.put(mask(outside, slots));
        }
        if (half && values.length == 0) {
            return;
        }
        byte[] zipped = new byte[values.length];
        deflater.reset();
        deflater.setInput(values);
        deflater.finish();
        int length = deflater.deflate(zipped);
        boolean smaller = deflater.finished() && length < values.length;
        bytes.room(8).putLong(smaller ? length : -values.length);
        bytes.put(smaller ? Arrays.copyOf(zipped, length) : values);
    }

    private static byte[] mask(BitSet bits, int slots) {
        return Arrays.copyOf(bits.toByteArray(), slots / 8);
    }

    Int3 low() {
        return Int3.of(axis -> low[axis]);
    }

    Int3 high() {
        return Int3.of(axis -> high[axis]);
    }

    long activeCount() {
        return activeCount;
    }
}
