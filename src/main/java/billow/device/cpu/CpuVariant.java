package billow.device.cpu;

import java.util.List;
import java.util.Locale;

/** The builds of the kernels in the native library. */
public enum CpuVariant {
    BASELINE,
    AVX2,
    AVX512,
    /** Slow: it checks every load and store against its buffer. */
    CHECKED;

    /** The variants that a build for this processor family has. */
    public static List<CpuVariant> builtHere() {
        return architecture().equals("x86_64") ? List.of(values()) : List.of(BASELINE, CHECKED);
    }

    /** The library for this system, among the kernels' resources. */
    public static String libraryResource() {
        return "native/" + architecture() + "/" + System.mapLibraryName("billow");
    }

    private static String architecture() {
        return System.getProperty("os.arch").replace("amd64", "x86_64");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
