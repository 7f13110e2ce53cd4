package billow.io;

import static java.util.Objects.requireNonNull;

import billow.grid.FieldData;
import billow.math.Int3;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A quantity at the cell centres, as other programs take it.
 *
 * @param channels one, or three for a vector
 */
public record Volume(String name, Kind kind, List<FieldData> channels) {
    /** What its values mean. */
    public enum Kind {
        FOG,
        LEVEL_SET,
        VELOCITY,
        COLOUR
    }

    public Int3 size() {
        return channels.get(0).size();
    }

    /** From a simulation's fields by name. Velocities are averaged onto the centres. */
    public static List<Volume> of(Map<String, FieldData> fields) {
        List<Volume> volumes = new ArrayList<>();
        for (String name : List.of("density", "temperature", "flame", "vapour", "phi")) {
            FieldData data = fields.get(name);
            if (data != null) {
                volumes.add(new Volume(name, name.equals("phi") ? Kind.LEVEL_SET : Kind.FOG, List.of(data)));
            }
        }
        if (fields.containsKey("dye_r")) {
            volumes.add(new Volume(
                    "color",
                    Kind.COLOUR,
                    Stream.of("dye_r", "dye_g", "dye_b")
                            .map(name -> requireNonNull(fields.get(name)))
                            .toList()));
        }
        volumes.add(velocity(fields));
        return volumes;
    }

    public static Volume velocity(Map<String, FieldData> fields) {
        FieldData u = requireNonNull(fields.get("u"));
        Int3 cells = u.size().minus(Int3.unit(0));
        List<FieldData> channels = new ArrayList<>();
        for (String name : List.of("u", "v", "w")) {
            FieldData faces = fields.get(name);
            Int3 next = Int3.unit(channels.size());
            float[] values = new float[(int) cells.product()];
            for (int row = 0; row < cells.y() * cells.z() && faces != null; row++) {
                int y = row % cells.y();
                int z = row / cells.y();
                for (int x = 0; x < cells.x(); x++) {
                    values[row * cells.x() + x] =
                            0.5f * (faces.at(x, y, z) + faces.at(x + next.x(), y + next.y(), z + next.z()));
                }
            }
            channels.add(new FieldData(cells, u.dimensions(), values));
        }
        return new Volume("velocity", Kind.VELOCITY, channels);
    }
}
