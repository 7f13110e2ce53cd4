package billow.render;

import billow.device.Arena;
import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Element;
import billow.io.Images;
import billow.math.Vec3;
import billow.scene.Colour;
import billow.scene.Fire;
import billow.scene.Ramp;
import billow.scene.Scene;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The colours of smoke and flame; see {@code kernels/common/tint.cuh}. */
final class Tints {
    private static final int MAX_IMAGE_SIDE = 2048;

    /** Planck's second radiation constant in nanometre kelvins, and wavelengths that stand for red, green and blue. */
    private static final double RADIATION = 1.4388e7;

    private static final Vec3 WAVELENGTHS = new Vec3(620, 545, 460);
    private static final double WHITE = 6500;

    /** The share of its temperature that a flame has left as it burns out. */
    private static final double EMBERS = 0.45;

    private record Tint(int source, int width, int height, Vec3 plain) {}

    final Buffer flameRamp;
    private final Buffer image;
    private final int width;
    private final int height;
    private @Nullable Fire uploaded;

    Tints(Arena arena, Scene scene) {
        flameRamp = arena.allocate("flame colours", Element.VEC4, ColourMap.COLOURS);
        Path file = scene.texture().image();
        BufferedImage picture = !scene.texture().isOn()
                ? new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)
                : file == null ? Tiles.draw(scene.domain().bounds().size()) : Images.read(file, MAX_IMAGE_SIDE);
        width = picture.getWidth();
        height = picture.getHeight();
        float[] linear = new float[256];
        IntStream.range(0, 256)
                .forEach(level ->
                        linear[level] = (float) Colour.ofPacked(level).linear().z());
        float[] texels = new float[4 * (width + 1) * (height + 1)];
        for (int i = 0; i < texels.length; i += 4) {
            int rgb = picture.getRGB(i / 4 % (width + 1) % width, i / 4 / (width + 1) % height);
            for (int channel = 0; channel < 3; channel++) {
                texels[i + channel] = linear[rgb >> (16 - 8 * channel) & 255];
            }
        }
        image = arena.allocate("texture", Element.VEC4, texels.length / 4);
        image.write(0, texels);
    }

    void update(Scene scene) {
        Fire fire = scene.fire();
        if (!fire.equals(uploaded)) {
            uploaded = fire;
            Ramp colours = fire.colors();
            ColourMap.upload(
                    flameRamp,
                    flame -> colours != null
                            ? Colour.along(colours.colours(), flame).linear().times(flame)
                            : blackBody(fire.colorTemperature() * (EMBERS + (1 - EMBERS) * flame))
                                    .times(flame * flame));
        }
    }

    /** Planck's law against daylight, with its brightest channel at 1. */
    static Vec3 blackBody(double kelvin) {
        Vec3 colour = Vec3.of(channel -> Math.expm1(RADIATION / (WAVELENGTHS.get(channel) * WHITE))
                / Math.expm1(RADIATION / (WAVELENGTHS.get(channel) * kelvin)));
        return colour.times(1 / colour.largest());
    }

    /** The tint, its three fields, and the image. */
    Arguments arguments(Scene scene, Subject subject) {
        int source = scene.texture().isOn() ? 2 : scene.hasDye() ? 1 : 0;
        List<String> names = List.of(
                        List.of("density", "density", "density"),
                        List.of("dye_r", "dye_g", "dye_b"),
                        List.of("texture_x", "texture_y", "density"))
                .get(source);
        return Arguments.of(
                new Tint(source, width, height, scene.render().smokeColor().linear()),
                Arguments.of(names.stream().map(subject::buffer).toArray()),
                image);
    }

    /** In a scene with no fire, a field that kernels are told to ignore. */
    static Buffer flame(Scene scene, Subject subject) {
        return subject.buffer(scene.hasFire() ? "flame" : "density");
    }
}
