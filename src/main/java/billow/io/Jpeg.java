package billow.io;

import billow.error.RunException;
import billow.scene.Pixels;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Pictures for streaming. Alpha is dropped. */
public final class Jpeg {
    private static final float QUALITY = 0.9f;

    private Jpeg() {}

    public static byte[] encode(Picture picture) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        try (ImageOutputStream output = new MemoryCacheImageOutputStream(bytes)) {
            ImageWriteParam settings = writer.getDefaultWriteParam();
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionQuality(QUALITY);
            writer.setOutput(output);
            writer.write(null, new IIOImage(Png.image(picture, 3), null, null), settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    /** A JPEG, or a PNG. */
    public static Picture decode(byte[] bytes) {
        try {
            BufferedImage image = ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)));
            if (image == null) {
                throw new IOException("not a picture");
            }
            int width = image.getWidth();
            int[] pixels = new int[width * image.getHeight()];
            int bands = image.getRaster().getNumBands();
            int[] row = new int[bands * width];
            for (int y = 0; y < image.getHeight(); y++) {
                image.getRaster().getPixels(0, y, width, 1, row);
                for (int x = 0; x < width; x++) {
                    int at = bands * x;
                    pixels[y * width + x] = row[at]
                            | (row[at + 1] << 8)
                            | (row[at + 2] << 16)
                            | ((bands == 4 ? row[at + 3] : 255) << 24);
                }
            }
            return new Picture(new Pixels(width, image.getHeight()), pixels);
        } catch (IOException e) {
            throw new RunException(
                    "The server sent a picture that cannot be read. Check that it is a Billow of the same version.", e);
        }
    }
}
