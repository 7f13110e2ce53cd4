package billow.device.cpu;

import billow.device.source.KernelLibrary;
import billow.error.DeviceException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The functions of {@code kernels/platform/cpu_runtime.cpp}. */
final class NativeCpu {
    private static boolean loaded;

    private NativeCpu() {}

    /** Unpacks the library under a name of its own, so that two versions of Billow never share one. */
    static synchronized void load() {
        if (loaded) {
            return;
        }
        byte[] library = KernelLibrary.resource(CpuVariant.libraryResource())
                .orElseThrow(() -> new DeviceException("This jar has no CPU kernels for "
                        + System.getProperty("os.name")
                        + " on " + System.getProperty("os.arch") + ". Install a C++ compiler (g++, or Xcode's clang;"
                        + " MinGW-w64 on Windows) and build Billow on this machine."));
        try {
            Path file = Files.createTempFile("billow", "-" + System.mapLibraryName("cpu"));
            try {
                System.load(Files.write(file, library).toString());
            } finally {
                // Windows keeps a loaded library open.
                if (!file.toFile().delete()) {
                    file.toFile().deleteOnExit();
                }
            }
        } catch (IOException | UnsatisfiedLinkError e) {
            throw new DeviceException(
                    "The CPU kernels could not be loaded (" + e.getMessage() + "). Build Billow on"
                            + " this machine, or give java -Djava.io.tmpdir=DIR with a folder that programs may run from.",
                    e);
        }
        loaded = true;
    }

    /** The ordinal of the best {@link CpuVariant} that this processor runs. */
    static native int instructionLevel();

    static native long start(int threads);

    static native void stop(long runtime);

    /** The entry point named {@code variant:kernel}, or zero. */
    static native long find(String name);

    /** Zeroed memory, or zero. */
    static native long allocate(long bytes);

    static native void free(long address);

    static native ByteBuffer view(long address, long bytes);

    /** Returns null, or the buffer, index and direction (1 for a store) of an access out of bounds. */
    static native int @Nullable [] launch(long runtime, long entry, int[] header, long[] addresses, int[] words);
}
