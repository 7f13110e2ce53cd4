package billow.geometry;

import billow.math.Bounds;
import billow.math.Vec3;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Triangles as a file has them, in one pose or many.
 *
 * @param poses each holds x, y and z of every vertex; they are evenly spread over the duration, both ends included
 * @param duration in seconds; 0 for a single pose
 * @param triangles three vertex numbers each
 */
@SuppressWarnings("ArrayRecordComponent") // Meshes are too large to box or to copy.
public record Model(List<float[]> poses, double duration, int[] triangles) {
    public int vertexCount() {
        return poses.get(0).length / 3;
    }

    public static Vec3 vertex(float[] pose, int number) {
        return new Vec3(pose[3 * number], pose[3 * number + 1], pose[3 * number + 2]);
    }

    public static void put(float[] pose, int number, Vec3 vertex) {
        for (int axis = 0; axis < 3; axis++) {
            pose[3 * number + axis] = (float) vertex.get(axis);
        }
    }

    /** Of the vertices that triangles use, in the first pose. */
    public Bounds bounds() {
        return Bounds.of(IntStream.of(triangles).distinct().mapToObj(number -> vertex(poses.get(0), number)));
    }

    public Model map(UnaryOperator<Vec3> change) {
        return new Model(
                poses.stream()
                        .map(pose -> {
                            float[] changed = new float[pose.length];
                            IntStream.range(0, vertexCount())
                                    .forEach(number -> put(changed, number, change.apply(vertex(pose, number))));
                            return changed;
                        })
                        .toList(),
                duration,
                triangles);
    }

    /** Between the two nearest poses. The animation repeats. */
    public float[] poseAt(double seconds) {
        if (poses.size() == 1) {
            return poses.get(0);
        }
        double place = seconds / duration % 1 * (poses.size() - 1);
        float[] from = poses.get((int) place);
        float[] to = poses.get((int) place + 1);
        float share = (float) (place % 1);
        float[] pose = new float[from.length];
        for (int i = 0; i < pose.length; i++) {
            pose[i] = from[i] + share * (to[i] - from[i]);
        }
        return pose;
    }

    /** Of each vertex, for a second of the animation. An animation that does not end as it began jumps back at no speed. */
    public float[] velocitiesAt(double seconds) {
        float[] velocities = new float[poses.get(0).length];
        if (poses.size() > 1) {
            int interval = (int) (seconds / duration % 1 * (poses.size() - 1));
            for (int i = 0; i < velocities.length; i++) {
                velocities[i] =
                        (float) ((poses.get(interval + 1)[i] - poses.get(interval)[i]) * (poses.size() - 1) / duration);
            }
        }
        return velocities;
    }
}
