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
}
