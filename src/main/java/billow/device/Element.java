package billow.device;

/** What a buffer holds. */
public enum Element {
    FLOAT(1),
    INT(1),
    VEC4(4);

    private final int words;

    Element(int words) {
        this.words = words;
    }

    /** The number of 32-bit words in one element. */
    public int words() {
        return words;
    }

    public int bytes() {
        return 4 * words;
    }
}
