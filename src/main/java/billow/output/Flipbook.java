package billow.output;

import billow.error.InputException;
import billow.error.Wording;
import billow.io.AtomicFile;
import billow.io.Png;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;

/** An atlas of square pictures in rows from the top left, and a JSON file that says how to play it. */
final class Flipbook {
    /** The longest side of a texture that game engines take everywhere. */
    private static final int MAX_SIDE = 8192;

    private Flipbook() {}

    static int columns(int pictures, int tile) {
        int columns = (int) Math.ceil(Math.sqrt(pictures));
        if (columns * tile > MAX_SIDE) {
            throw new InputException(Wording.format(
                    "A flipbook of %d pictures of %d pixels is wider than %d. Lower --tile or --frames, or raise --every.",
                    pictures, tile, MAX_SIDE));
        }
        return columns;
    }

    static void write(Path file, List<Path> tiles, int tile, double rate) {
        int columns = columns(tiles.size(), tile);
        int rows = (tiles.size() + columns - 1) / columns;
        AtomicFile.write(file, stream -> {
            BufferedImage atlas = new BufferedImage(columns * tile, rows * tile, BufferedImage.TYPE_4BYTE_ABGR);
            for (int i = 0; i < tiles.size(); i++) {
                BufferedImage picture = ImageIO.read(tiles.get(i).toFile());
                if (picture == null || picture.getWidth() != tile) {
                    throw new InputException(
                            "The earlier pictures of this flipbook have another size. Give the same --tile, or add --overwrite.");
                }
                atlas.setRGB(
                        i % columns * tile,
                        i / columns * tile,
                        tile,
                        tile,
                        picture.getRGB(0, 0, tile, tile, null, 0, tile),
                        0,
                        tile);
            }
            Png.write(stream, atlas);
        });
        AtomicFile.write(
                file.resolveSibling("flipbook.json"),
                Wording.format(
                        "{\"columns\": %d, \"rows\": %d, \"frames\": %d, \"tile\": %d, \"fps\": %s, \"alpha\": \"straight\"}\n",
                        columns, rows, tiles.size(), tile, Wording.number(rate, 6)));
    }
}
