package billow.device;

/**
 * What to allocate.
 *
 * @param name quoted in errors
 * @param length in elements
 * @param payload how many of the elements are data and not padding; benchmarks count only these as moved
 */
public record BufferSpec(String name, Element element, long length, long payload) {
    public BufferSpec(String name, Element element, long length) {
        this(name, element, length, length);
    }

    public long bytes() {
        return length * element.bytes();
    }
}
