package billow.cli;

import billow.error.Wording;
import billow.scene.file.BuiltInScenes;
import billow.scene.file.SceneReference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "scenes",
        description = "List the built-in scenes, or print one to start from.",
        footer = {"  billow scenes", "  billow scenes smoke > mine.toml", "  billow scenes --keys"})
final class ScenesCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The scene to print.")
    private @Nullable String name;

    @Option(names = "--keys", description = "Print every scene key, with its default, range and meaning.")
    private boolean keys;

    @Override
    public Integer call() {
        String wanted = name;
        if (keys) {
            out().print(SceneReference.markdown());
        } else if (wanted != null) {
            out().print(BuiltInScenes.require(wanted));
        } else {
            BuiltInScenes.names()
                    .forEach(
                            scene -> out().println(Wording.format("%-18s%s", scene, BuiltInScenes.description(scene))));
        }
        return 0;
    }
}
