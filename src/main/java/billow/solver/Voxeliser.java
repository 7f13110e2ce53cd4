package billow.solver;

import static java.util.Objects.requireNonNull;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Element;
import billow.device.Range;
import billow.geometry.Mesh;
import billow.geometry.Motion;
import billow.geometry.Prop;
import billow.geometry.Shape;
import billow.grid.Grid;
import billow.io.mesh.Props;
import billow.math.Bounds;
import billow.math.Int3;
import billow.scene.Body;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Marks the cells that props cover; for meshes, see {@code kernels/voxelisation.cu}. */
public final class Voxeliser {
    /** Threads that share the large triangles of one slice. */
    private static final int WORKERS = 32;

    private record Runs(int firstShell, int firstCap, int count) {}

    private record Uploaded(Buffer triangles, Buffer pose, Buffer points, Buffer large) {}

    private final Space space;
    private final IdentityHashMap<Mesh, Uploaded> meshes = new IdentityHashMap<>();
    private final Buffer noSurface;
    private @Nullable Buffer winding;
    private @Nullable Buffer claims;

    public Voxeliser(Space space) {
        this.space = space;
        noSurface = space.arena().allocate("no surface", Element.VEC4, 1);
    }

    /** Allocates what a prop needs, if that has not been done. */
    public Prop prepare(Body body) {
        Prop prop = Props.simulated(body, space.domain());
        Mesh mesh = prop.mesh();
        if (mesh != null && !meshes.containsKey(mesh)) {
            Arena arena = space.arena();
            if (meshes.isEmpty()) {
                winding = arena.allocate(space.grid().field("winding", Element.INT));
                claims = arena.allocate(space.grid().field("claims", Element.INT));
            }
            int vertices = mesh.model().vertexCount();
            Uploaded uploaded = new Uploaded(
                    arena.constant("triangles", mesh.model().triangles()),
                    arena.allocate("pose", Element.INT, 6L * vertices),
                    arena.allocate("placed vertices", Element.VEC4, 2L * vertices),
                    arena.allocate("large triangles", Element.INT, 1L + mesh.triangleCount()));
            uploaded.pose.write(0, mesh.model().poseAt(0));
            meshes.put(mesh, uploaded);
        }
        return prop;
    }

    /** Stands in a launch for the surface of solids that have none. */
    public Buffer noSurface() {
        return noSurface;
    }

    /** Makes the prop's cells solid in {@code openness}, and returns a box around them. */
    public Bounds mark(Prop prop, double time, Buffer openness, @Nullable Buffer surface, boolean grips) {
        Shape shape = prop.shapeAt(time).blocking(space.cellSize());
        Motion motion = prop.motionAt(time);
        Mesh mesh = prop.mesh();
        Bounds bounds = shape.bounds().grown(mesh == null ? 0 : 2 * space.cellSize());
        Range cells = space.near(bounds, Grid.CENTRES);
        double grip = grips ? 1 : 0;
        if (mesh == null) {
            space.launch(
                    "markSolid",
                    cells,
                    space.grid(),
                    space.cellSize(),
                    shape,
                    motion,
                    grip,
                    surface != null,
                    openness,
                    surface == null ? noSurface : surface);
        } else if (cells.elements() > 0) {
            Uploaded uploaded = requireNonNull(meshes.get(mesh));
            int vertices = mesh.model().vertexCount();
            if (mesh.deforms()) {
                uploaded.pose.write(0, mesh.model().poseAt(prop.animationTime(time)));
                uploaded.pose.write(3 * vertices, mesh.model().velocitiesAt(prop.animationTime(time)));
            }
            space.launch(
                    "placeVertices",
                    Range.of(vertices),
                    vertices,
                    space.grid(),
                    space.cellSize(),
                    shape,
                    motion,
                    prop.body().animationSpeed(),
                    uploaded.pose,
                    uploaded.points);
            cut(mesh, uploaded, cells);
            space.launch(
                    "markMesh",
                    cells,
                    space.grid(),
                    space.cellSize(),
                    motion,
                    grip,
                    surface != null,
                    prop.deforms(),
                    vertices,
                    uploaded.triangles,
                    uploaded.points,
                    requireNonNull(winding),
                    requireNonNull(claims),
                    openness,
                    surface == null ? noSurface : surface);
        }
        return bounds;
    }

    private void cut(Mesh mesh, Uploaded uploaded, Range cells) {
        Grid grid = space.grid();
        Runs runs = new Runs(mesh.firstShell(), mesh.firstCap(), mesh.triangleCount());
        Buffer counts = requireNonNull(winding);
        Buffer claimed = requireNonNull(claims);
        uploaded.large.write(0, new int[1]);
        for (boolean claiming : new boolean[] {false, true}) {
            space.launch(
                    "cutSmallTriangles",
                    Range.of(mesh.triangleCount()),
                    grid,
                    claiming,
                    runs,
                    uploaded.triangles,
                    uploaded.points,
                    uploaded.large,
                    counts,
                    claimed);
            space.launch(
                    "cutLargeTriangles",
                    Range.of(new Int3(grid.size().largest(), WORKERS, claiming ? 3 : 1)),
                    WORKERS,
                    grid,
                    claiming,
                    runs,
                    uploaded.triangles,
                    uploaded.points,
                    uploaded.large,
                    counts,
                    claimed);
            if (!claiming) {
                Int3 first = cells.origin();
                Range lines = new Range(
                        new Int3(first.y(), first.z(), 0),
                        new Int3(cells.size().y(), cells.size().z(), 1),
                        cells.share());
                space.launch(
                        "sumWinding",
                        lines,
                        grid,
                        first.x(),
                        first.x() + cells.size().x(),
                        counts);
            }
        }
    }
}
