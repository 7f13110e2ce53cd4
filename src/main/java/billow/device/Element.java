package billow.device;

/** What a buffer holds. */
public enum Element {
    FLOAT(4),
    /** A 16-bit float. A buffer holds an even number of them. */
    HALF(2),
    INT(4),
    VEC4(16);

    private final int bytes;

    Element(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    /** Whether kernels see it as a float. */
    public boolean isReal() {
        return this == FLOAT || this == HALF;
    }
}
