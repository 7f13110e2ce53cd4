package billow.server;

/** A request that is turned down with a status of its own. */
final class Refusal extends RuntimeException {
    static final int UNAUTHORISED = 401;
    static final int NOT_FOUND = 404;
    static final int FAILED = 409;
    static final int TOO_LARGE = 413;
    static final int TOO_MANY = 429;

    private static final long serialVersionUID = 1L;

    final int status;

    Refusal(int status, String message) {
        super(message);
        this.status = status;
    }
}
