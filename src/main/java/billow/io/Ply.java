package billow.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import billow.geometry.Isosurface;
import billow.grid.FieldData;
import billow.math.Vec3;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A liquid's surface as a binary PLY mesh with normals and velocities, from its fields by name. A 2D liquid is one cell deep. */
public record Ply(Map<String, FieldData> fields, double cellSize) implements AtomicFile.Content {
    @Override
    public void writeTo(OutputStream stream) throws IOException {
        Isosurface surface = new Isosurface(requireNonNull(fields.get("phi")), requireNonNull(fields.get("solid")));
        int[] triangles = surface.triangles();
        stream.write(("ply\nformat binary_little_endian 1.0\ncomment Billow: metres, and y is up\nelement vertex "
                        + surface.points().size() + "\n"
                        + Stream.of("x", "y", "z", "nx", "ny", "nz", "vx", "vy", "vz")
                                .map(name -> "property float " + name + "\n")
                                .collect(joining())
                        + "element face " + triangles.length / 3
                        + "\nproperty list uchar int vertex_indices\nend_header\n")
                .getBytes(UTF_8));
        LittleEndian bytes = new LittleEndian();
        for (int i = 0; i < surface.points().size(); i++) {
            Vec3 point = surface.points().get(i);
            for (Vec3 vector : List.of(point.times(cellSize), surface.normals().get(i), velocityAt(point))) {
                bytes.room(12)
                        .putFloat((float) vector.x())
                        .putFloat((float) vector.y())
                        .putFloat((float) vector.z());
            }
            stream.write(bytes.take());
        }
        for (int i = 0; i < triangles.length; i += 3) {
            bytes.room(13)
                    .put((byte) 3)
                    .putInt(triangles[i])
                    .putInt(triangles[i + 1])
                    .putInt(triangles[i + 2]);
            stream.write(bytes.take());
        }
    }

    private Vec3 velocityAt(Vec3 cells) {
        return Vec3.of(axis -> {
            FieldData faces = fields.get("uvw".substring(axis, axis + 1));
            return faces == null ? 0 : faces.sample(cells.minus(Vec3.all(0.5).with(axis, 0)));
        });
    }
}
