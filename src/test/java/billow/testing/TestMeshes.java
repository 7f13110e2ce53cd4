package billow.testing;

import billow.geometry.Model;
import billow.geometry.ModelBuilder;
import billow.math.Bounds;
import billow.math.Vec3;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Small meshes with the traits of real ones. */
public final class TestMeshes {
    private TestMeshes() {}

    /** {@code share} of the way from pole to pole: less than 1 leaves a hole. */
    public static Model ball(double radius, double share) {
        return new ModelBuilder()
                .tube(
                        48,
                        24,
                        (angle, t) -> Vec3.towards(Math.toDegrees(angle), 180 * share * t - 90)
                                .times(radius))
                .build();
    }

    public static Model box(Vec3 from, Vec3 to) {
        ModelBuilder builder = new ModelBuilder();
        for (int face = 0; face < 6; face++) {
            builder.face(new Bounds(from, to), face / 2, face % 2 == 1, true);
        }
        return builder.build();
    }

    public static Model flipped(Model model, IntPredicate triangle) {
        int[] corners = model.triangles();
        return new Model(
                model.poses(),
                0,
                IntStream.range(0, corners.length)
                        .map(i -> corners[triangle.test(i / 3) ? i - i % 3 + 2 - i % 3 : i])
                        .toArray());
    }

    public static String objText(Model... models) {
        StringBuilder text = new StringBuilder();
        int first = 1;
        for (Model model : models) {
            for (int i = 0; i < model.vertexCount(); i++) {
                Vec3 vertex = Model.vertex(model.poses().get(0), i);
                text.append("v " + (float) vertex.x() + " " + (float) vertex.y() + " " + (float) vertex.z() + "\n");
            }
            for (int i = 0; i < model.triangles().length; i++) {
                text.append(i % 3 == 0 ? "f " : " ")
                        .append(first + model.triangles()[i])
                        .append(i % 3 == 2 ? "\n" : "");
            }
            first += model.vertexCount();
        }
        return text.toString();
    }

    public static Path obj(Path file, Model... models) {
        try {
            return Files.writeString(file, objText(models));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
