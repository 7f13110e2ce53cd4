package billow.scene;

import billow.math.Vec3;
import java.util.List;

/** Red, green and blue from 0 to 1, in sRGB, as a colour picker shows them. */
public record Colour(double red, double green, double blue) {
    public static Colour ofPacked(int rgb) {
        return new Colour((rgb >> 16 & 255) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
    }

    /** The colour at a share from 0 to 1 of the way through evenly spaced anchors. */
    public static Colour along(List<Colour> anchors, double share) {
        double place = Math.max(0, Math.min(1, share)) * (anchors.size() - 1);
        Colour from = anchors.get((int) place);
        Colour to = anchors.get((int) Math.ceil(place));
        double t = place % 1;
        return new Colour(
                from.red + t * (to.red - from.red),
                from.green + t * (to.green - from.green),
                from.blue + t * (to.blue - from.blue));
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
