package billow.render;

import static java.util.Objects.requireNonNull;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.BufferSpec;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.geometry.Mesh;
import billow.io.Picture;
import billow.scene.Debug;
import billow.scene.Domain;
import billow.scene.Fluid;
import billow.scene.Pixels;
import billow.scene.Scene;
import billow.scene.Texture;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes pictures in device memory, a pass at a time. It allocates again only when a scene or size calls for it. */
public final class Renderer implements AutoCloseable {
    private static final int FRAME_PLANES = 5;
    private static final int AVERAGED_PLANES = 4;

    /** All of a scene that the buffers depend on. */
    private record Shape(
            Domain domain,
            Fluid.Type fluid,
            double lightAzimuth,
            double lightElevation,
            boolean debug,
            List<Mesh> meshes,
            Texture texture) {}

    private record Parts(
            Arena arena,
            Shape shape,
            Pixels capacity,
            Painter painter,
            @Nullable DebugPainter debug,
            Film film,
            Buffer frame,
            Buffer mean,
            Buffer picture) {}

    private record Shot(
            Scene scene,
            Subject subject,
            Eye eye,
            Pixels size,
            @Nullable Buffer behind,
            @Nullable Legend legend) {}

    private final Device device;
    private @Nullable Parts parts;
    private @Nullable Shot shot;
    private int passes;
    private int[] peeked = new int[0];

    public Renderer(Device device) {
        this.device = device;
    }

    /** The scene's own picture: its size, with all its samples. */
    public Picture render(Scene scene, Subject subject) {
        expose(scene, subject);
        return read();
    }

    /** Makes all the passes of that picture, and leaves it on the device. */
    public void expose(Scene scene, Subject subject) {
        begin(scene, subject, scene.render().size());
        takeSamples(scene);
    }

    /** The fluid within a caller's picture, with all its samples, as {@link #readLinear} gives it. */
    public float[] renderOver(Scene scene, Subject subject, Backdrop backdrop) {
        float[] planes = backdrop.planes();
        try (Buffer behind = device.allocate(new BufferSpec("caller's picture", Element.FLOAT, planes.length))) {
            behind.write(0, planes);
            begin(scene, subject, backdrop.size(), backdrop.eye(), behind);
            takeSamples(scene);
            return readLinear();
        }
    }

    private void takeSamples(Scene scene) {
        while (passes < scene.render().samples()) {
            refine();
        }
    }

    /** Starts a picture, and makes its first pass. */
    public void begin(Scene scene, Subject subject, Pixels size) {
        begin(scene, subject, size, Eye.of(scene, size.aspect()), null);
    }

    private void begin(Scene scene, Subject subject, Pixels size, Eye eye, @Nullable Buffer behind) {
        Parts ready = reserve(scene, size);
        ready.painter.prepare(scene, subject, eye);
        shot = new Shot(
                scene, subject, eye, size, behind, ready.debug == null ? null : ready.debug.prepare(scene, subject));
        passes = 0;
        paint(ready.mean);
    }

    /** Adds a pass with other jitter. The subject must not have changed. */
    public void refine() {
        Parts ready = requireNonNull(parts);
        paint(ready.frame);
        device.launch("accumulate", Range.of(AVERAGED_PLANES * size().count()), 1.0 / passes, ready.frame, ready.mean);
    }

    private void paint(Buffer target) {
        Parts ready = requireNonNull(parts);
        Shot now = requireNonNull(shot);
        View view = View.of(now.eye, now.size, passes++);
        if (now.behind == null) {
            ready.painter.paintBackdrop(now.scene, view, target);
        } else {
            device.launch("copyFrame", Range.of(now.behind.length()), now.behind, target);
        }
        ready.painter.paint(now.scene, now.subject, now.eye, view, now.behind, target);
        if (ready.debug != null) {
            ready.debug.paint(now.scene, now.subject, requireNonNull(now.legend), view, target);
        }
    }

    public int passes() {
        return passes;
    }

    public Pixels size() {
        return requireNonNull(shot).size;
    }

    public Optional<Legend> legend() {
        return Optional.ofNullable(shot)
                .filter(now -> now.scene.debug().field() != Debug.Quantity.NONE)
                .map(Shot::legend)
                .or(() -> Optional.ofNullable(parts).flatMap(ready -> ready.painter.legend()));
    }

    /** Writes the picture so far as RGBA bytes, the top row first. */
    public void develop(Buffer target) {
        Shot now = requireNonNull(shot);
        Parts ready = requireNonNull(parts);
        ready.film.develop(
                now.scene, View.of(now.eye, now.size, 0), legend().isPresent(), ready.mean, ready.frame, target);
    }

    /** The same, into a buffer of the renderer's own. */
    public Buffer develop() {
        Buffer picture = requireNonNull(parts).picture;
        develop(picture);
        return picture;
    }

    public Picture read() {
        return new Picture(size(), develop().read(0, new int[size().count()]));
    }

    /** Quicker than {@link #read}, since it touches no fresh memory; but the next call overwrites its pixels. */
    public Picture peek() {
        if (peeked.length != size().count()) {
            peeked = new int[size().count()];
        }
        return new Picture(size(), develop().read(0, peeked));
    }

    /** The picture before tone mapping: planes of red, green, blue and alpha. */
    public float[] readLinear() {
        return requireNonNull(parts).mean.read(0, new float[AVERAGED_PLANES * size().count()]);
    }

    private Parts reserve(Scene scene, Pixels size) {
        Shape shape = new Shape(
                scene.domain(),
                scene.fluid().type(),
                scene.light().azimuth(),
                scene.light().elevation(),
                scene.debug().isOn(),
                ObstacleList.meshesOf(scene),
                scene.texture());
        Parts old = parts;
        if (old != null && old.shape.equals(shape) && old.capacity.covers(size)) {
            return old;
        }
        Pixels capacity = old != null && old.shape.equals(shape) ? old.capacity.union(size) : size;
        close();
        parts = Arena.build(
                device,
                arena -> new Parts(
                        arena,
                        shape,
                        capacity,
                        scene.isDrawnFlat()
                                ? new FlatPainter(arena, scene, capacity)
                                : scene.isLiquid()
                                        ? new WaterPainter(arena, scene, capacity)
                                        : new VolumePainter(arena, scene, capacity),
                        shape.debug ? new DebugPainter(arena, scene.domain()) : null,
                        new Film(arena, capacity),
                        arena.allocate("frame", Element.FLOAT, (long) FRAME_PLANES * capacity.count()),
                        arena.allocate("mean frame", Element.FLOAT, (long) FRAME_PLANES * capacity.count()),
                        arena.allocate("picture", Element.INT, capacity.count())));
        return parts;
    }

    @Override
    public void close() {
        if (parts != null) {
            parts.arena.close();
        }
        parts = null;
        shot = null;
    }
}
