package dev.rehearse.host;

import dev.rehearse.data.JsonRecords;
import dev.rehearse.data.Value;
import org.jspecify.annotations.Nullable;

/** The step on whose behalf a host is asked. It gets the host's log and answers its requests, on its own thread. */
public interface Caller {
    void log(String text);

    /**
     * Answers a request from the host. An exception's message goes back to the host as the error.
     *
     * @return anything that {@link JsonRecords} can write
     */
    @Nullable
    Object answer(String method, Value.Table params);

    /** Called often while the host works. It throws to give up, upon which the host is ended. */
    default void whileWaiting() {}

    /** The milliseconds so far that do not count against the host's time. */
    default long restedMs() {
        return 0;
    }
}
