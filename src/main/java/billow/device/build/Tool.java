package billow.device.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A compiler on this machine, and what it prints for {@code --version}. */
record Tool(String command, String version) {
    static Optional<Tool> find(String command) {
        try {
            return Optional.of(new Tool(command, run(List.of(command, "--version"))));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Another program from the same folder. */
    Optional<Tool> sibling(String name) {
        return find(Path.of(command).resolveSibling(name).toString());
    }

    /** Returns all that the command printed, or throws it if the command failed. */
    static String run(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(String.join(" ", command) + "\n" + output);
        }
        return output;
    }
}
