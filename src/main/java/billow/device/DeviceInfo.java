package billow.device;

/**
 * What a device is.
 *
 * @param backend cuda, gl or cpu
 * @param detail the driver, instruction set or thread count
 * @param memoryBytes how much may be allocated
 * @param maxBufferBytes the most in any one buffer
 */
public record DeviceInfo(
        String backend, String name, String detail, Hardware hardware, long memoryBytes, long maxBufferBytes) {
    /** Kernels index with 32-bit integers, and Java's byte buffers do too. */
    public static final long BUFFER_LIMIT = Integer.MAX_VALUE - 65_535L;

    /** What really does the work. */
    public enum Hardware {
        GPU,
        CPU,
        /** A GL driver that runs on the CPU. */
        SOFTWARE_GL,
        /** The tests' stand-in for the NVIDIA driver. Its timings mean nothing. */
        EMULATOR
    }

    @Override
    public String toString() {
        return backend + ": " + name + " (" + detail + ")";
    }
}
