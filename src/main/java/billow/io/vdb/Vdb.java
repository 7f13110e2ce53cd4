package billow.io.vdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import billow.io.AtomicFile;
import billow.io.LittleEndian;
import billow.io.Volume;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** An OpenVDB file of sparse, zipped grids. Voxel (i, j, k) lies at the centre of that cell. */
public record Vdb(List<Volume> volumes, double cellSize, boolean half) implements AtomicFile.Content {
    private static final long MAGIC = 0x56444220;
    private static final int FILE_VERSION = 224;
    private static final int ZIP_AND_ACTIVE_MASK = 3;
    /** The half width of a level set in cells, which is BAND in {@code kernels/common/surface.cuh}. */
    private static final int BAND = 5;

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        List<VdbTree> trees = volumes.stream()
                .map(volume -> new VdbTree(
                        volume, volume.kind() == Volume.Kind.LEVEL_SET ? (float) (BAND * cellSize) : 0, half))
                .toList();
        byte[] header = header(trees);
        stream.write(header);
        long position = header.length;
        for (int i = 0; i < trees.size(); i++) {
            position = writeGrid(stream, position, volumes.get(i), trees.get(i));
        }
    }

    /** Readers tell files apart by the UUID. It follows from the content, so that equal runs write equal files. */
    private byte[] header(List<VdbTree> trees) {
        LittleEndian bytes = new LittleEndian();
        trees.forEach(tree -> tree.leaves.forEach(leaf -> bytes.room(4).putInt(Arrays.hashCode(leaf))));
        UUID identity = UUID.nameUUIDFromBytes(bytes.take());
        bytes.room(21).putLong(MAGIC).putInt(FILE_VERSION).putInt(8).putInt(1).put((byte) 1);
        bytes.put(identity.toString().getBytes(UTF_8));
        bytes.room(4).putInt(1);
        putText(bytes, "creator", "Billow");
        bytes.room(4).putInt(volumes.size());
        return bytes.take();
    }

    /** Returns the position in the file at which the grid ends. */
    private long writeGrid(OutputStream stream, long position, Volume volume, VdbTree tree) throws IOException {
        byte[] description = description(volume, tree);
        LittleEndian bytes = new LittleEndian();
        bytes.putCounted(volume.name());
        bytes.putCounted(
                "Tree_" + (volume.channels().size() == 1 ? "float" : "vec3s") + "_5_4_3" + (half ? "_HalfFloat" : ""));
        bytes.putCounted("");
        long start = position + bytes.size() + 24;
        long leaves = start + description.length + length(tree.topology);
        long end = leaves + length(tree.leaves);
        bytes.room(24).putLong(start).putLong(leaves).putLong(end);
        for (List<byte[]> parts : List.of(List.of(bytes.take(), description), tree.topology, tree.leaves)) {
            for (byte[] part : parts) {
                stream.write(part);
            }
        }
        return end;
    }

    private static long length(List<byte[]> parts) {
        return parts.stream().mapToLong(part -> part.length).sum();
    }

    /** The compression, the metadata and the transform. */
    private byte[] description(Volume volume, VdbTree tree) {
        LittleEndian bytes = new LittleEndian();
        bytes.room(8).putInt(ZIP_AND_ACTIVE_MASK).putInt(9);
        putText(
                bytes,
                "class",
                switch (volume.kind()) {
                    case FOG -> "fog volume";
                    case LEVEL_SET -> "level set";
                    case VELOCITY, COLOUR -> "unknown";
                });
        putEntry(bytes, "file_bbox_max", "vec3i", value -> value.put(tree.high()));
        putEntry(bytes, "file_bbox_min", "vec3i", value -> value.put(tree.low()));
        putText(bytes, "file_compression", "zip + active values");
        long memory = length(tree.topology)
                + tree.leaves.size() * (96 + 2048L * volume.channels().size());
        putEntry(bytes, "file_mem_bytes", "int64", value -> value.room(8).putLong(memory));
        putEntry(bytes, "file_voxel_count", "int64", value -> value.room(8).putLong(tree.activeCount()));
        putEntry(bytes, "is_saved_as_half_float", "bool", value -> value.room(1).put((byte) (half ? 1 : 0)));
        putText(bytes, "name", volume.name());
        putText(bytes, "vector_type", volume.kind() == Volume.Kind.VELOCITY ? "contravariant relative" : "invariant");
        // The translation, the scale, the voxel's size, and three reciprocals that the map caches.
        bytes.putCounted("UniformScaleTranslateMap");
        DoubleStream.of(cellSize / 2, cellSize, cellSize, 1 / cellSize, 1 / (cellSize * cellSize), 0.5 / cellSize)
                .forEach(value ->
                        bytes.room(24).putDouble(value).putDouble(value).putDouble(value));
        return bytes.take();
    }

    private static void putText(LittleEndian bytes, String name, String text) {
        putEntry(bytes, name, "string", value -> value.put(text.getBytes(UTF_8)));
    }

    private static void putEntry(LittleEndian bytes, String name, String type, Consumer<LittleEndian> writer) {
        LittleEndian value = new LittleEndian();
        writer.accept(value);
        bytes.putCounted(name);
        bytes.putCounted(type);
        bytes.putCounted(value.take());
    }
}
