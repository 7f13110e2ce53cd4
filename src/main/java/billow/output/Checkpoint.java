package billow.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import billow.error.InputException;
import billow.error.Wording;
import billow.grid.FieldData;
import billow.io.AtomicFile;
import billow.io.LittleEndian;
import billow.io.Opener;
import billow.math.Int3;
import billow.scene.Scene;
import billow.scene.file.SceneWriter;
import billow.solver.Convergence;
import billow.solver.FrameStats;
import billow.solver.Measures;
import billow.solver.Snapshot;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * A simulation in a file that any back end can continue. {@code docs/exporting.md} gives the format.
 *
 * @param scene as TOML, with paths relative to the file's folder
 * @param history the rows of {@code stats.csv} so far
 */
public record Checkpoint(String scene, List<String> history, Snapshot snapshot) implements AtomicFile.Content {
    public static final String ENDING = "billow";
    private static final byte[] MAGIC = "BILLOWCP".getBytes(UTF_8);
    private static final int VERSION = 1;

    public static Checkpoint of(Scene scene, Path folder, List<String> history, Snapshot snapshot) {
        return new Checkpoint(SceneWriter.write(scene, folder), history, snapshot);
    }

    public int frame() {
        return snapshot.stats().frame();
    }

    @Override
    public void writeTo(OutputStream target) throws IOException {
        CheckedOutputStream stream = new CheckedOutputStream(target, new CRC32());
        LittleEndian bytes = new LittleEndian();
        bytes.put(MAGIC);
        bytes.room(4).putInt(VERSION);
        bytes.putCounted(scene);
        bytes.putCounted(String.join("\n", history));
        FrameStats stats = snapshot.stats();
        Measures totals = stats.measures();
        DoubleStream.of(
                        stats.frame(),
                        stats.time(),
                        stats.substeps(),
                        stats.stepMs(),
                        stats.pressure().iterations(),
                        stats.pressure().relativeResidual(),
                        totals.maxSpeed(),
                        totals.kineticEnergy(),
                        totals.densityMass(),
                        totals.liquidVolume(),
                        totals.particles(),
                        totals.longestStep())
                .forEach(value -> bytes.room(8).putDouble(value));
        bytes.room(4).putInt(snapshot.fields().size());
        for (Map.Entry<String, FieldData> field : snapshot.fields().entrySet()) {
            bytes.putCounted(field.getKey());
            bytes.put(field.getValue().size());
            bytes.room(4).putInt(field.getValue().dimensions());
            stream.write(bytes.take());
            LittleEndian.write(stream, field.getValue().values());
        }
        bytes.room(4).putInt((int) stream.getChecksum().getValue());
        stream.write(bytes.take());
    }

    public static Checkpoint read(Path file) {
        return read(file, () -> Files.newInputStream(file), file.toFile().length());
    }

    public static Checkpoint read(Path file, Opener source, long length) {
        try (CheckedInputStream stream = new CheckedInputStream(new BufferedInputStream(source.open()), new CRC32())) {
            Reader reader = new Reader(stream, length);
            if (!Arrays.equals(stream.readNBytes(MAGIC.length), MAGIC)) {
                throw new InputException(file + " is not a checkpoint. Give a checkpoint_NNNN." + ENDING
                        + " file, or the folder of a run.");
            }
            int version = reader.next(4).getInt();
            if (version > VERSION) {
                throw new InputException(file + " has version " + version + ", and this Billow reads up to " + VERSION
                        + ". Update Billow.");
            }
            Checkpoint checkpoint = new Checkpoint(
                    reader.text(), reader.text().lines().toList(), new Snapshot(reader.stats(), reader.fields()));
            if ((int) stream.getChecksum().getValue() != reader.next(4).getInt()) {
                throw new EOFException();
            }
            return checkpoint;
        } catch (EOFException e) {
            throw new InputException(file + " is damaged or cut short. Use an earlier checkpoint.", e);
        } catch (IOException e) {
            throw new InputException(
                    "Cannot read " + file + " (" + Wording.reason(e) + "). Give a checkpoint, or the folder of a run.",
                    e);
        }
    }

    /** No count is believed that is longer than the file. */
    private record Reader(InputStream stream, long length) {
        ByteBuffer next(int count) throws IOException {
            byte[] bytes = count < 0 || count > length ? new byte[0] : stream.readNBytes(count);
            if (bytes.length != count) {
                throw new EOFException();
            }
            return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        }

        String text() throws IOException {
            return UTF_8.decode(next(next(4).getInt())).toString();
        }

        FrameStats stats() throws IOException {
            double[] n = new double[12];
            next(8 * n.length).asDoubleBuffer().get(n);
            return new FrameStats(
                    (int) n[0],
                    n[1],
                    (int) n[2],
                    n[3],
                    new Convergence((int) n[4], n[5]),
                    new Measures(n[6], n[7], n[8], n[9], (int) n[10], n[11], true));
        }

        Map<String, FieldData> fields() throws IOException {
            Map<String, FieldData> fields = new LinkedHashMap<>();
            for (int left = next(4).getInt(); left > 0; left--) {
                String name = text();
                ByteBuffer shape = next(16);
                Int3 size = new Int3(shape.getInt(), shape.getInt(), shape.getInt());
                if (size.product() < 0 || size.product() > Math.min(length, Integer.MAX_VALUE) / 4) {
                    throw new EOFException();
                }
                float[] values = new float[(int) size.product()];
                next(4 * values.length).asFloatBuffer().get(values);
                fields.put(name, new FieldData(size, shape.getInt(), values));
            }
            return fields;
        }
    }
}
