package billow.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes a frame as a PNG, several times as fast as ImageIO does. Dither leaves no repeats worth searching for, so each
 * pixel's difference from the one before it is only Huffman coded.
 */
record PngEncoder(Picture picture) implements AtomicFile.Content {
    private static final long SIGNATURE = 0x89504e470d0a1a0aL;
    private static final byte RGB = 2;
    private static final byte RGBA = 6;
    private static final byte SUB_FILTER = 1;

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        boolean opaque = picture.isOpaque();
        stream.write(ByteBuffer.allocate(8).putLong(SIGNATURE).array());
        chunk(
                stream,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(picture.size().width())
                        .putInt(picture.size().height())
                        .put((byte) 8)
                        .put(opaque ? RGB : RGBA)
                        .array());
        chunk(stream, "IDAT", compressed(opaque ? 3 : 4));
        chunk(stream, "IEND", new byte[0]);
    }

    private byte[] compressed(int channels) throws IOException {
        int width = picture.size().width();
        byte[] row = new byte[1 + channels * width + 1];
        row[0] = SUB_FILTER;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(picture.size().count());
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setStrategy(Deflater.HUFFMAN_ONLY);
        try (OutputStream stream = new DeflaterOutputStream(bytes, deflater, 1 << 16)) {
            for (int y = 0; y < picture.size().height(); y++) {
                filter(picture.pixels(), y * width, width, channels, row);
                stream.write(row, 0, row.length - 1);
            }
        } finally {
            deflater.end();
        }
        return bytes.toByteArray();
    }

    /** With three channels, each alpha is overwritten by the next pixel, and the last lies past the row. */
    private static void filter(int[] pixels, int first, int width, int channels, byte[] row) {
        int before = 0;
        for (int x = 0, at = 1; x < width; x++, at += channels) {
            int pixel = pixels[first + x];
            row[at] = (byte) (pixel - before);
            row[at + 1] = (byte) ((pixel >> 8) - (before >> 8));
            row[at + 2] = (byte) ((pixel >> 16) - (before >> 16));
            row[at + 3] = (byte) ((pixel >> 24) - (before >> 24));
            before = pixel;
        }
    }

    private static void chunk(OutputStream stream, String type, byte[] data) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(type.getBytes(US_ASCII));
        checksum.update(data);
        stream.write(ByteBuffer.allocate(8)
                .putInt(data.length)
                .put(type.getBytes(US_ASCII))
                .array());
        stream.write(data);
        stream.write(ByteBuffer.allocate(4).putInt((int) checksum.getValue()).array());
    }
}
