package billow.render;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.scene.Pixels;
import billow.scene.Render;
import billow.scene.Scene;
import java.util.Objects;

/** A frame's way from linear light to bytes. */
final class Film {
    private static final int BLOOM_ROWS = 72;
    private static final int MAX_BLOOM_COLUMNS = 512;

    /** Above this, light is compressed into what a screen can show. Colour scales and flat colours are left as they are. */
    private static final double KNEE = 0.5;

    private static final double NO_KNEE = 0.999;

    private static final double DENOISE_PIXELS = 1.5;
    private static final double DENOISE_TOLERANCE = 0.15;

    private record Bloom(int width, int height, double strength) {}

    private final Device device;
    private final Buffer small;
    private final Buffer spare;
    private final Buffer rows;

    Film(Arena arena, Pixels capacity) {
        device = arena.device();
        small = arena.allocate("highlights", Element.VEC4, (long) BLOOM_ROWS * MAX_BLOOM_COLUMNS);
        spare = arena.allocate("spare highlights", Element.VEC4, (long) BLOOM_ROWS * MAX_BLOOM_COLUMNS);
        rows = arena.allocate("bloom", Element.FLOAT, 3L * BLOOM_ROWS * capacity.width());
    }

    /** {@code isScale} says that the colours stand for numbers. {@code spareFrame} is spoilt. */
    void develop(Scene scene, View view, boolean isScale, Buffer sharp, Buffer spareFrame, Buffer target) {
        Render render = scene.render();
        boolean smoothed = render.blur() > 0 || render.denoise();
        Buffer frame = smoothed ? spareFrame : sharp;
        if (smoothed) {
            device.launch(
                    "smoothFrame",
                    view.pixels(),
                    view,
                    render.blur() > 0 ? Math.max(0.1, render.blur()) : DENOISE_PIXELS,
                    render.denoise() ? DENOISE_TOLERANCE : 1e9,
                    sharp,
                    frame);
        }
        double exposure = isScale ? 1 : Math.pow(2, render.exposure());
        int columns = (int)
                Math.max(2, Math.min(MAX_BLOOM_COLUMNS, BLOOM_ROWS * view.size().aspect()));
        Bloom bloom = new Bloom(
                columns,
                BLOOM_ROWS,
                isScale ? 0 : Objects.requireNonNullElse(render.bloom(), scene.hasFire() ? 0.3 : 0));
        if (bloom.strength > 0) {
            Range texels = Range.of(columns, BLOOM_ROWS);
            device.launch("shrinkHighlights", texels, view, bloom, exposure, frame, small);
            device.launch("blurHighlights", texels, bloom, false, small, spare);
            device.launch("blurHighlights", texels, bloom, true, spare, small);
            device.launch("widenHighlights", Range.of(view.width(), BLOOM_ROWS), view, bloom, small, rows);
        }
        boolean exact = isScale || (scene.isDrawnFlat() && !scene.hasFire());
        device.launch(
                "develop",
                view.pixels(),
                view,
                exposure,
                exact ? NO_KNEE : KNEE,
                render.transparent(),
                bloom,
                rows,
                frame,
                target);
    }
}
