package billow.solver;

import static java.util.Objects.requireNonNull;

import billow.device.Buffer;
import billow.geometry.Prop;
import billow.geometry.Shape;
import billow.math.Bounds;
import billow.math.Vec3;
import billow.scene.Body;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Lays props onto the grid, for emitters, fills and drains. A moving one is laid several times along its way. */
public final class Stamps {
    private static final int MAX_STAMPS = 64;
    private static final int MAX_MESH_STAMPS = 16;

    /** A prop at one moment. For a mesh, {@code outside} is 0 in its cells and 1 in the others. */
    public record Stamp(Shape shape, Buffer outside, Bounds bounds) {
        public Stamp grown(double margin) {
            return new Stamp(shape.grown(margin), outside, bounds.grown(margin));
        }
    }

    private final Space space;
    private final Voxeliser voxeliser;
    private final Map<Body, Prop> props = new HashMap<>();
    private final Map<Body, Stamp> stillMeshes = new HashMap<>();
    private final List<Buffer> fields = new ArrayList<>();

    public Stamps(Space space, Voxeliser voxeliser) {
        this.space = space;
        this.voxeliser = voxeliser;
    }

    /** The bodies that will be laid. Still meshes are voxelised now, and moving ones share a field. */
    public void set(List<Body> bodies) {
        props.clear();
        stillMeshes.clear();
        bodies.forEach(body -> props.put(body, voxeliser.prepare(body)));
        props.forEach((body, prop) -> {
            if (prop.mesh() != null && !prop.moves()) {
                stillMeshes.put(body, voxelise(prop, 0, field(stillMeshes.size())));
            }
        });
        if (props.values().stream().anyMatch(prop -> prop.mesh() != null && prop.moves())) {
            field(stillMeshes.size());
        }
    }

    /** Lays a body often enough over the {@code dt} seconds up to {@code time} that its trail has no gaps. */
    public void lay(Body body, double time, double dt, Consumer<Stamp> action) {
        Prop prop = requireNonNull(props.get(body));
        Vec3 extent = prop.shapeAt(time).extent();
        double spacing = Math.max(space.cellSize(), 0.5 * Math.min(extent.x(), Math.min(extent.y(), extent.z())));
        double travel = body.moves() ? dt * Math.max(prop.speedAt(time), prop.speedAt(time - dt / 2)) : 0;
        int count = (int)
                Math.max(1, Math.min(prop.mesh() == null ? MAX_STAMPS : MAX_MESH_STAMPS, Math.ceil(travel / spacing)));
        for (int left = count - 1; left >= 0; left--) {
            double moment = time - dt * left / count;
            Shape shape = prop.shapeAt(moment);
            action.accept(
                    prop.mesh() == null
                            ? new Stamp(shape, space.openness(), shape.bounds())
                            : Objects.requireNonNullElseGet(
                                    stillMeshes.get(body), () -> voxelise(prop, moment, field(stillMeshes.size()))));
        }
    }

    public Stamp ball(Vec3 centre, double radius) {
        Shape shape = Shape.ball(centre, radius);
        return new Stamp(shape, space.openness(), shape.bounds());
    }

    /** The cells in which {@code outside} is 0. They lie within {@code bounds}. */
    public static Stamp ofCells(Buffer outside, Bounds bounds) {
        return new Stamp(Shape.ofCells(bounds), outside, bounds);
    }

    private Stamp voxelise(Prop prop, double time, Buffer outside) {
        Sides.mark(space, outside);
        return new Stamp(prop.shapeAt(time), outside, voxeliser.mark(prop, time, outside, null, false));
    }

    private Buffer field(int number) {
        while (fields.size() <= number) {
            fields.add(space.arena().allocate(space.grid().field("mesh cover")));
        }
        return fields.get(number);
    }
}
