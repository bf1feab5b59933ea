package dev.rehearse.steps.custom;

import com.microsoft.playwright.ElementHandle;
import dev.rehearse.steps.StepFailure;
import java.util.HashMap;
import java.util.Map;

/** The elements that actions hold, which cross the protocol as {@code {"$element": number}}. */
final class PageElements {
    static final String KEY = "$element";

    private static final int KEPT = 10_000;

    private final Map<String, ElementHandle> handles = new HashMap<>();
    private int last;

    Callbacks.ElementNumber refer(ElementHandle element) {
        handles.put(String.valueOf(++last), element);
        handles.remove(String.valueOf(last - KEPT));
        return new Callbacks.ElementNumber(last);
    }

    ElementHandle get(String number) {
        ElementHandle element = handles.get(number);
        if (element == null) {
            throw new StepFailure("That element is no longer known. Find it again.");
        }
        return element;
    }
}
