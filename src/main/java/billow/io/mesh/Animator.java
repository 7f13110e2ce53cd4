package billow.io.mesh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIAnimMesh;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AIMatrix4x4;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIMeshMorphAnim;
import org.lwjgl.assimp.AIMeshMorphKey;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AINodeAnim;
import org.lwjgl.assimp.AIQuatKey;
import org.lwjgl.assimp.AIQuaternion;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.AIVectorKey;

/** Evaluates one of a file's animations, or with none its rest pose. */
final class Animator {
    /** Assimp's rate for a file that states none. */
    private static final double DEFAULT_TICKS_PER_SECOND = 25;

    private final Map<String, AINodeAnim> nodeChannels = new HashMap<>();
    private final Map<String, AIMeshMorphAnim> morphChannels = new HashMap<>();
    private double ticksPerSecond = DEFAULT_TICKS_PER_SECOND;
    private double ticks;

    Animator(@Nullable AIAnimation animation) {
        if (animation != null) {
            ticksPerSecond = animation.mTicksPerSecond() > 0 ? animation.mTicksPerSecond() : DEFAULT_TICKS_PER_SECOND;
            ticks = animation.mDuration() > 0 ? animation.mDuration() : 0;
            each(animation.mChannels(), AINodeAnim::create)
                    .forEach(channel -> nodeChannels.put(channel.mNodeName().dataString(), channel));
            // FBX names a morph channel after its node and the number of its mesh.
            each(animation.mMorphMeshChannels(), AIMeshMorphAnim::create)
                    .forEach(channel ->
                            morphChannels.put(channel.mName().dataString().replaceFirst("\\*\\d+$", ""), channel));
        }
    }

    double seconds() {
        return ticks / ticksPerSecond;
    }

    /** Tells {@code placed} the transform of a node and of each below it. */
    void place(AINode node, Matrix4d worldFromParent, double seconds, BiConsumer<AINode, Matrix4d> placed) {
        Matrix4d worldFromNode = new Matrix4d(worldFromParent).mul(parentFromNode(node, seconds * ticksPerSecond));
        placed.accept(node, worldFromNode);
        each(node.mChildren(), AINode::create).forEach(child -> place(child, worldFromNode, seconds, placed));
    }

    private Matrix4d parentFromNode(AINode node, double tick) {
        Matrix4d rest = matrix(node.mTransformation());
        AINodeAnim channel = nodeChannels.get(node.mName().dataString());
        if (channel == null) {
            return rest;
        }
        Vector3d position = blend(channel.mPositionKeys(), tick, rest.getTranslation(new Vector3d()));
        Vector3d scale = blend(channel.mScalingKeys(), tick, rest.getScale(new Vector3d()));
        Quaterniond rotation = rest.getUnnormalizedRotation(new Quaterniond());
        AIQuatKey.Buffer keys = channel.mRotationKeys();
        if (keys != null && keys.hasRemaining()) {
            double place = placeAmong(keys.remaining(), i -> keys.get(i).mTime(), tick);
            rotation = quaternion(keys.get((int) place).mValue())
                    .slerp(quaternion(keys.get((int) Math.ceil(place)).mValue()), place % 1);
        }
        return new Matrix4d().translationRotateScale(position, rotation.normalize(), scale);
    }

    /** One for each of the mesh's morph targets. */
    double[] morphWeights(AINode node, AIMesh mesh, double seconds) {
        double[] weights = each(mesh.mAnimMeshes(), AIAnimMesh::create).stream()
                .mapToDouble(AIAnimMesh::mWeight)
                .toArray();
        AIMeshMorphAnim channel = morphChannels.getOrDefault(
                node.mName().dataString(), morphChannels.get(mesh.mName().dataString()));
        if (channel == null || channel.mNumKeys() == 0) {
            return weights;
        }
        Arrays.fill(weights, 0);
        double place =
                placeAmong(channel.mNumKeys(), i -> channel.mKeys().get(i).mTime(), seconds * ticksPerSecond);
        for (int side = 0; side < 2; side++) {
            AIMeshMorphKey key = channel.mKeys().get((int) (side == 0 ? place : Math.ceil(place)));
            for (int i = 0; i < key.mNumValuesAndWeights(); i++) {
                if (key.mValues().get(i) < weights.length) {
                    weights[key.mValues().get(i)] += key.mWeights().get(i) * (side == 0 ? 1 - place % 1 : place % 1);
                }
            }
        }
        return weights;
    }

    private static Vector3d blend(AIVectorKey.@Nullable Buffer keys, double tick, Vector3d rest) {
        if (keys == null || !keys.hasRemaining()) {
            return rest;
        }
        double place = placeAmong(keys.remaining(), i -> keys.get(i).mTime(), tick);
        return vector(keys.get((int) place).mValue())
                .lerp(vector(keys.get((int) Math.ceil(place)).mValue()), place % 1);
    }

    /** The number of the key before a time, plus the share of the way to the next. */
    private static double placeAmong(int count, IntToDoubleFunction timeOf, double time) {
        int before = 0;
        int after = count - 1;
        while (after - before > 1) {
            int middle = (before + after) / 2;
            if (timeOf.applyAsDouble(middle) <= time) {
                before = middle;
            } else {
                after = middle;
            }
        }
        double span = timeOf.applyAsDouble(after) - timeOf.applyAsDouble(before);
        return before + (span > 0 ? Math.max(0, Math.min(1, (time - timeOf.applyAsDouble(before)) / span)) : 0);
    }

    static <T> List<T> each(@Nullable PointerBuffer pointers, LongFunction<T> wrap) {
        return pointers == null
                ? List.of()
                : IntStream.range(0, pointers.remaining())
                        .mapToObj(i -> wrap.apply(pointers.get(i)))
                        .toList();
    }

    static Vector3d vector(AIVector3D v) {
        return new Vector3d(v.x(), v.y(), v.z());
    }

    private static Quaterniond quaternion(AIQuaternion q) {
        return new Quaterniond(q.x(), q.y(), q.z(), q.w());
    }

    static Matrix4d matrix(AIMatrix4x4 m) {
        return new Matrix4d(
                m.a1(), m.b1(), m.c1(), m.d1(), m.a2(), m.b2(), m.c2(), m.d2(), m.a3(), m.b3(), m.c3(), m.d3(), m.a4(),
                m.b4(), m.c4(), m.d4());
    }
}
