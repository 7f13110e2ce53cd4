package billow.device;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;

/** An array in a device's memory. Reads and writes are ordered with the launches around them. */
public abstract class Buffer implements AutoCloseable {
    /** No single transfer is longer, which bounds the staging memory of a back end. */
    public static final int TRANSFER_BYTES = 1 << 23;

    private final Device device;
    private final BufferSpec spec;

    protected Buffer(Device device, BufferSpec spec) {
        this.device = device;
        this.spec = spec;
    }

    public final BufferSpec spec() {
        return spec;
    }

    public final int length() {
        return (int) spec.length();
    }

    /** One float of this buffer, for a kernel's {@code Sum} or {@code Max} to land in. */
    public final Slot slot(int index) {
        return new Slot(this, Objects.checkIndex(index, length()));
    }

    public final float[] readFloats() {
        return read(0, new float[words()]);
    }

    public final int[] readInts() {
        return read(0, new int[words()]);
    }

    public final float[] read(int firstWord, float[] into) {
        transfer(
                firstWord,
                into.length,
                (at, done, count) ->
                        download(at, 4 * count, bytes -> bytes.asFloatBuffer().get(into, done, count)));
        return into;
    }

    public final int[] read(int firstWord, int[] into) {
        transfer(
                firstWord,
                into.length,
                (at, done, count) ->
                        download(at, 4 * count, bytes -> bytes.asIntBuffer().get(into, done, count)));
        return into;
    }

    public final void write(int firstWord, float[] values) {
        transfer(
                firstWord,
                values.length,
                (at, done, count) ->
                        upload(at, 4 * count, bytes -> bytes.asFloatBuffer().put(values, done, count)));
    }

    public final void write(int firstWord, int[] values) {
        transfer(
                firstWord,
                values.length,
                (at, done, count) ->
                        upload(at, 4 * count, bytes -> bytes.asIntBuffer().put(values, done, count)));
    }

    /** Sets every byte to zero. */
    public final void clear() {
        device.requireTransferable(this);
        zero();
    }

    @Override
    public final void close() {
        if (device.forget(this)) {
            free();
        }
    }

    /** Shows {@code reader} a stretch of the buffer, in native byte order. */
    protected abstract void download(long offset, int bytes, Consumer<ByteBuffer> reader);

    /** Lets {@code writer} fill a stretch of the buffer, in native byte order. */
    protected abstract void upload(long offset, int bytes, Consumer<ByteBuffer> writer);

    protected abstract void zero();

    protected abstract void free();

    private int words() {
        return (int) (spec.bytes() / 4);
    }

    private void transfer(int firstWord, int words, Piece piece) {
        device.requireTransferable(this);
        Objects.checkFromIndexSize(firstWord, words, words());
        for (int done = 0; done < words; done += TRANSFER_BYTES / 4) {
            piece.move(4L * (firstWord + done), done, Math.min(words - done, TRANSFER_BYTES / 4));
        }
    }

    private interface Piece {
        void move(long byteOffset, int wordsDone, int words);
    }

    @Override
    public final String toString() {
        return "buffer '" + spec.name() + "'";
    }
}
