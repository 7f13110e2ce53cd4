package billow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.nio.charset.Charset;

/** Facts about where output goes. */
@SuppressWarnings(
        "SystemConsoleNull") // Only JDKs 22 to 24 give a console to a pipe, which then gets a bar redrawn in place.
final class Terminal {
    private Terminal() {}

    static boolean isInteractive() {
        return System.console() != null
                && !System.getenv().getOrDefault("TERM", "").equals("dumb");
    }

    /** A console's own, and UTF-8 for files and pipes. */
    static Charset charset() {
        Console console = System.console();
        return console != null ? console.charset() : UTF_8;
    }
}
