package billow.io;

import static java.util.stream.Collectors.joining;

import billow.error.InputException;
import billow.error.Wording;
import billow.grid.FieldData;
import billow.math.Int3;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** NumPy's .npy format, versions 1 to 3. */
public final class Npy {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int MAX_HEADER = 65_535;
    private static final int CHUNK = 1 << 14;
    /** Squares of anything larger would overflow a float when summed over a grid. */
    private static final double MAX_VALUE = 1e12;

    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([^'\"]*)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]{0,100})\\)");

    private Npy() {}

    public static void write(Path file, FieldData data) {
        AtomicFile.write(file, stream -> write(stream, data));
    }

    public static void write(OutputStream stream, FieldData data) throws IOException {
        String header =
                "{'descr': '<f4', 'fortran_order': False, 'shape': " + shape(data.size(), data.dimensions()) + ", }";
        header += " ".repeat(63 - (MAGIC.length + 4 + header.length()) % 64) + "\n";
        stream.write(MAGIC);
        stream.write(new byte[] {1, 0, (byte) header.length(), 0});
        stream.write(header.getBytes(StandardCharsets.US_ASCII));
        LittleEndian.write(stream, data.values());
    }

    /** Reads finite float32 or float64 values of exactly this size, in either byte order and either memory order. */
    public static FieldData read(Path file, Int3 size, int dimensions) {
        return read(file, () -> Files.newInputStream(file), size, dimensions);
    }

    public static FieldData read(Path file, Opener source, Int3 size, int dimensions) {
        try (DataInputStream stream = new DataInputStream(new BufferedInputStream(source.open()))) {
            String header = readHeader(stream, file);
            String type = entry(TYPE, header, file);
            if (!type.matches("[<>]f[48]")) {
                throw new InputException(file + " holds " + Wording.quote(type)
                        + ", not float32 or float64. Save it with .astype('float32').");
            }
            String found = Stream.of(entry(SHAPE, header, file).split("[\\sL,]+"))
                    .filter(n -> !n.isEmpty())
                    .collect(joining(", ", "(", ")"));
            if (!found.equals(shape(size, dimensions))) {
                throw new InputException(file + " has the shape " + found + ", but this grid needs "
                        + shape(size, dimensions) + ", indexed " + (dimensions == 2 ? "[y, x]" : "[z, y, x]")
                        + ". Resample it, or change domain.resolution.");
            }
            FieldData data = new FieldData(size, dimensions, readValues(stream, type, (int) size.product()));
            return requireFinite(entry(ORDER, header, file).equals("True") ? transposed(data) : data, file);
        } catch (EOFException e) {
            throw new InputException(file + " ends too soon. Save or copy it again.", e);
        } catch (IOException e) {
            throw new InputException(
                    "Cannot read " + file + " (" + Wording.reason(e) + "). Paths are relative to the scene file.", e);
        }
    }

    private static String shape(Int3 size, int dimensions) {
        return FieldData.shape(size, dimensions).stream().map(String::valueOf).collect(joining(", ", "(", ")"));
    }

    private static String readHeader(DataInputStream stream, Path file) throws IOException {
        if (!Arrays.equals(stream.readNBytes(MAGIC.length), MAGIC)) {
            throw notNpy(file);
        }
        int major = stream.readUnsignedShort() >> 8;
        int length = major == 1
                ? Short.toUnsignedInt(Short.reverseBytes(stream.readShort()))
                : Integer.reverseBytes(stream.readInt());
        if (major < 1 || major > 3 || length < 0 || length > MAX_HEADER) {
            throw notNpy(file);
        }
        byte[] header = new byte[length];
        stream.readFully(header);
        return new String(header, StandardCharsets.ISO_8859_1);
    }

    private static String entry(Pattern pattern, String header, Path file) {
        return pattern.matcher(header)
                .results()
                .findFirst()
                .orElseThrow(() -> notNpy(file))
                .group(1);
    }

    private static InputException notNpy(Path file) {
        return new InputException(file + " is not a plain .npy array. Save it with numpy.save.");
    }

    private static float[] readValues(DataInputStream stream, String type, int count) throws IOException {
        int width = type.endsWith("4") ? 4 : 8;
        float[] values = new float[count];
        ByteBuffer chunk = ByteBuffer.allocate(width * CHUNK)
                .order(type.startsWith("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        for (int done = 0; done < count; done += CHUNK) {
            int length = Math.min(CHUNK, count - done);
            stream.readFully(chunk.array(), 0, width * length);
            for (int i = 0; i < length; i++) {
                values[done + i] = width == 4 ? chunk.getFloat(4 * i) : (float) chunk.getDouble(8 * i);
            }
        }
        return values;
    }

    private static FieldData transposed(FieldData data) {
        Int3 size = data.size();
        float[] values = new float[data.values().length];
        for (int i = 0; i < values.length; i++) {
            int row = i / size.x();
            values[i] = data.values()[row / size.y() + size.z() * (row % size.y() + size.y() * (i % size.x()))];
        }
        return new FieldData(size, data.dimensions(), values);
    }

    private static FieldData requireFinite(FieldData data, Path file) {
        Int3 size = data.size();
        for (int i = 0; i < data.values().length; i++) {
            float value = data.values()[i];
            if (Float.isNaN(value) || Math.abs(value) > MAX_VALUE) {
                Int3 place = new Int3(i % size.x(), i / size.x() % size.y(), i / size.x() / size.y());
                throw new InputException(file + " has " + value + " at " + FieldData.shape(place, data.dimensions())
                        + ". Replace it with a number between -1e12 and 1e12.");
            }
        }
        return data;
    }
}
