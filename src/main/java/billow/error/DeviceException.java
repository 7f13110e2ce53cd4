package billow.error;

/** A device is missing, too small or lost. */
public final class DeviceException extends BillowException {
    private static final long serialVersionUID = 1L;

    public DeviceException(String message) {
        super(message, null);
    }

    public DeviceException(String message, Throwable cause) {
        super(message, cause);
    }
}
