package billow.render;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.grid.ParticleView;
import billow.scene.Colour;
import billow.scene.Fluid;
import billow.scene.Pixels;
import billow.scene.Scene;
import java.util.List;
import java.util.stream.IntStream;

/** Draws a liquid's particles; see {@code kernels/dots.cu}. */
final class Dots {
    private static final List<Colour> BY_SPEED = IntStream.of(0x14418f, 0x2d8fd5, 0x7fd6ee, 0xffffff)
            .mapToObj(Colour::ofPacked)
            .toList();

    private final Device device;
    private final Buffer words;
    private final Buffer ramp;

    Dots(Arena arena, Pixels capacity) {
        device = arena.device();
        words = arena.allocate("dots", Element.INT, capacity.count());
        ramp = arena.allocate("dots' colours", Element.VEC4, ColourMap.COLOURS);
        ColourMap.upload(ramp, share -> Colour.along(BY_SPEED, share).linear());
    }

    static boolean areShown(Scene scene, Subject subject) {
        return scene.liquid().particles() && subject.particles() != null;
    }

    /** In m/s: the speed of a fall through the domain, at which a liquid is drawn palest. */
    static double fast(Scene scene) {
        return Math.sqrt(Math.max(1e-3, scene.fluid().gravity().length())
                * scene.domain().bounds().size().y());
    }

    void draw(Scene scene, Subject subject, View view, Buffer frame) {
        ParticleView particles = subject.particles();
        if (particles != null && areShown(scene, subject)) {
            boolean onPlan = scene.fluid().type() == Fluid.Type.SHALLOW_WATER;
            device.launch(
                    "placeDots",
                    particles.all(),
                    view,
                    particles.grid(),
                    scene.domain().cellSize(),
                    scene.fluid().type() == Fluid.Type.SPLAT ? 0.5 : 0.28,
                    fast(scene),
                    onPlan,
                    subject.buffer(onPlan ? "level" : "phi"),
                    particles.arguments(),
                    words);
            device.launch("drawDots", view.pixels(), view, ramp, words, frame);
        }
    }
}
