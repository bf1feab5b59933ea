package dev.rehearse.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.data.JsonRecords;
import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The one element that a target matched, as it was before the step used it. For a label, all but the text is its field's.
 *
 * @param name its accessible name
 * @param address a link's whole address; otherwise empty
 */
public record FoundElement(
        String role,
        String name,
        List<String> labels,
        String text,
        String address,
        Identity identity,
        List<State> states) {
    /** What an action would otherwise have to ask in a call of its own. */
    public enum State {
        PASSWORD,
        TICKED,
        UNTICKED,
        HARD_TO_POINT_AT
    }

    public boolean is(State state) {
        return states.contains(state);
    }

    private static final Pattern TOLD = Pattern.compile("Error: found:([^:\\s]+):");

    /** The answer of a query that was asked to tell what it found, if that is what an error holds. */
    static Optional<FoundElement> in(PlaywrightException error) {
        Matcher told = TOLD.matcher(String.valueOf(error.getMessage()));
        return told.find()
                ? Optional.of(JsonRecords.read(URLDecoder.decode(told.group(1), UTF_8), FoundElement.class))
                : Optional.empty();
    }
}
