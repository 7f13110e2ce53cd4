package billow.error;

import org.jspecify.annotations.Nullable;

/** A failure whose message gives the user the cause and the cure, so that no stack trace is needed. */
public abstract sealed class BillowException extends RuntimeException
        permits InputException, DeviceException, RunException {
    private static final long serialVersionUID = 1L;

    BillowException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
