package billow.render;

import billow.device.Buffer;
import billow.math.Vec3;
import billow.scene.Colour;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Colours for numbers, as evenly spaced anchors in sRGB. */
public enum ColourMap {
    /** For quantities from zero up: points of Smith and van der Walt's inferno. */
    SEQUENTIAL(0x000004, 0x420a68, 0x932667, 0xdd513a, 0xfca50a, 0xfcffa4),
    /** For signed quantities: dark at zero, like the sequential map. */
    DIVERGING(0xd6f5ff, 0x3fa7e0, 0x1d4a8a, 0x0b0c12, 0x8a2620, 0xee7c2b, 0xfff0b8);

    /** As in {@code kernels/common/ramp.cuh}. */
    static final int COLOURS = 64;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Colour> anchors;

    ColourMap(int... anchors) {
        this.anchors = IntStream.of(anchors).mapToObj(Colour::ofPacked).toList();
    }

    public Colour at(double share) {
        return Colour.along(anchors, share);
    }

    /** Fills a kernel's ramp with linear colours, by their share from 0 to 1. */
    static void upload(Buffer ramp, DoubleFunction<Vec3> colours) {
        float[] values = new float[4 * COLOURS];
        for (int i = 0; i < COLOURS; i++) {
            Vec3 colour = colours.apply(i / (COLOURS - 1.0));
            for (int channel = 0; channel < 3; channel++) {
                values[4 * i + channel] = (float) colour.get(channel);
            }
        }
        ramp.write(0, values);
    }
}
