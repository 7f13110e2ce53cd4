package billow.io.mesh;

import static java.util.Objects.requireNonNull;

import billow.error.InputException;
import billow.error.Wording;
import billow.geometry.Model;
import billow.math.Bounds;
import billow.math.Vec3;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.lwjgl.assimp.AIAnimMesh;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AIBone;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.AIVertexWeight;
import org.lwjgl.assimp.Assimp;

/** Bakes a file's nodes, skins, morphs and keyframes into plain poses. */
final class AssimpReader {
    private static final int MAX_TRIANGLES = 5_000_000;
    private static final double POSES_PER_SECOND = 60;
    private static final double FEWEST_POSES_PER_SECOND = 10;
    private static final long MAX_POSED_VERTICES = 20_000_000;

    /** A mesh as one node shows it. */
    private record Instance(AINode node, AIMesh mesh) {}

    private final AIScene scene;
    private final List<Instance> instances = new ArrayList<>();

    private AssimpReader(AIScene scene) {
        this.scene = scene;
        collect(requireNonNull(scene.mRootNode()));
    }

    static Model read(Path file, int animation) {
        FolderIo folder = new FolderIo(requireNonNull(file.getParent()));
        AIPropertyStore properties = requireNonNull(Assimp.aiCreatePropertyStore());
        Assimp.aiSetImportPropertyInteger(properties, Assimp.AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
        AIScene scene = Assimp.aiImportFileExWithProperties(
                String.valueOf(file.getFileName()),
                Assimp.aiProcess_Triangulate | Assimp.aiProcess_JoinIdenticalVertices,
                folder.callbacks(),
                properties);
        if (scene != null && scene.mRootNode() != null) {
            return new AssimpReader(scene).bake(animation);
        } else if (!folder.refused().isEmpty()) {
            throw new InputException(
                    "it refers to " + Wording.quote(folder.refused().get(0))
                            + ", outside its own folder. Put that file beside it, or export a GLB.");
        }
        throw new InputException("it cannot be imported ("
                + Wording.printable(String.valueOf(Assimp.aiGetErrorString())).strip() + "). Export it again.");
    }

    private void collect(AINode node) {
        for (int i = 0; i < node.mNumMeshes(); i++) {
            instances.add(new Instance(
                    node,
                    AIMesh.create(requireNonNull(scene.mMeshes())
                            .get(requireNonNull(node.mMeshes()).get(i)))));
        }
        Animator.each(node.mChildren(), AINode::create).forEach(this::collect);
    }

    private Model bake(int number) {
        int[] triangles = triangles();
        if (number > 0 && number >= scene.mNumAnimations()) {
            throw new InputException(
                    "it has " + scene.mNumAnimations() + " animations, numbered from 0. Lower 'animation'.");
        }
        Animator animator = new Animator(
                scene.mNumAnimations() == 0
                        ? null
                        : Animator.each(scene.mAnimations(), AIAnimation::create)
                                .get(number));
        int vertices = instances.stream()
                .mapToInt(instance -> instance.mesh.mNumVertices())
                .sum();
        double seconds = animator.seconds();
        int intervals = (int)
                Math.min(Math.ceil(seconds * POSES_PER_SECOND), (double) MAX_POSED_VERTICES / Math.max(1, vertices));
        if (intervals < Math.floor(seconds * FEWEST_POSES_PER_SECOND)) {
            throw new InputException(Wording.format(
                    "%,d vertices over %.0f s of animation are more than can be held. Shorten it, or lower its detail.",
                    vertices, seconds));
        }
        List<float[]> poses = IntStream.rangeClosed(0, intervals)
                .mapToObj(i -> pose(animator, i == 0 ? 0 : seconds * i / intervals, vertices))
                .toList();
        if (triangles.length == 0) {
            float[] points = poses.get(0);
            throw new InputException("it has no triangles"
                    + (vertices == 0
                            ? ""
                            : ", only " + vertices + " points "
                                    + Bounds.of(IntStream.range(0, vertices).mapToObj(i -> Model.vertex(points, i)))
                                            .describe(3))
                    + ". Export it with its faces.");
        }
        boolean still = poses.stream().allMatch(pose -> Arrays.equals(pose, poses.get(0)));
        return new Model(still ? poses.subList(0, 1) : poses, still ? 0 : seconds, triangles);
    }

    private int[] triangles() {
        IntStream.Builder corners = IntStream.builder();
        long count = instances.stream()
                .mapToLong(instance -> instance.mesh.mNumFaces())
                .sum();
        if (count > MAX_TRIANGLES) {
            throw new InputException(Wording.format(
                    "it has %,d triangles, and the limit is %,d. Lower its detail.", count, MAX_TRIANGLES));
        }
        int first = 0;
        for (Instance instance : instances) {
            for (int i = 0; i < instance.mesh.mNumFaces(); i++) {
                AIFace face = instance.mesh.mFaces().get(i);
                for (int corner = 0; corner < 3 && face.mNumIndices() == 3; corner++) {
                    corners.add(first + Objects.checkIndex(face.mIndices().get(corner), instance.mesh.mNumVertices()));
                }
            }
            first += instance.mesh.mNumVertices();
        }
        return corners.build().toArray();
    }

    private float[] pose(Animator animator, double seconds, int vertices) {
        Map<String, Matrix4d> byName = new HashMap<>();
        Map<Long, Matrix4d> byNode = new HashMap<>();
        animator.place(requireNonNull(scene.mRootNode()), new Matrix4d(), seconds, (node, worldFromNode) -> {
            byName.putIfAbsent(node.mName().dataString(), worldFromNode);
            byNode.put(node.address(), worldFromNode);
        });
        float[] pose = new float[3 * vertices];
        int next = 0;
        for (Instance instance : instances) {
            Vector3d[] local = morphed(instance.mesh, animator.morphWeights(instance.node, instance.mesh, seconds));
            for (Vector3d point :
                    skinned(instance.mesh, local, requireNonNull(byNode.get(instance.node.address())), byName)) {
                if (!point.isFinite() || point.length() > 1e15) {
                    throw new InputException("it has a vertex that is not a finite number. Export it again.");
                }
                Model.put(pose, next++, new Vec3(point.x, point.y, point.z));
            }
        }
        return pose;
    }

    /** Assimp holds each morph target as whole positions, not as differences. */
    private static Vector3d[] morphed(AIMesh mesh, double[] weights) {
        List<AIAnimMesh> targets = Animator.each(mesh.mAnimMeshes(), AIAnimMesh::create);
        Vector3d[] points = new Vector3d[mesh.mNumVertices()];
        for (int i = 0; i < points.length; i++) {
            Vector3d base = Animator.vector(mesh.mVertices().get(i));
            points[i] = new Vector3d(base);
            for (int target = 0; target < weights.length; target++) {
                AIVector3D.Buffer shape =
                        weights[target] == 0 ? null : targets.get(target).mVertices();
                if (shape != null) {
                    points[i].fma(weights[target], Animator.vector(shape.get(i)).sub(base));
                }
            }
        }
        return points;
    }

    /** A vertex that no bone holds follows the mesh's own node. */
    private static Vector3d[] skinned(
            AIMesh mesh, Vector3d[] local, Matrix4d worldFromMesh, Map<String, Matrix4d> nodes) {
        Vector3d[] world = Stream.generate(Vector3d::new).limit(local.length).toArray(Vector3d[]::new);
        double[] totals = new double[local.length];
        for (AIBone bone : Animator.each(mesh.mBones(), AIBone::create)) {
            Matrix4d worldFromBone = nodes.get(bone.mName().dataString());
            if (worldFromBone != null && bone.mNumWeights() > 0) {
                Matrix4d skin = new Matrix4d(worldFromBone).mul(Animator.matrix(bone.mOffsetMatrix()));
                for (AIVertexWeight weight : bone.mWeights()) {
                    world[weight.mVertexId()].fma(
                            weight.mWeight(), skin.transformPosition(local[weight.mVertexId()], new Vector3d()));
                    totals[weight.mVertexId()] += weight.mWeight();
                }
            }
        }
        Arrays.setAll(world, i -> totals[i] > 0 ? world[i].div(totals[i]) : worldFromMesh.transformPosition(local[i]));
        return world;
    }
}
