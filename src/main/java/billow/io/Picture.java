package billow.io;

import billow.scene.Pixels;

/** A finished picture on the host: sRGB, the top row first, each pixel 0xAABBGGRR. */
@SuppressWarnings("ArrayRecordComponent") // Pictures are too large to box or to copy.
public record Picture(Pixels size, int[] pixels) {
    /** Channel 0 is red, and 3 alpha. */
    public int channel(int x, int y, int channel) {
        return pixels[x + y * size.width()] >>> (8 * channel) & 255;
    }

    boolean isOpaque() {
        int common = -1;
        for (int pixel : pixels) {
            common &= pixel;
        }
        return common >>> 24 == 255;
    }
}
