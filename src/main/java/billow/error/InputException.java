package billow.error;

/** A scene, a file or an argument is wrong. */
public final class InputException extends BillowException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message, null);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
