package billow.testing;

import billow.geometry.Isosurface;
import billow.grid.FieldData;
import billow.math.Int3;
import billow.service.Simulation;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;

/** Measures a liquid from what it exports. */
public final class Liquids {
    private Liquids() {}

    /** What the exported mesh encloses above a height, by the divergence theorem. No triangle may cross that height. */
    public static double volumeAbove(Simulation simulation, double height) {
        Isosurface surface = new Isosurface(simulation.read("phi"), simulation.read("solid"));
        double cellSize = simulation.scene().domain().cellSize();
        return IntStream.range(0, surface.triangles().length / 3)
                .mapToObj(t -> IntStream.range(3 * t, 3 * t + 3)
                        .mapToObj(i ->
                                surface.points().get(surface.triangles()[i]).times(cellSize))
                        .toList())
                .filter(corners -> corners.get(0).y() > height)
                .mapToDouble(corners -> corners.get(0).dot(corners.get(1).cross(corners.get(2))) / 6)
                .sum();
    }

    public static double volume(Simulation simulation) {
        return volumeAbove(simulation, -1);
    }

    /** The height of the highest surface over a column, in metres; 0 if it is dry. */
    public static double level(FieldData phi, double cellSize, int x, int z) {
        for (int y = phi.size().y() - 2; y >= 0; y--) {
            if (phi.at(x, y, z) < 0) {
                return (y + 0.5 + phi.at(x, y, z) / (phi.at(x, y, z) - phi.at(x, y + 1, z))) * cellSize;
            }
        }
        return 0;
    }

    public static DoubleSummaryStatistics levels(Simulation simulation) {
        FieldData phi = simulation.read("phi");
        return IntStream.range(0, phi.size().x() * phi.size().z())
                .mapToDouble(i -> level(
                        phi,
                        simulation.scene().domain().cellSize(),
                        i % phi.size().x(),
                        i / phi.size().x()))
                .filter(level -> level > 0)
                .summaryStatistics();
    }

    /** The particles that are not in a cell of fluid. */
    public static long strayParticles(Simulation simulation) {
        Map<String, FieldData> state = simulation.snapshot().fields();
        FieldData solid = simulation.read("solid");
        return IntStream.range(0, state.get("particles 0").values().length)
                .mapToObj(i -> Int3.of(
                        axis -> (int) Math.floor(state.get("particles " + axis).values()[i])))
                .filter(cell -> IntStream.range(0, 3)
                                .anyMatch(axis -> cell.get(axis) < 0
                                        || cell.get(axis) >= solid.size().get(axis))
                        || solid.at(cell.x(), cell.y(), cell.z()) != 0)
                .count();
    }
}
