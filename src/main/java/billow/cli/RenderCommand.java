package billow.cli;

import billow.device.Device;
import billow.error.InputException;
import billow.io.AtomicFile;
import billow.io.Png;
import billow.output.Checkpoint;
import billow.output.Checkpoints;
import billow.render.Renderer;
import billow.scene.Scene;
import billow.scene.file.SceneReader;
import billow.service.MemoryNeed;
import billow.service.Simulation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "render",
        description = "Draw a checkpoint again, with no new simulation.",
        footer = "  billow render out/smoke --set camera.azimuth=90 --set render.size=[1920,1080] --out side.png")
final class RenderCommand extends Subcommand {
    @Parameters(paramLabel = "CHECKPOINT", description = "A checkpoint, or the folder of a run for its newest.")
    private Path given = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The PNG to write. Default: render.png beside the checkpoint.")
    private @Nullable Path file;

    @Mixin
    private SetOption set = new SetOption();

    @Mixin
    private DeviceOptions devices = new DeviceOptions();

    @Override
    public Integer call() {
        Path folder = Files.isDirectory(given) ? given : given.toAbsolutePath().resolveSibling("");
        Checkpoint checkpoint = !Files.isDirectory(given)
                ? Checkpoint.read(given)
                : new Checkpoints(given)
                        .newestSound(problem -> err().println("billow: warning: " + problem))
                        .orElseThrow(
                                () -> new InputException(given + " has no sound checkpoint. 'billow run' writes one."));
        Scene scene =
                SceneReader.parse(checkpoint.scene(), folder, set.assignments().toArray(String[]::new));
        if (!scene.startsLike(SceneReader.parse(checkpoint.scene(), folder))) {
            throw new InputException("Another grid, kind of fluid or start needs a new simulation. Use 'billow run'.");
        }
        Path target = file != null ? file : folder.resolve("render.png");
        AtomicFile.requireWritable(target);
        try (Device device = devices.open(err())) {
            MemoryNeed.require(scene, true, device.info());
            try (Simulation simulation = Simulation.start(device, scene, Map.of());
                    Renderer renderer = new Renderer(device)) {
                simulation.restore(checkpoint.snapshot());
                Png.write(target, renderer.render(scene, simulation.subject()));
            }
        }
        out().println("Wrote " + target + ": frame " + checkpoint.frame() + ".");
        return 0;
    }
}
