package billow.scene;

import billow.math.Vec3;

/** Red, green and blue from 0 to 1, in sRGB, as a colour picker shows them. */
public record Colour(double red, double green, double blue) {
    public static Colour ofPacked(int rgb) {
        return new Colour((rgb >> 16 & 255) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
    }

    /** The nearest 0xRRGGBB. */
    public int packed() {
        return (int) (Math.round(red * 255) << 16 | Math.round(green * 255) << 8 | Math.round(blue * 255));
    }

    /** In proportion to light. */
    public Vec3 linear() {
        return new Vec3(decode(red), decode(green), decode(blue));
    }

    private static double decode(double value) {
        return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
    }
}
