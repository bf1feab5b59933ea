package dev.rehearse;

/** Nothing could be run: the settings are wrong, or there are no tests or no browser. The message gives the remedy. */
public final class RehearseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RehearseException(String message, Throwable cause) {
        super(message, cause);
    }
}
