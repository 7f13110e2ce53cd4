package billow.cli;

import billow.service.LocalEngine;
import billow.viewer.Viewer;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "view",
        description = "Open the viewer. This is also what no arguments do.",
        footer = {"  billow view", "  billow view mine.toml --backend cuda"})
final class ViewCommand extends Subcommand {
    @Parameters(
            paramLabel = "SCENE",
            arity = "0..1",
            description = "A TOML file, or the name of a built-in scene. Default: smoke.")
    private String scene = "smoke";

    @Mixin
    private SetOption set = new SetOption();

    @Mixin
    private DeviceOptions devices = new DeviceOptions();

    @Override
    public Integer call() {
        boolean ownResolution = set.assignments().stream()
                .anyMatch(assignment -> assignment.toLowerCase(Locale.ROOT).contains("resolution"));
        Viewer.Options options = new Viewer.Options(
                () -> read(scene, set.assignments()),
                ownResolution,
                devices.backend(),
                Viewer.local(devices.threads()));
        LocalEngine.await(Viewer.open(options).closed());
        return 0;
    }
}
