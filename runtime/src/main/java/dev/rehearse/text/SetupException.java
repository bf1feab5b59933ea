package dev.rehearse.text;

/** Nothing can be run: bad usage or configuration, no tests, or no browser. The command line exits with 2. */
public final class SetupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SetupException(String message) {
        super(message);
    }

    public SetupException(String message, Throwable cause) {
        super(message, cause);
    }
}
