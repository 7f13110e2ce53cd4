package billow.io;

import billow.error.InputException;
import billow.error.Wording;
import billow.scene.Colour;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads users' images. */
public final class Images {
    private static final long MAX_PIXELS = 1 << 26;

    private Images() {}

    /** No side of the result is longer than {@code maxSide}. What is transparent becomes black. */
    public static BufferedImage read(Path file, int maxSide) {
        try (InputStream stream = Files.newInputStream(file);
                ImageInputStream input = new MemoryCacheImageInputStream(stream)) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(input);
            if (!readers.hasNext()) {
                throw new InputException(file + " is not an image that Billow reads. Save it as PNG or JPEG.");
            }
            ImageReader reader = readers.next();
            reader.setInput(input);
            if ((long) reader.getWidth(0) * reader.getHeight(0) > MAX_PIXELS) {
                throw new InputException(file + " has more than 67 million pixels. Scale it down.");
            }
            return shrunk(reader.read(0), maxSide);
        } catch (IOException e) {
            throw new InputException(
                    "Cannot read the image " + file + " (" + Wording.reason(e)
                            + "). Paths are relative to the scene file.",
                    e);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
            throw new InputException(file + " is damaged. Save it again.", e);
        }
    }

    private static BufferedImage shrunk(BufferedImage image, int maxSide) {
        int stride = (Math.max(image.getWidth(), image.getHeight()) + maxSide - 1) / maxSide;
        BufferedImage result = new BufferedImage(
                Math.max(1, image.getWidth() / stride),
                Math.max(1, image.getHeight() / stride),
                BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < result.getWidth() * result.getHeight(); i++) {
            int x = i % result.getWidth();
            int y = i / result.getWidth();
            result.setRGB(
                    x,
                    y,
                    rgb(
                            image,
                            Math.min(image.getWidth() - 1, x * stride + stride / 2),
                            Math.min(image.getHeight() - 1, y * stride + stride / 2)));
        }
        return result;
    }

    /** Java would take a grey image's values for linear light and brighten them, which no other program does. */
    private static int rgb(BufferedImage image, int x, int y) {
        int argb = image.getRGB(x, y);
        if (image.getColorModel().getNumColorComponents() == 1) {
            int grey = (int) (255L
                    * image.getRaster().getSample(x, y, 0)
                    / ((1L << image.getColorModel().getComponentSize(0)) - 1));
            argb = (argb & 0xff000000) | grey * 0x010101;
        }
        int alpha = argb >>> 24;
        int colour = argb;
        return IntStream.of(0, 8, 16)
                .map(shift -> ((colour >> shift & 255) * alpha / 255) << shift)
                .sum();
    }

    /** From 0 to 1. */
    public static double brightness(BufferedImage image, int x, int y) {
        Colour colour = Colour.ofPacked(image.getRGB(x, y));
        return (colour.red() + colour.green() + colour.blue()) / 3;
    }

    /** Bilinear, at shares from 0 to 1 of the width and the height. */
    public static double brightnessAt(BufferedImage image, double across, double down) {
        double x = Math.max(0, Math.min(image.getWidth() - 1, across * image.getWidth() - 0.5));
        double y = Math.max(0, Math.min(image.getHeight() - 1, down * image.getHeight() - 0.5));
        IntToDoubleFunction inRow = row ->
                (1 - x % 1) * brightness(image, (int) x, row) + x % 1 * brightness(image, (int) Math.ceil(x), row);
        return (1 - y % 1) * inRow.applyAsDouble((int) y) + y % 1 * inRow.applyAsDouble((int) Math.ceil(y));
    }
}
