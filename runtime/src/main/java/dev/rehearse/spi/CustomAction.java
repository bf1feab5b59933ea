package dev.rehearse.spi;

/** An action that {@code custom} steps name. One instance serves a whole run, from several threads if it has workers. */
public interface CustomAction {
    /** Such as {@code count-words}. */
    String name();

    /** Passes by returning. Whatever it throws fails the step, with that message. */
    void run(ActionCall call) throws Exception;
}
