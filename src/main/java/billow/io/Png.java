package billow.io;

import java.io.ByteArrayOutputStream;
import java.io.UncheckedIOException;
import billow.render.Picture;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.io.OutputStream;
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
        AtomicFile.write(file, stream -> write(stream, image(picture)));
    }

    public static byte[] encode(Picture picture) {
ByteArrayOutputStream bytes = new ByteArrayOutputStream();
try {
write(bytes, image(picture));
} catch (IOException e) {
throw new UncheckedIOException(e);
}
return bytes.toByteArray();
}

public static BufferedImage image(Picture picture) {
        int[] pixels = picture.pixels();
        BufferedImage image =
                new BufferedImage(picture.size().width(), picture.size().height(), BufferedImage.TYPE_3BYTE_BGR);
        byte[] bytes = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        for (int i = 0; i < pixels.length; i++) {
            bytes[3 * i] = (byte) (pixels[i] >> 16);
            bytes[3 * i + 1] = (byte) (pixels[i] >> 8);
            bytes[3 * i + 2] = (byte) pixels[i];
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
