package billow.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** {@code --set}. */
final class SetOption {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Change a scene key, such as domain.resolution=96 or emitter.0.radius=0.1. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    List<String> assignments() {
        return assignments;
    }

    /** With one more, which an option of its own gave. */
    List<String> with(String key, Object value) {
        return Stream.concat(assignments.stream(), Stream.of(key + "=" + value)).toList();
    }
}
