package billow.io.mesh;

import billow.geometry.Model;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** How a model gets from the importer to its parent. */
final class ModelFile {
    private static final int HEADER = 20;

    private ModelFile() {}

    static void write(Path file, Model model) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(HEADER
                + 4
                        * (model.triangles().length
                                + 3 * model.vertexCount() * model.poses().size()));
        bytes.putDouble(model.duration())
                .putInt(model.poses().size())
                .putInt(model.vertexCount())
                .putInt(model.triangles().length);
        bytes.asIntBuffer().put(model.triangles());
        model.poses()
                .forEach(bytes.position(HEADER + 4 * model.triangles().length).asFloatBuffer()::put);
        Files.write(file, bytes.array());
    }

    static Model read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        double duration = bytes.getDouble();
        float[][] poses = new float[bytes.getInt()][3 * bytes.getInt()];
        int[] triangles = new int[bytes.getInt()];
        bytes.asIntBuffer().get(triangles);
        Stream.of(poses).forEach(bytes.position(HEADER + 4 * triangles.length).asFloatBuffer()::get);
        return new Model(List.of(poses), duration, triangles);
    }
}
