package dev.rehearse.expression;

/** An expression refers to something that is not there. A condition is then not met, whatever it compares. */
final class MissingValue extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MissingValue(String message) {
        super(message);
    }
}
