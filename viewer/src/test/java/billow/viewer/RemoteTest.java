package billow.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import billow.math.Vec3;
import billow.remote.Connection;
import billow.remote.RemoteEngine;
import billow.remote.Wire;
import billow.scene.file.SceneFile;
import billow.scene.file.SceneReader;
import billow.solver.FrameStats;
import billow.testing.Service;
import billow.testing.TestMeshes;
import java.awt.AWTException;
import java.awt.event.InputEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real viewer on a real server. */
class RemoteTest {
    @TempDir
    Path folder;

    private Pilot connect(Connection connection, Supplier<SceneFile> scene) throws AWTException {
        return new Pilot(folder, "auto", (display, listener) -> new RemoteEngine(connection, display, listener), scene);
    }

    @Test
    void itSteersARemoteFluidAndComesBackAfterADrop() throws AWTException, IOException {
        Path mesh = TestMeshes.obj(folder.resolve("my crate.obj"), TestMeshes.box(Vec3.all(0.1), Vec3.all(0.3)));
        Service service = new Service(folder.resolve("state"), 0);
        Connection client = service.connection();
        try (Pilot pilot = connect(
                service.connection(),
                () -> SceneReader.builtIn(
                        "smoke",
                        List.of(
                                "domain.resolution=20",
                                "emitter=[]",
                                "obstacle=[{ shape = 'mesh', file = '" + mesh + "' }]")))) {
            String path = "/simulations/" + client.get("/simulations", Wire.Info[].class)[0].id();
            pilot.drag(pilot.named("viewport"), InputEvent.BUTTON1_DOWN_MASK, 0.55, 0.5, 0.4, 0.5);
            Service.until(
                    "the push",
                    () -> client.get(path + "/stats", FrameStats.class)
                                    .measures()
                                    .maxSpeed()
                            > 0);
            Pilot.perform(() -> pilot.viewer.document.set("fluid.weight", "0.7"));
            Service.until("the edit", () -> new String(client.fetch(path + "/scene"), UTF_8).contains("weight = 0.7"));
            service.close();
            long drawn = Pilot.ask(pilot.viewer.display::picturesDrawn);
            service = new Service(folder.resolve("state"), service.address.getPort());
            pilot.until("pictures again", () -> pilot.viewer.display.picturesDrawn() > drawn + 10);
        } finally {
            Service.until(
                    "its simulation to be deleted", () -> client.get("/simulations", Wire.Info[].class).length == 0);
            service.close();
        }
    }

    @Test
    void itJoinsASimulationExportsItHereAndLeavesItThere() throws AWTException {
        try (Service service = new Service(folder.resolve("state"), 0)) {
            String path = service.create(
                    "scene=tank&set=domain.resolution=16&set=render.size=%5B64,36%5D&set=time.frames=4", "");
            Connection connection = new Connection(service.address + "/v1" + path, Service.TOKEN);
            try (Pilot pilot = connect(
                    connection,
                    () -> RemoteEngine.sceneOf(connection, List.of()).orElseThrow())) {
                pilot.export(folder, "ply");
                pilot.until("the last frame", () -> Files.exists(folder.resolve("tank-take-1/surface_0004.ply")));
            }
            assertThat(folder.resolve("tank-take-1/frame_0004.png"))
                    .hasBinaryContent(connection.fetch(path + "/picture"));
        }
    }
}
