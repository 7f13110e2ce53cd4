package billow.cli;

import static java.util.Objects.requireNonNull;

import billow.error.InputException;
import billow.scene.file.SceneFile;
import billow.scene.file.SceneReader;
import billow.service.SceneAdvice;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What the commands share: results go to standard output, and remarks to standard error. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    final PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    final PrintWriter err() {
        return requireNonNull(spec).commandLine().getErr();
    }

    /** The whole command line, as it was typed. */
    final List<String> arguments() {
        return requireNonNull(spec).root().commandLine().getParseResult().originalArgs();
    }

    /** Reads a scene, and warns of what looks unintended in it. */
    final SceneFile read(String name, List<String> overrides) {
        SceneFile source = SceneReader.open(name, overrides);
        SceneAdvice.warnings(source).forEach(warning -> err().println("billow: warning: " + warning));
        return source;
    }

    static int inRange(String option, int value, int min, int max) {
        if (value < min || value > max) {
            throw new InputException(option + " must be from " + min + " to " + max + ", not " + value + ".");
        }
        return value;
    }
}
