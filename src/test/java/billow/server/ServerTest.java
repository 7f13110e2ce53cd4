package billow.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.io.Jpeg;
import billow.math.Vec3;
import billow.remote.Connection;
import billow.remote.Wire;
import billow.scene.Pixels;
import billow.testing.Machine;
import billow.testing.Service;
import billow.testing.TestMeshes;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServerTest {
    private static final String SMALL = "scene=smoke&set=domain.resolution=20&set=render.size=%5B64,36%5D";

    @TempDir
    Path folder;

    private Service service;
    private Connection client;

    @BeforeEach
    void start() {
        service = new Service(folder.resolve("state"), 0);
        client = service.connection();
    }

    @AfterEach
    void stop() {
        service.close();
    }

    @Test
    void everyDescribedRouteExistsAndRefusesAMissingOrWrongToken() {
        String path = service.create(SMALL, "");
        String id = path.substring(path.lastIndexOf('/') + 1);
        JsonNode paths = client.get("/openapi.json", JsonNode.class).get("paths");
        assertThat(paths).hasSizeGreaterThan(18);
        paths.fieldNames()
                .forEachRemaining(route -> paths.get(route).fieldNames().forEachRemaining(verb -> {
                    if (!verb.equals("parameters")) {
                        String method = verb.toUpperCase(Locale.ROOT);
                        String url = route.replace("{id}", id).replace("{name}", "u");
                        assertThat(service.raw(method, url, "").statusCode())
                                .as(url)
                                .isEqualTo(401);
                        assertThat(service.raw(method, url, "", "Authorization", "Bearer test-toke")
                                        .statusCode())
                                .as(url)
                                .isEqualTo(401);
                        if (!verb.equals("delete") && !route.endsWith("stream")) {
                            assertThat(service.send(method, url, "").statusCode())
                                    .as(method + url)
                                    .isIn(200, 204, 400);
                        }
                    }
                }));
        assertThat(service.raw("GET", "/v1/no-such-route", "").statusCode()).isEqualTo(401);
        assertThatThrownBy(() -> new Watcher(new Connection(service.address.toString(), "wrong"), path, false))
                .cause()
                .isInstanceOfSatisfying(
                        WebSocketHandshakeException.class,
                        refusal ->
                                assertThat(refusal.getResponse().statusCode()).isEqualTo(401));
        assertThat(service.send("DELETE", "/v1" + path, "").statusCode()).isEqualTo(204);
        assertThat(service.send("GET", "/v1" + path, "").statusCode()).isEqualTo(404);
        assertThat(folder.resolve("state").resolve(id)).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"smoke", "pour"})
    void whatIsFetchedEqualsALocalRunBitForBit(String scene) {
        Path local = folder.resolve("local");
        Machine.billow(
                "run",
                scene,
                "--set",
                "domain.resolution=20",
                "--set",
                "render.size=[64,36]",
                "--frames",
                6,
                "--export",
                "png,npy,vdb",
                "--backend",
                "cpu",
                "--out",
                local);
        String path = service.create(SMALL.replace("smoke", scene), "");
        Wire.Info info = client.tell("POST", path + "/step?frames=6", "");
        assertThat(info.frame()).isEqualTo(6);
        assertThat(info.fields())
                .contains("u", "solid")
                .allSatisfy(name -> assertThat(local.resolve(name + "_0006.npy"))
                        .hasBinaryContent(client.fetch(path + "/fields/" + name)));
        assertThat(local.resolve("frame_0006.vdb")).hasBinaryContent(client.fetch(path + "/vdb"));
        assertThat(local.resolve("frame_0006.png")).hasBinaryContent(client.fetch(path + "/picture"));
    }

    @Test
    void settingsAndPushesApplyAsItRuns() {
        String path = service.create("", "domain = { size = [1, 1], resolution = 16 }");
        client.tell(
                "POST",
                path + "/push",
                "{\"position\": [0.5, 0.5], \"radius\": 0.2, \"velocity\": [0, 0], \"density\": 1}");
        double mass = client.tell("POST", path + "/step", "")
                .status()
                .stats()
                .measures()
                .densityMass();
        assertThat(mass).isCloseTo(Math.PI * 0.04, withinPercentage(1));
        client.tell("PATCH", path + "/scene", "{\"set\": [\"fluid.dissipation=30\"]}");
        assertThat(client.tell("POST", path + "/step", "")
                        .status()
                        .stats()
                        .measures()
                        .densityMass())
                .isCloseTo(mass / Math.E, withinPercentage(1));
        assertThatThrownBy(() -> client.tell("PATCH", path + "/scene", "{\"set\": [\"fluid.wieght=1\"]}"))
                .hasMessageContaining("Did you mean 'weight'?");
        for (String body : List.of(
                "{", "null", "{\"radius\": 1}", "{\"position\": [0, null], \"radius\": 1, \"velocity\": [0, 0]}")) {
            assertThat(service.send("POST", "/v1" + path + "/push", body).statusCode())
                    .as(body)
                    .isEqualTo(400);
        }
    }

    @Test
    void aSceneReachesOnlyItsOwnUploads() throws IOException {
        String crate = TestMeshes.objText(TestMeshes.box(Vec3.all(0.25), Vec3.all(0.75)));
        Path outside = Files.writeString(folder.resolve("outside.obj"), crate);
        Files.write(folder.resolve("outside.bin"), new byte[36]);
        String path = "/v1" + service.create("", "domain.resolution = 16");
        Function<String, HttpResponse<String>> use = file -> service.send(
                "PUT",
                path + "/scene",
                "domain.resolution = 16\nobstacle = [{ shape = 'mesh', file = '" + file + "' }]");
        for (String file : List.of(outside.toString(), "../../../outside.obj", "..\\..\\..\\outside.obj")) {
            assertThat(use.apply(file).body()).contains("outside this simulation's uploads");
        }
        assertThat(service.send("POST", "/v1/simulations", "initial.u = '" + outside + "'")
                        .body())
                .contains("outside this simulation's uploads");
        assertThat(service.raw(
                                "POST",
                                "/v1/simulations?scene=smoke",
                                "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"../../../planted.obj\"\r\n\r\nv\r\n--b--\r\n",
                                "Authorization",
                                "Bearer " + Service.TOKEN,
                                "Content-Type",
                                "multipart/form-data; boundary=b")
                        .body())
                .contains("outside the uploads");
        service.send("PUT", path + "/files/reach.gltf", """
                {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
                 "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}], "bufferViews": [{"buffer": 0, "byteLength": 36}],
                 "buffers": [{"uri": "../../../outside.bin", "byteLength": 36}]}
                """);
        assertThat(use.apply("reach.gltf").body())
                .contains("outside its own folder")
                .doesNotContain(folder.toString());
        assertThat(service.send("PUT", path + "/files/parts/crate.obj", crate).statusCode())
                .isEqualTo(204);
        assertThat(use.apply("parts/crate.obj").statusCode()).isEqualTo(200);
    }

    @Test
    void limitsAreRefused() {
        assertThat(service.send("POST", "/v1/simulations?scene=smoke&set=domain.resolution=400", "")
                        .statusCode())
                .isEqualTo(413);
        String path = "/v1" + service.create(SMALL, "");
        assertThat(service.send("PATCH", path + "/scene", "{\"set\": [\"domain.resolution=16000\"]}")
                        .body())
                .contains("400 MB");
        assertThat(service.send("PUT", path + "/files/a.obj", "#".repeat(600_000))
                        .statusCode())
                .isEqualTo(204);
        assertThat(service.send("PUT", path + "/files/b.obj", "#".repeat(410_000))
                        .statusCode())
                .isEqualTo(413);
        IntStream.range(0, 2).forEach(i -> service.create(SMALL, ""));
        assertThat(service.send("POST", "/v1/simulations?" + SMALL, "").statusCode())
                .isEqualTo(429);
        service.send("DELETE", path, "");
        assertThat(service.send("POST", "/v1/simulations?" + SMALL, "").statusCode())
                .isEqualTo(201);
    }

    @Test
    void neitherAStalledClientNorAFailingSimulationHoldsUpTheOthers() {
        String path = service.create(SMALL, "");
        Watcher stalled = new Watcher(client, path, true);
        Watcher reader = new Watcher(client, path, false);
        reader.socket
                .sendText("{\"width\": 320, \"height\": 200, \"share\": 1}", true)
                .join();
        client.tell("POST", path + "/play", "");
        String doomed = service.create(
                "",
                "domain.resolution = 16\ntime = { fps = 1e-6, substeps = 1 }\nfluid.buoyancy = 1e6\nemitter = [{ radius = 0.5, temperature = 1e6 }]");
        assertThatThrownBy(() -> client.tell("POST", doomed + "/step?frames=9", ""))
                .hasMessageContaining("stopped being finite");
        int before = reader.pictures.get();
        Service.until("more pictures", () -> reader.pictures.get() > before + 30);
        assertThat(Jpeg.decode(reader.last).size()).isEqualTo(new Pixels(320, 200));
        assertThat(stalled.pictures).hasValue(0);
        assertThat(new String(client.fetch("/metrics"), UTF_8))
                .contains("billow_simulations 2")
                .containsPattern("billow_failed.* 1");
    }

    @Test
    void aRestartBringsSimulationsBack() {
        String paused = service.create(SMALL, "");
        String playing = service.create(SMALL, "");
        client.tell("POST", paused + "/step?frames=5", "");
        client.tell("POST", playing + "/play", "");
        byte[] density = client.fetch(paused + "/fields/density");
        stop();
        start();
        assertThat(client.fetch(paused + "/fields/density")).isEqualTo(density);
        assertThat(client.get(paused, Wire.Info.class))
                .extracting(Wire.Info::frame, Wire.Info::playing)
                .containsExactly(5, false);
        assertThat(client.get(playing, Wire.Info.class).playing()).isTrue();
    }
}
