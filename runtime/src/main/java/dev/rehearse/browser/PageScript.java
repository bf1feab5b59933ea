package dev.rehearse.browser;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.text.Resources;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a user's JavaScript in a page. It may be an expression, a function, or statements with {@code return}. */
public final class PageScript {
    private static final String LIBRARY = Resources.text(PageScript.class, "user-script.js");

    private PageScript() {}

    public static boolean holds(Page page, String script) {
        return Boolean.TRUE.equals(page.evaluate(
                "async script => {" + LIBRARY + "\nreturn !!(await runUserScript(script, []));}", script));
    }

    /** The result as JSON would carry it. With an element, that is the first argument and {@code element}. */
    public static Value run(Page page, @Nullable Locator element, String script, Value arguments) {
        String call =
                LIBRARY + "\nreturn JSON.stringify(await runUserScript(script, JSON.parse(args), element)) ?? 'null';}";
        List<String> given = List.of(script, Json.write(arguments));
        return Json.read(String.valueOf(
                element == null
                        ? page.evaluate("async ([script, args], element) => {" + call, given)
                        : element.evaluate("async (element, [script, args]) => {" + call, given)));
    }
}
