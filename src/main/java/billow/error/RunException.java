package billow.error;

/** Work that began with good input could not be finished. */
public final class RunException extends BillowException {
    private static final long serialVersionUID = 1L;

    public RunException(String message) {
        super(message, null);
    }

    public RunException(String message, Throwable cause) {
        super(message, cause);
    }

    public static RunException outOfMemory(OutOfMemoryError cause) {
        return new RunException(
                "Java ran out of memory. Give it more with java -Xmx, or lower domain.resolution.", cause);
    }
}
