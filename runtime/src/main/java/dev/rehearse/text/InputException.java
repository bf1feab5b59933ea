package dev.rehearse.text;

/** Something that a user wrote cannot be used. The message gives the cause and the remedy in a writer's words. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int line;

    public InputException(String message) {
        this(0, message);
    }

    public InputException(int line, String message) {
        super(message);
        this.line = line;
    }

    /** The line at fault, from 1, or 0 if the thrower did not know it. */
    public int line() {
        return line;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
