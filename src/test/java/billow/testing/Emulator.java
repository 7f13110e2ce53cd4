package billow.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Controls the emulated driver of {@code src/test/native}, which Maven puts on the tests' library path. */
public final class Emulator {
    private static final Path LIBRARY = Path.of("target/emulator/libcuda.so.1").toAbsolutePath();
    private static final boolean PRESENT = !Boolean.getBoolean("card") && Files.exists(LIBRARY);

    static {
        if (PRESENT) {
            System.load(LIBRARY.toString());
        }
    }

    private Emulator() {}

    /** For tests of the emulator, or of errors that only it can produce. */
    public static void require() {
        Assumptions.assumeFalse(Boolean.getBoolean("card"), "the tests are running on a real card");
        if (!PRESENT) {
            Machine.lacks("the CUDA emulator was not built");
        }
        Devices.get("cuda");
    }

    /** Clears the settings, and fails if a rule has been broken since the last call. */
    public static void verify() {
        if (PRESENT) {
            configure("");
            assertThat(takeViolations()).as("rules of CUDA that were broken").isEmpty();
        }
    }

    /** Replaces the settings, which {@code emulator.h} lists, with {@code name=number,...}. */
    public static native void configure(String settings);

    /** The calls of a function so far, or "objects", "bytes", "bytesToHost", "submissions", "waits" or "kernels". */
    public static native long count(String name);

    public static native String takeViolations();
}
