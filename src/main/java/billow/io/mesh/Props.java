package billow.io.mesh;

import static java.util.Objects.requireNonNull;

import billow.error.InputException;
import billow.geometry.BuiltInModels;
import billow.geometry.DrawnMesh;
import billow.geometry.Mask;
import billow.geometry.Mesh;
import billow.geometry.MeshRepair;
import billow.geometry.Model;
import billow.geometry.Prop;
import billow.io.Images;
import billow.math.Bounds;
import billow.math.Vec3;
import billow.scene.Axis;
import billow.scene.Body;
import billow.scene.Domain;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives bodies their triangles. Recent meshes are kept, and read again only when their file changes. */
public final class Props {
    private static final int KEPT = 24;

    private static final Map<List<?>, Object> RECENT =
            Collections.synchronizedMap(new LinkedHashMap<>(KEPT, 0.75f, true));

    private Props() {}

    /** With the proxy, if it has one. */
    public static Prop simulated(Body body, Domain domain) {
        return new Prop(
                body, domain.dimensions(), body.hasTriangles() ? mesh(body, body.proxy(), domain.dimensions()) : null);
    }

    public static Prop drawn(Body body, Domain domain) {
        return new Prop(body, domain.dimensions(), body.hasTriangles() ? mesh(body, null, domain.dimensions()) : null);
    }

    /** Never waits for an import: until the mesh is in, the prop has none. */
    public static Prop drawnIfLoaded(Body body, Domain domain) {
        return new Prop(
                body,
                domain.dimensions(),
                body.hasTriangles() ? (Mesh) RECENT.get(keyOf(body, null, domain.dimensions())) : null);
    }

    public static DrawnMesh forDrawing(Mesh mesh) {
        return (DrawnMesh) remembered(List.of(mesh), () -> new DrawnMesh(mesh));
    }

    private static Mesh mesh(Body body, @Nullable Path proxy, int dimensions) {
        return (Mesh) remembered(
                keyOf(body, proxy, dimensions),
                () -> (body.shape() == Body.Shape.MASK
                                ? mask(body).extrude(body.size(), body.invert(), dimensions == 2)
                                : MeshRepair.repair(placed(body, proxy), body.shells()))
                        .orElseThrow(() -> new InputException(Objects.requireNonNullElse(proxy, body.file())
                                + (body.shape() == Body.Shape.MASK
                                        ? " has no " + (body.invert() ? "dark" : "bright")
                                                + " pixel. Change 'invert', or the image."
                                        : " has no triangle with an area. Export it again."))));
    }

    private static List<?> keyOf(Body body, @Nullable Path proxy, int dimensions) {
        return Arrays.asList(
                body.shape(),
                stamp(body.file()),
                stamp(proxy),
                body.model(),
                body.size(),
                body.invert(),
                body.fit(),
                body.up(),
                body.shells(),
                body.animation(),
                dimensions);
    }

    private static List<?> stamp(@Nullable Path file) {
        return file == null
                ? List.of()
                : List.of(file, file.toFile().lastModified(), file.toFile().length());
    }

    private static Object remembered(List<?> key, Supplier<Object> make) {
        Object known = RECENT.get(key);
        if (known != null) {
            return known;
        }
        Object made = make.get();
        synchronized (RECENT) {
            RECENT.put(key, made);
            if (RECENT.size() > KEPT) {
                RECENT.remove(RECENT.keySet().iterator().next());
            }
        }
        return made;
    }

    /** Upright and fitted. A proxy is fitted as the mesh that it stands for is, so that the two coincide. */
    private static Model placed(Body body, @Nullable Path proxy) {
        Vec3 upright =
                switch (body.up()) {
                    case X -> new Vec3(0, 0, 90);
                    case Y -> Vec3.ZERO;
                    case Z -> new Vec3(-90, 0, 0);
                };
        Path file = body.file();
        Model full = file != null ? imported(file, body.animation()) : builtIn(requireNonNull(body.model()));
        Model model = proxy == null ? full : imported(proxy, body.animation());
        Double fit = body.fit();
        Bounds bounds = full.bounds();
        Vec3 centre = fit == null ? Vec3.ZERO : bounds.centre();
        double factor = fit == null || bounds.size().largest() == 0
                ? 1
                : fit / bounds.size().largest();
        return model.map(vertex -> (body.up() == Axis.Y
                        ? vertex.minus(centre)
                        : vertex.minus(centre).rotated(upright))
                .times(factor));
    }

    private static Model imported(Path file, int animation) {
        return (Model) remembered(List.of(stamp(file), animation), () -> ImportProcess.STANDARD.read(file, animation));
    }

    private static Model builtIn(Body.BuiltIn model) {
        return switch (model) {
            case BIRD -> BuiltInModels.bird();
            case PROPELLER -> BuiltInModels.propeller();
            case BOWL -> BuiltInModels.bowl();
            case CRACK -> throw new IllegalArgumentException("The crack is a mask");
        };
    }

    private static Mask mask(Body body) {
        Path file = body.file();
        if (file == null) {
            return Mask.crack();
        }
        BufferedImage image = Images.read(file, Mask.MAX_SIDE);
        BitSet bright = new BitSet();
        IntStream.range(0, image.getWidth() * image.getHeight())
                .filter(i -> Images.brightness(image, i % image.getWidth(), i / image.getWidth()) > 0.5)
                .forEach(bright::set);
        return new Mask(image.getWidth(), image.getHeight(), bright);
    }
}
