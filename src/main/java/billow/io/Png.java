package billow.io;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes pictures as PNG. */
public final class Png {
    /** ImageIO's name for the fastest of zlib's levels that still compresses. */
    private static final float QUALITY = 0.85f;

    private Png() {}

    public static void write(Path file, Picture picture) {
        AtomicFile.write(file, content(picture));
    }

    public static AtomicFile.Content content(Picture picture) {
        return new PngEncoder(picture);
    }

    public static byte[] encode(Picture picture) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            content(picture).writeTo(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** With an alpha channel only if some pixel needs one. */
    public static BufferedImage image(Picture picture) {
        return image(picture, picture.isOpaque() ? 3 : 4);
    }

    static BufferedImage image(Picture picture, int channels) {
        int[] pixels = picture.pixels();
        BufferedImage image = new BufferedImage(
                picture.size().width(),
                picture.size().height(),
                channels == 3 ? BufferedImage.TYPE_3BYTE_BGR : BufferedImage.TYPE_4BYTE_ABGR);
        byte[] bytes = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        for (int i = 0; i < pixels.length; i++) {
            for (int channel = 0; channel < channels; channel++) {
                bytes[channels * (i + 1) - 1 - channel] = (byte) (pixels[i] >> (8 * channel));
            }
        }
        return image;
    }

    public static void write(OutputStream stream, BufferedImage image) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        try (ImageOutputStream output = new MemoryCacheImageOutputStream(stream)) {
            ImageWriteParam settings = writer.getDefaultWriteParam();
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionQuality(QUALITY);
            writer.setOutput(output);
            writer.write(null, new IIOImage(image, null, null), settings);
        } finally {
            writer.dispose();
        }
    }
}
