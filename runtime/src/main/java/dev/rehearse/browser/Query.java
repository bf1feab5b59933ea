package dev.rehearse.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.FrameLocator;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.log.Log;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.text.Resources;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns targets into locators. The page scripts beside this class do the matching, for replay and recorder alike. */
public final class Query {
    static final String ENGINE = "rehearse";

    /** What the element is wanted for, which decides between a label and its field, and what counts as visible. */
    public enum Purpose {
        /** To point at. A hidden checkbox gives way to its label. */
        POINT,
        /** To enter or choose a value. A label gives way to its field. */
        EDIT,
        /** To give files to. Such fields are usually hidden. */
        UPLOAD,
        /** To be seen by a reader, who cannot see what is fully transparent. */
        SEE,
        /** Like {@link #SEE}, without what is folded away or parked off the screen. */
        IN_VIEW,
        /** Like {@link #IN_VIEW}, without what is under a layer that fills the screen. */
        IN_SIGHT
    }

    private static final String MATCHING = Stream.of(
                    "dom.js",
                    "aria.js",
                    "fields.js",
                    "sections.js",
                    "sight.js",
                    "entered.js",
                    "meaning.js",
                    "identity.js",
                    "match.js",
                    "pointer.js",
                    "selector-engine.js")
            .map(name -> Resources.text(Query.class, name))
            .collect(Collectors.joining("\n"));

    /** Neither a selector with a prefix nor what can only be CSS or XPath. */
    private static final Pattern WORDS = Pattern.compile("(?s)(?![a-z][\\w-]*[/.#\\[]|[.#\\[(*]|//).+");

    static {
        // Playwright's errors quote selectors, and those hold a step's texts in a form that no secret is looked for in.
        Log.conceal(List.of("(?<=" + ENGINE + "=)[\\w-]+"));
    }

    private Query() {}

    static String engineScript() {
        return "(() => {" + MATCHING + "\nreturn selectorEngine;})()";
    }

    /** Source that declares the functions that match and describe elements, to be wrapped in a function. */
    public static String library() {
        return Builtins.PRELUDE + MATCHING + Resources.text(Query.class, "describe.js");
    }

    /** Every match of a target, as of whenever the locator is used. */
    public static Locator locator(Page page, Target target, Purpose purpose) {
        return inFrame(page, target, selector(target, purpose.name()));
    }

    /** Like {@link #locator}, but counting it fails with a {@link FoundElement} if there is just one match. */
    static Locator telling(Page page, Target target, Purpose purpose) {
        return inFrame(
                page, target, selector(Map.of("target", inPage(target), "purpose", purpose.name(), "tell", true)));
    }

    /** Every match in one frame's own document. */
    static Locator locator(Frame frame, Target target, Purpose purpose) {
        return frame.locator(selector(target, purpose.name()));
    }

    /** Whether a target is plain words or a bare role, as prose gives them, which does not know of frames. */
    static boolean isAsReadersSay(Target target) {
        Value.Table given = target.values();
        boolean plain =
                given.text(Target.SHORT).filter(WORDS.asMatchPredicate()).isPresent()
                        || (given.has("role")
                                && Set.of("role", "under")
                                        .containsAll(given.entries().keySet()));
        return plain && !given.has("nth") && frames(target).isEmpty();
    }

    /** The root element of the document that a target is in. */
    static Locator document(Page page, Target target) {
        return inFrame(page, target, "css=:root");
    }

    /** The elements of one frame that show any of these texts, to be masked in pictures. */
    public static Locator showing(Frame frame, List<String> secrets) {
        return frame.locator(selector(Map.of("showing", secrets)));
    }

    /** The same element, if it is a password field. */
    public static Locator passwordAmong(Locator field) {
        return field.locator(selector(Map.of("self", "password")));
    }

    /** The same element, if it is a checkbox or the like in that state. */
    public static Locator ticked(Locator box, boolean on) {
        return box.locator(selector(Map.of("self", on ? "ticked" : "unticked")));
    }

    /** The same element, if it is the browser's own kind of list and a reader can choose its option with just this label. */
    public static Locator offering(Locator list, String label) {
        return list.locator(selector(Map.of("self", "offers", "label", label)));
    }

    /** The same field, if it has emptied or cut off a text that was entered. */
    public static Locator lacking(Locator field, String entered) {
        return field.locator(selector(Map.of("self", "lacks", "label", entered)));
    }

    /** Whether a reader can see an element at all. */
    static boolean isSeen(ElementHandle element) {
        return !element.querySelectorAll(selector(Map.of("self", "seen"))).isEmpty();
    }

    /** The same element, if its middle is covered or a gap, or if it is animated for ever. */
    public static Locator hardToPointAt(Locator element) {
        return element.locator(selector(Map.of("self", "hardToPointAt")));
    }

    /** What a pointer must hit to operate an element: itself, or the label of a styled checkbox. */
    public static Locator pointable(Locator element) {
        return element.locator(selector(Map.of("self", "pointable")));
    }

    /** The frames around a target from the outside in, also when they are named on its {@code within}. */
    public static List<Target> frames(Target target) {
        List<Target> frames = new ArrayList<>();
        for (Target frame : target.fields().targets("frame")) {
            frames.addAll(frames(frame));
            frames.add(frame);
        }
        if (frames.isEmpty()) {
            target.fields().targets("within").forEach(outer -> frames.addAll(frames(outer)));
        }
        return frames;
    }

    private static Locator inFrame(Page page, Target target, String selector) {
        FrameLocator inner = null;
        for (Target frame : frames(target)) {
            String own = selector(frame, "FRAME");
            inner = inner == null ? page.frameLocator(own) : inner.frameLocator(own);
        }
        return inner == null ? page.locator(selector) : inner.locator(selector);
    }

    /** A target as the page scripts take it: every value a text, and every nested target an object. */
    public static Map<String, Object> inPage(Target target) {
        Fields fields = target.fields();
        Map<String, Object> plain = new LinkedHashMap<>();
        for (String key : target.values().entries().keySet()) {
            switch (key) {
                case "frame" -> {}
                case "within", "has" -> plain.put(key, inPage(fields.target(key)));
                case "attributes" -> plain.put(key, fields.map(key));
                case "nth" -> plain.put(key, fields.integer(key));
                case "hidden" -> plain.put(key, fields.flag(key));
                default -> plain.put(key, fields.text(key));
            }
        }
        return plain;
    }

    private static String selector(Target target, String purpose) {
        return selector(Map.of("target", inPage(target), "purpose", purpose));
    }

    /** In Base64, so that no text in it means anything to Playwright's selector syntax. */
    private static String selector(Map<String, Object> request) {
        return ENGINE + "="
                + Base64.getUrlEncoder()
                        .withoutPadding()
                        .encodeToString(Json.write(request).getBytes(UTF_8));
    }
}
