package billow.error;

import java.util.concurrent.CompletionException;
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

    /** What to tell the user of any failure. */
    public static String explain(Throwable failure) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return explain(failure.getCause());
        }
        return Wording.printable(
                failure instanceof BillowException known
                        ? known.getMessage()
                        : "internal error (" + failure + "). Please report it, with the output of --debug.");
    }
}
