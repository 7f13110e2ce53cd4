package billow.render;

import billow.math.Vec3;
import java.awt.image.BufferedImage;

/** The image of a texture that is given none: glazed tiles with rings in them. */
final class Tiles {
    private static final int ROWS = 6;
    private static final int SIDE = 120;
    private static final int[] GLAZES = {0x12355b, 0xf2e8cf, 0x1b998b, 0xe4572e, 0xf3a712, 0x0b1d33};

    private Tiles() {}

    static BufferedImage draw(Vec3 size) {
        int columns = (int) Math.max(1, Math.min(16, Math.round(ROWS * size.x() / size.y())));
        BufferedImage image = new BufferedImage(columns * SIDE, ROWS * SIDE, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                int column = x / SIDE;
                int row = y / SIDE;
                double radius = Math.hypot(x % SIDE - SIDE / 2.0, y % SIDE - SIDE / 2.0) / SIDE;
                int ring = radius < 0.14
                        ? 3 + (column / 2 + row) % 2
                        : radius < 0.27 ? 1 : radius < 0.4 ? 2 + (column + row) % 2 * 2 : (column + row) % 2 * 5;
                image.setRGB(x, y, GLAZES[ring]);
            }
        }
        return image;
    }
}
