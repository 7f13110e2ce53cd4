package billow.io.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import billow.device.Device;
import billow.error.InputException;
import billow.geometry.Model;
import billow.grid.FieldData;
import billow.scene.Scene;
import billow.testing.Fields;
import billow.testing.Machine;
import billow.testing.OnEveryBackend;
import billow.testing.TestMeshes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
    private static final Model TRIANGLE =
            new Model(List.of(new float[] {0, 0, 0, 1, 0, 0, 0, 2, 0}), 0, new int[] {0, 1, 2});

    @TempDir
    Path folder;

    private Model read(String name, byte[] bytes) throws IOException {
        return ImportProcess.STANDARD.read(Files.write(folder.resolve(name), bytes), 0);
    }

    @Test
    void textFormatsReadHoweverTheyWereSaved() throws IOException {
        String stl =
                "SOLID é\r\nFACET NORMAL 0 0 1\r\nOUTER LOOP\r\nVERTEX 0 0 0\r\nVERTEX 1 0 0\r\nVERTEX 0 2 0\r\nENDLOOP\r\nENDFACET\r\nENDSOLID\r\n";
        String ply =
                "\uFEFFply\r\nformat ascii 1.0\r\nelement vertex 3\r\nproperty float x\r\nproperty float y\r\nproperty float z\r\n"
                        + "element face 1\r\nproperty list uchar int vertex_indices\r\nend_header\r\n0 0 0\r\n1 0 0\r\n0 2 0\r\n3 0 1 2";
        for (Model model : List.of(
                read("A B.OBJ", TestMeshes.objText(TRIANGLE).getBytes(StandardCharsets.UTF_16)),
                read("a.stl", stl.getBytes(Charset.forName("windows-1252"))),
                read("a.ply", ply.getBytes(UTF_8)))) {
            assertThat(model.bounds()).isEqualTo(TRIANGLE.bounds());
        }
    }

    @Test
    void aPlyReadsWhateverItsCommentsAndItsFirstByte() throws IOException {
        String header = """
        ply
        format %s 1.0
        comment one
        element vertex 3
        comment
        property float x
        property float y
        property float z
        obj_info made by a scanner
        element face 1
        property list uchar int vertex_indices
        end_header
        """;
        assertThat(read("a.ply", (header.formatted("ascii") + "0 0 0\n1 0 0\n0 2 0\n3 0 1 2").getBytes(UTF_8))
                        .bounds())
                .isEqualTo(TRIANGLE.bounds());
        for (String ending : List.of("\n", "\r\n")) {
            for (char first : List.of('\n', '\r', ' ')) {
                float x = Float.intBitsToFloat(0x3f000000 | first);
                byte[] start = header.formatted("binary_little_endian")
                        .replace("\n", ending)
                        .getBytes(UTF_8);
                ByteBuffer file = ByteBuffer.allocate(start.length + 49)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(start);
                List.of(x, 0f, 0f, 1f, 0f, 0f, 0f, 2f, 0f).forEach(file::putFloat);
                file.put((byte) 3).putInt(0).putInt(1).putInt(2);
                assertThat(read("b.ply", file.array()).poses().get(0)).containsExactly(x, 0, 0, 1, 0, 0, 0, 2, 0);
            }
        }
    }

    /** One triangle, whose first vertex is skinned to a joint and whose second has a morph, under a mirroring node. */
    private static byte[] gltf(String uri) {
        ByteBuffer data = ByteBuffer.allocate(300).order(ByteOrder.LITTLE_ENDIAN);
        data.asFloatBuffer()
                .put(TRIANGLE.poses().get(0))
                .put(new float[] {0, 0, 0, 0, 0, 4, 0, 0, 0})
                .put(new float[] {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0})
                .put(new float[] {0, 2, 0, 1})
                .put(new float[] {0, 0, 0, 0, -6, 0});
        data.put(160, (byte) 1);
        IntStream.range(0, 8).forEach(i -> data.putFloat(172 + 64 * (i / 4) + 20 * (i % 4), 1));
        return """
                {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
                 "nodes": [{"name": "mirror", "scale": [-1, 1, 1], "children": [1, 2, 3]}, {"name": "skin", "mesh": 0, "skin": 0}, {"name": "still"}, {"name": "joint"}],
                 "skins": [{"joints": [2, 3], "inverseBindMatrices": 7}],
                 "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "WEIGHTS_0": 2, "JOINTS_0": 6}, "targets": [{"POSITION": 1}]}]}],
                 "animations": [{"samplers": [{"input": 3, "output": 4}, {"input": 3, "output": 5}],
                   "channels": [{"sampler": 0, "target": {"node": 1, "path": "weights"}}, {"sampler": 1, "target": {"node": 3, "path": "translation"}}]}],
                 "buffers": [{"byteLength": 300, "uri": "%s"}], "bufferViews": [{"buffer": 0, "byteLength": 300}],
                 "accessors": [%s]}
                """.formatted(
                        uri.isEmpty()
                                ? "data:application/octet-stream;base64,"
                                        + Base64.getEncoder().encodeToString(data.array())
                                : uri,
                        Stream.of(
                                        "0 3 VEC3",
                                        "36 3 VEC3",
                                        "72 3 VEC4",
                                        "120 2 SCALAR",
                                        "128 2 SCALAR",
                                        "136 2 VEC3",
                                        "160 3 VEC4",
                                        "172 2 MAT4")
                                .map(text -> text.split(" "))
                                .map(part ->
                                        "{\"bufferView\": 0, \"byteOffset\": %s, \"count\": %s, \"type\": \"%s\", \"componentType\": %d}"
                                                .formatted(
                                                        part[0], part[1], part[2], part[0].equals("160") ? 5121 : 5126))
                                .collect(joining(", ")))
                .getBytes(UTF_8);
    }

    @Test
    void skinsMorphsAndNodesAreBakedIntoPoses() throws IOException {
        Model model = read("rig.gltf", gltf(""));
        assertThat(model.duration()).isEqualTo(2);
        assertThat(model.poseAt(1)).containsExactly(new float[] {0, -3, 0, -1, 0, 2, 0, 2, 0}, within(1e-4f));
        assertThat(model.velocitiesAt(1)).containsExactly(new float[] {0, -3, 0, 0, 0, 2, 0, 0, 0}, within(1e-3f));
    }

    /** The triangle's second vertex rises at 2 m/s and the others do not, so its cells' speeds lie along that slope. */
    @OnEveryBackend
    void aDeformingMeshGivesItsCellsTheVelocityOfItsVertices(Device device) throws IOException {
        Scene scene = Fields.scene(
                "domain.resolution = 20\ntime.frames = 0",
                "obstacle.0={ shape = 'mesh', file = '" + Files.write(folder.resolve("rig.gltf"), gltf(""))
                        + "', scale = 0.5, position = [0.8, 0, 0.525] }");
        FieldData w = Fields.run(device, scene).get("w");
        for (int x = 9; x < 15; x++) {
            assertThat((double) w.at(x, 2, 10)).isCloseTo(2 * (0.8 - (x + 0.5) / 20), within(1e-3));
        }
    }

    @Test
    void whatCannotBeUsedIsRefusedWithItsCause() throws IOException {
        Files.createDirectory(folder.resolve("inner"));
        Files.write(folder.resolve("data.bin"), new byte[300]);
        assertThatThrownBy(() -> read("points.obj", "v 0 0 0\nv 1 2 3\nv 1 1 1\n".getBytes(UTF_8)))
                .hasMessageContainingAll("points.obj", "no triangles", "from [0, 0, 0] to [1, 2, 3]");
        assertThatThrownBy(() -> read("cut.glb", "glTF\2\0\0\0\377\377".getBytes(UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cut.glb");
        assertThatThrownBy(() -> read("inner/out.gltf", gltf("../data.bin")))
                .hasMessageContaining("outside its own folder");
        assertThatThrownBy(() -> read("a.blend", new byte[9])).hasMessageContaining("Export it as .obj");
    }

    @Test
    void theImporterIsStoppedAtItsLimits() {
        Path file = TestMeshes.obj(folder.resolve("a.obj"), TRIANGLE);
        assertThatThrownBy(() -> new ImportProcess(Duration.ofMillis(5), 1L << 30).read(file, 0))
                .hasMessageContaining("more than 0.005 s");
        assertThatThrownBy(() -> new ImportProcess(Duration.ofSeconds(30), 1 << 24).read(file, 0))
                .hasMessageContaining("of memory");
    }

    @Test
    void aMeshOutsideTheDomainOrTooSmallIsReportedWithItsBounds() {
        String mesh =
                "obstacle.0={ shape = 'mesh', file = '" + TestMeshes.obj(folder.resolve("a.obj"), TRIANGLE) + "', ";
        assertThat(Machine.billow("check", "smoke", "--backend", "cpu", "--set", mesh + "position = [7, 0, 0] }")
                        .err())
                .contains("from [7, 0, 0] to [8, 2, 0] m, lies wholly outside");
        assertThat(Machine.billow("check", "smoke", "--backend", "cpu", "--set", mesh + "scale = 0.001 }")
                        .err())
                .contains("to [0.001, 0.002, 0] m, is smaller than a cell");
    }

    /** Assimp follows a null pointer on a skin with no bind matrices. */
    @Test
    void aCrashOfTheImporterIsARefusal() {
        byte[] unbound = new String(gltf(""), UTF_8)
                .replace(", \"inverseBindMatrices\": 7", "")
                .getBytes(UTF_8);
        assertThatThrownBy(() -> read("unbound.gltf", unbound))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("unbound.gltf", "crashed");
    }
}
