package billow.render;

import billow.device.Arena;
import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.device.Range;
import billow.device.ValuePacker;
import billow.geometry.DrawnMesh;
import billow.geometry.Mesh;
import billow.geometry.Prop;
import billow.geometry.Shape;
import billow.io.mesh.Props;
import billow.math.Bounds;
import billow.math.Int3;
import billow.scene.Obstacle;
import billow.scene.Scene;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The obstacles in device memory, as {@code kernels/common/obstacles.cuh} reads them. */
final class ObstacleList {
    private static final int RECORD_WORDS = 27;

    private record Tree(int triangles, int leaves, int corners, int points, int normals, int nodes) {}

    /** One obstacle's mesh, and the moment of its animation that the device has. */
    private static final class Slot {
        final DrawnMesh mesh;
        final Tree tree;
        double posed = Double.NaN;

        Slot(DrawnMesh mesh, Tree tree) {
            this.mesh = mesh;
            this.tree = tree;
        }
    }

    private final Device device;
    private final List<Slot> slots = new ArrayList<>();
    private final Buffer words;
    private final Buffer vectors;
    private List<Shape> shapes = List.of();

    ObstacleList(Arena arena, Scene scene) {
        device = arena.device();
        int wordCount = RECORD_WORDS * Scene.MAX_ITEMS;
        int vectorCount = 1;
        for (Mesh mesh : meshesOf(scene)) {
            DrawnMesh drawn = Props.forDrawing(mesh);
            int vertices = drawn.vertexCount();
            slots.add(new Slot(
                    drawn,
                    new Tree(
                            drawn.corners().length / 3,
                            drawn.leaves(),
                            wordCount,
                            vectorCount,
                            vectorCount + vertices,
                            vectorCount + 2 * vertices)));
            wordCount += drawn.corners().length;
            vectorCount += 2 * vertices + 4 * drawn.leaves();
        }
        words = arena.allocate("obstacles", Element.INT, wordCount);
        vectors = arena.allocate("mesh vertices and boxes", Element.VEC4, vectorCount);
        slots.forEach(slot -> words.write(slot.tree.corners, slot.mesh.corners()));
    }

    /** A list serves any scene with these same meshes. */
    static List<Mesh> meshesOf(Scene scene) {
        return scene.enabledObstacles().stream()
                .map(obstacle -> Props.drawn(obstacle.body(), scene.domain()).mesh())
                .filter(Objects::nonNull)
                .toList();
    }

    void update(Scene scene, double time) {
        List<Obstacle> obstacles = scene.enabledObstacles();
        IntBuffer records = IntBuffer.allocate(RECORD_WORDS * obstacles.size());
        Iterator<Slot> meshes = slots.iterator();
        shapes = new ArrayList<>();
        for (Obstacle obstacle : obstacles) {
            Prop prop = Props.drawn(obstacle.body(), scene.domain());
            shapes.add(prop.shapeAt(time));
            Tree tree = prop.mesh() == null
                    ? new Tree(0, 0, 0, 0, 0, 0)
                    : pose(meshes.next(), prop.deforms() ? prop.animationTime(time) : 0);
            records.put(ValuePacker.pack("Shape", List.of(prop.shapeAt(time))))
                    .put(ValuePacker.pack("vec3", List.of(obstacle.color().linear())))
                    .put(ValuePacker.pack("Tree", List.of(tree)));
        }
        words.write(0, records.array());
    }

    private Tree pose(Slot slot, double seconds) {
        if (slot.posed != seconds) {
            slot.posed = seconds;
            vectors.write(4 * slot.tree.points, slot.mesh.vectorsAt(seconds));
            for (int first = slot.tree.leaves; first > 0; first /= 2) {
                device.launch(
                        "fitBoxes",
                        new Range(new Int3(first, 0, 0), new Int3(first, 1, 1), 0.5 * first / slot.tree.leaves),
                        slot.tree,
                        words,
                        vectors);
            }
        }
        return slot.tree;
    }

    /** The three arguments that kernels take the obstacles as. */
    Arguments arguments() {
        return Arguments.of(shapes.size(), words, vectors);
    }

    List<Shape> shapes() {
        return shapes;
    }

    Optional<Bounds> bounds() {
        return shapes.stream().map(Shape::bounds).reduce(Bounds::union);
    }
}
