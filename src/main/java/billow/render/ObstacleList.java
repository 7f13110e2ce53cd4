package billow.render;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Element;
import billow.device.ValuePacker;
import billow.geometry.Shape;
import billow.math.Bounds;
import billow.scene.Obstacle;
import billow.scene.Scene;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Optional;

/** The obstacles in device memory, as {@code kernels/common/obstacles.cuh} reads them. */
final class ObstacleList {
    private static final int WORDS = 20;

    private final Buffer buffer;
    private List<Shape> shapes = List.of();

    ObstacleList(Arena arena) {
        buffer = arena.allocate("obstacles", Element.INT, (long) WORDS * Scene.MAX_ITEMS);
    }

    void update(Scene scene) {
        List<Obstacle> obstacles = scene.enabledObstacles();
        shapes = obstacles.stream()
                .map(obstacle -> Shape.of(obstacle.body(), scene.domain().dimensions()))
                .toList();
        IntBuffer words = IntBuffer.allocate(WORDS * shapes.size());
        for (int i = 0; i < shapes.size(); i++) {
            words.put(ValuePacker.pack("Shape", List.of(shapes.get(i))));
            words.put(ValuePacker.pack("vec3", List.of(obstacles.get(i).color().linear())));
        }
        buffer.write(0, words.array());
    }

    Buffer buffer() {
        return buffer;
    }

    int count() {
        return shapes.size();
    }

    Optional<Bounds> bounds() {
        return shapes.stream().map(Shape::bounds).reduce(Bounds::union);
    }
}
