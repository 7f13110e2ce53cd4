package billow.testing;

import billow.device.Device;
import billow.grid.FieldData;
import billow.math.Int3;
import billow.math.Vec3;
import billow.scene.Domain;
import billow.scene.Scene;
import billow.scene.file.SceneReader;
import billow.service.Simulation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes and measures fields on the host, with none of the product's arithmetic. */
public final class Fields {
    private Fields() {}

    public interface Formula {
        double at(double x, double y, double z);
    }

    public static Scene scene(String toml, String... overrides) {
        return SceneReader.parse(toml, Path.of(""), overrides);
    }

    public static Scene builtIn(String name, String... overrides) {
        return SceneReader.open(name, List.of(overrides)).scene();
    }

    /** A formula of position in metres, on the faces across an axis, or at the centres for -1. */
    public static FieldData of(Domain domain, int axis, Formula formula) {
        Int3 size = domain.cells().plus(Int3.unit(axis));
        float[] values = new float[(int) size.product()];
        for (int i = 0; i < values.length; i++) {
            Vec3 point = place(size, i)
                    .toVec3()
                    .plus(Vec3.of(a -> a == axis ? 0 : 0.5))
                    .times(domain.cellSize());
            values[i] = (float) formula.at(point.x(), point.y(), point.z());
        }
        return new FieldData(size, domain.dimensions(), values);
    }

    public static Int3 place(Int3 size, int index) {
        return new Int3(index % size.x(), index / size.x() % size.y(), index / size.x() / size.y());
    }

    public static DoubleStream stream(FieldData data) {
        return IntStream.range(0, data.values().length).mapToDouble(i -> data.values()[i]);
    }

    public static double norm(FieldData data) {
        return Math.sqrt(stream(data).map(value -> value * value).sum());
    }

    public static double distance(FieldData a, FieldData b) {
        return Math.sqrt(IntStream.range(0, a.values().length)
                .mapToDouble(i -> Math.pow((double) a.values()[i] - b.values()[i], 2))
                .sum());
    }

    /** The L2 norm of each cell's net outflow. */
    public static double divergence(List<FieldData> velocity) {
        Int3 cells = velocity.get(0).size().minus(Int3.unit(0));
        double total = 0;
        for (int i = 0; i < cells.product(); i++) {
            Int3 cell = place(cells, i);
            double outflow = 0;
            for (int axis = 0; axis < velocity.size(); axis++) {
                Int3 next = cell.plus(Int3.unit(axis));
                outflow += (double) velocity.get(axis).at(next.x(), next.y(), next.z())
                        - velocity.get(axis).at(cell.x(), cell.y(), cell.z());
            }
            total += outflow * outflow;
        }
        return Math.sqrt(total);
    }

    /** Every field after the scene's last frame. */
    public static Map<String, FieldData> run(Device device, Scene scene, Map<String, FieldData> initial) {
        try (Simulation simulation = Simulation.start(device, scene, initial)) {
            for (int frame = 0; frame < scene.time().frames(); frame++) {
                simulation.advanceFrame();
            }
            return simulation.fieldNames().stream().collect(Collectors.toMap(name -> name, simulation::read));
        }
    }

    public static Map<String, FieldData> run(Device device, Scene scene) {
        return run(device, scene, Map.of());
    }
}
