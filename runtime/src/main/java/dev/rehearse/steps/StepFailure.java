package dev.rehearse.steps;

/** The app is not as the document says. The message gives the cause and the remedy in a writer's words. */
public final class StepFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StepFailure(String message) {
        super(message);
    }
}
