package billow.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import billow.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What tests need of the machine. Whatever it lacks is a skip, and with CI=true a failure. */
public final class Machine {
    private Machine() {}

    @SuppressWarnings("TypeParameterUnusedInFormals")
    public static <T> T lacks(String reason) {
        if ("true".equals(System.getenv("CI"))) {
            throw new AssertionError("CI may not skip: " + reason);
        }
        return Assumptions.abort(reason);
    }

    public record Output(int status, String out, String err) {}

    /** Runs a program that the machine must have. */
    public static Output run(ProcessBuilder builder) {
        try {
            Path out = Files.createTempFile("billow", ".out");
            Path err = Files.createTempFile("billow", ".err");
            try {
                Process process = builder.redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start();
                process.getOutputStream().close();
                boolean ended = process.waitFor(5, TimeUnit.MINUTES);
                process.destroyForcibly();
                assertThat(ended).as("%s ended", builder.command()).isTrue();
                return new Output(
                        process.exitValue(),
                        new String(Files.readAllBytes(out), UTF_8),
                        new String(Files.readAllBytes(err), UTF_8));
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            return lacks(builder.command().get(0) + " cannot be run: " + e.getMessage());
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** The same, for a program that must succeed. Returns what it printed. */
    public static String succeed(String... command) {
        Output output = run(new ProcessBuilder(command));
        assertThat(output.status())
                .as("%s%n%s%s", String.join(" ", command), output.out(), output.err())
                .isZero();
        return output.out() + output.err();
    }

    /** Runs a script with the system's Python, which is the one that Debian's modules are installed for. */
    public static String python(String module, String script, Object... arguments) {
        if (run(new ProcessBuilder("/usr/bin/python3", "-c", "import " + module))
                        .status()
                != 0) {
            lacks("Python has no " + module);
        }
        return succeed(Stream.concat(
                        Stream.of("/usr/bin/python3", "-c", script),
                        Stream.of(arguments).map(String::valueOf))
                .toArray(String[]::new));
    }

    /** The command line, in this process. */
    public static Output billow(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Output(status, out.toString(), err.toString());
    }
}
