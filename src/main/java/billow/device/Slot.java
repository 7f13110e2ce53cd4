package billow.device;

/** One float in device memory. */
public record Slot(Buffer buffer, int index) {
    /** Waits for the device. */
    public float read() {
        return buffer.read(index, new float[1])[0];
    }
}
