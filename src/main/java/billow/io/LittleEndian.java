package billow.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import billow.math.Int3;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Gathers numbers, the low byte first. */
public final class LittleEndian {
    private ByteBuffer bytes = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

    /** Where to put at most {@code count} more bytes. */
    public ByteBuffer room(int count) {
        if (bytes.remaining() < count) {
            bytes = ByteBuffer.allocate(2 * bytes.position() + count)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(bytes.flip());
        }
        return bytes;
    }

    public void put(byte[] more) {
        room(more.length).put(more);
    }

    /** With its length before it. */
    public void putCounted(byte[] more) {
        room(4 + more.length).putInt(more.length).put(more);
    }

    public void putCounted(String text) {
        putCounted(text.getBytes(UTF_8));
    }

    public void put(Int3 triple) {
        room(12).putInt(triple.x()).putInt(triple.y()).putInt(triple.z());
    }

    public int size() {
        return bytes.position();
    }

    /** Returns all that has been put, and starts again. */
    public byte[] take() {
        byte[] all = Arrays.copyOf(bytes.array(), bytes.position());
        bytes.clear();
        return all;
    }

    public static void write(OutputStream stream, float[] values) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
        for (int done = 0; done < values.length; done += chunk.capacity() / 4) {
            int count = Math.min(chunk.capacity() / 4, values.length - done);
            chunk.asFloatBuffer().put(values, done, count);
            stream.write(chunk.array(), 0, 4 * count);
        }
    }
}
