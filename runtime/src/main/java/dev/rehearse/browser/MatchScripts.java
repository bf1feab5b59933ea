package dev.rehearse.browser;

import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.PlaywrightException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs a script on all that a locator matches, without waiting for any. */
public final class MatchScripts {
    /** How Playwright's own script fails among a page's where an old library has replaced {@code Set} or {@code Map}. */
    private static final Pattern BROKEN_BUILTINS = Pattern.compile("(?s).*TypeError.*at new InjectedScript.*");

    private MatchScripts() {}

    /** @param function takes the elements and the argument */
    public static @Nullable Object run(Locator matches, String function, @Nullable Object argument) {
        try {
            return matches.evaluateAll(function, argument);
        } catch (PlaywrightException e) {
            if (!BROKEN_BUILTINS.matcher(String.valueOf(e.getMessage())).matches()) {
                throw e;
            }
            return runOnHandles(matches, function, argument);
        }
    }

    /** Slower, but the elements are found apart from the page's scripts. */
    private static @Nullable Object runOnHandles(Locator matches, String function, @Nullable Object argument) {
        List<ElementHandle> elements = matches.elementHandles();
        String spread = "(_, [elements, argument]) => (" + function + ")(elements, argument)";
        try {
            List<@Nullable Object> arguments = Arrays.asList(elements, argument);
            return elements.isEmpty()
                    ? matches.page().evaluate("both => (" + spread + ")(null, both)", arguments)
                    : elements.get(0).evaluate(spread, arguments);
        } finally {
            elements.forEach(ElementHandle::dispose);
        }
    }
}
