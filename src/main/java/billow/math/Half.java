package billow.math;

import java.util.Arrays;

/** IEEE 754's 16-bit floats. */
public final class Half {
    public static final float LARGEST = 65_504f;

    private Half() {}

    /** The nearest, with ties to even. What is too large becomes the largest. */
    public static short bitsOf(float value) {
        float size = Math.min(Math.abs(value), LARGEST);
        int sign = (Float.floatToRawIntBits(value) >>> 16) & 0x8000;
        if (Float.isNaN(value)) {
            return 0x7e00;
        }
        int exponent = Math.max(Math.getExponent(size), -14);
        return (short) (sign | (((exponent + 14) << 10) + (int) Math.rint(Math.scalb(size, 10 - exponent))));
    }

    public static float valueOf(short bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        float size = exponent == 31
                ? (fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN)
                : Math.scalb((float) (exponent == 0 ? fraction : fraction + 1024), Math.max(exponent, 1) - 25);
        return bits < 0 ? -size : size;
    }

    /** Two to a word, the first in its low bits. */
    public static int[] pack(float[] values) {
        int[] words = new int[values.length / 2];
        Arrays.setAll(words, i -> (bitsOf(values[2 * i]) & 0xffff) | (bitsOf(values[2 * i + 1]) << 16));
        return words;
    }

    public static float[] unpack(int[] words) {
        float[] values = new float[2 * words.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = valueOf((short) (words[i / 2] >> (16 * (i % 2))));
        }
        return values;
    }
}
