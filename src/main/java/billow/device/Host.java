package billow.device;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Facts about the machine that Java runs on. */
public final class Host {
    private Host() {}

    public static String processor() {
        String fallback =
                System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", System.getProperty("os.arch") + " processor");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(fallback);
        } catch (IOException | UncheckedIOException e) {
            return fallback;
        }
    }

    /** Three quarters of the machine's or container's memory. The rest is left to Java and the system. */
    public static long memoryBytes() {
        return ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
                        .getTotalMemorySize()
                / 4
                * 3;
    }

    public static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** False on a Linux machine with no X display. */
    public static boolean hasDisplay() {
        String system = System.getProperty("os.name");
        return system.startsWith("Windows")
                || system.startsWith("Mac")
                || !System.getenv().getOrDefault("DISPLAY", "").isBlank();
    }

    public static String billowVersion() {
        return Objects.requireNonNullElse(Host.class.getPackage().getImplementationVersion(), "(not from a jar)");
    }
}
