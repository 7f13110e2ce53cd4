package billow.cli;

import billow.device.Device;
import billow.error.Wording;
import billow.scene.Body;
import billow.scene.Domain;
import billow.scene.Key;
import billow.scene.Scene;
import billow.scene.file.SceneFile;
import billow.service.InitialFields;
import billow.service.MemoryNeed;
import billow.service.SceneAdvice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Validate a scene, and print its grid and the memory that it needs.",
        footer = {"  billow check mine.toml", "  billow check smoke --set domain.resolution=512 --backend cpu"})
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "SCENE", description = "A TOML file, or the name of a built-in scene.")
    private String scene = "";

    @Mixin
    private SetOption set = new SetOption();

    @Mixin
    private DeviceOptions devices = new DeviceOptions();

    @Override
    public Integer call() {
        SceneFile source = read(scene, set.assignments());
        Scene settings = source.scene();
        Domain domain = settings.domain();
        MemoryNeed need = MemoryNeed.of(settings, true);
        long cells = domain.cells().product();
        out().println(Wording.format(
                "Grid        %s = %,d cells of %s m",
                domain.describeCells(), cells, Wording.number(domain.cellSize(), 4)));
        out().println(Wording.format(
                "Time        %d frames at %s a second",
                settings.time().frames(), Wording.number(settings.time().fps(), 6)));
        out().println(Wording.format(
                "Contents    %s; emitters: %d, obstacles: %d",
                Key.spell(settings.fluid().type()),
                settings.enabledEmitters().size(),
                settings.enabledObstacles().size()));
        SceneAdvice.props(source).forEach((key, prop) -> {
            if (prop.mesh() != null) {
                out().println(Wording.format(
                        "%-12s%s, %s m",
                        key,
                        prop.body().shape() == Body.Shape.MASK
                                ? "a mask"
                                : prop.mesh().describe(),
                        prop.shapeAt(0).bounds().describe(domain.dimensions())));
            }
        });
        out().println(Wording.format(
                "Memory      %s to simulate (%.1f bytes a cell), and %s to render",
                Wording.bytes(need.simulation()),
                (double) need.simulation() / (double) cells,
                Wording.bytes(need.rendering())));
        try (Device device = devices.open(err())) {
            MemoryNeed.require(settings, true, device.info());
            InitialFields.read(source);
            out().println("The scene is valid, and fits on " + device.info().backend() + ".");
        }
        return 0;
    }
}
