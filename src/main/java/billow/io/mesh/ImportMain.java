package billow.io.mesh;

import billow.error.InputException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** The child process of {@link ImportProcess}. Its arguments are the file, the animation, the memory limit and the result's file. */
public final class ImportMain {
    static final int REFUSED = 20;
    static final int TOO_LARGE = 21;

    private ImportMain() {}

    public static void main(String[] arguments) throws IOException {
        Path result = Path.of(URI.create(arguments[3]));
        watch(Long.parseLong(arguments[2]));
        int status = 0;
        try {
            ModelFile.write(
                    result, AssimpReader.read(Path.of(URI.create(arguments[0])), Integer.parseInt(arguments[1])));
        } catch (InputException e) {
            Files.writeString(result, e.getMessage());
            status = REFUSED;
        } catch (OutOfMemoryError e) {
            status = TOO_LARGE;
        }
        Runtime.getRuntime().halt(status);
    }

    /** Assimp allocates outside Java's heap, so the whole process is measured. It also ends when its parent has. */
    private static void watch(long limit) {
        long baseline = Files.exists(Path.of("/proc/self/statm")) ? 0 : memoryInUse();
        Optional<ProcessHandle> parent = ProcessHandle.current().parent();
        Thread watchdog = new Thread(() -> {
            while (memoryInUse() - baseline <= limit
                    && parent.map(ProcessHandle::isAlive).orElse(true)) {
                LockSupport.parkNanos(20_000_000);
            }
            Runtime.getRuntime().halt(TOO_LARGE);
        });
        watchdog.setDaemon(true);
        watchdog.start();
    }

    private static long memoryInUse() {
        try {
            return 4096
                    * Long.parseLong(
                            Files.readString(Path.of("/proc/self/statm")).split(" ", -1)[1]);
        } catch (IOException e) {
            return ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
                    .getCommittedVirtualMemorySize();
        }
    }
}
