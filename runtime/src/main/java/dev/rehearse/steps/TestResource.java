package dev.rehearse.steps;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Path;

/** Something that a step starts and that outlives it, such as a video or a background command. */
public interface TestResource {
    /** Before each later step, with that step's context. */
    default void beforeStep(StepContext step) throws IOException {}

    /** After each step that did not fail, the one that started the resource included. It may fail that step. */
    default void afterStep(StepContext step) throws IOException {}

    /** After a step has failed, with the picture that was kept as evidence. */
    default void afterFailure(StepContext step, String testId, Path picture) throws IOException {}

    /** Before a step points at or types into an element. */
    default void beforePointer(StepContext step, Locator element) {}

    /** The pause between key presses that it wants, in milliseconds; 0 for none. */
    default int typingDelayMs() {
        return 0;
    }

    /**
     * At the end of the test, while its browser is still open. What is reported or thrown here counts for the step
     * that started the resource, whose context this is.
     */
    default void finish(StepContext starter, boolean testFailed) throws IOException {}

    /** Whether it shows something of its own in the page, which a picture must not. */
    default boolean drawsOverPage() {
        return false;
    }

    /** Whether it is handed on to the next test, where tests share anything at all. */
    default boolean isHandedOn() {
        return false;
    }

    /** Frees what it holds. Always called, also when the run was stopped and {@link #finish} never was. */
    default void close() {}
}
