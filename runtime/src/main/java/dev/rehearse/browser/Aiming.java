package dev.rehearse.browser;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.options.Position;
import dev.rehearse.data.Json;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.Resources;
import dev.rehearse.text.Words;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a way for the pointer to an element that is covered, has a gap in its middle, or never holds still. */
public final class Aiming {
    private static final String SCRIPT =
            "async ([element], request) => {" + Query.library() + Resources.text(Aiming.class, "aim.js")
                    + "\nreturn element && JSON.stringify(await aimAt(element, JSON.parse(request)));}";

    /** Playwright tries several scroll positions in this time, one of which clears a sticky header. */
    private static final int SCROLLING_MS = 1000;

    private static final int PASSING_MESSAGE_MS = 12_000;

    /**
     * @param position in the element; null for its middle
     * @param moving whether it must be taken as it moves
     */
    public record Aim(@Nullable Position position, boolean moving) {}

    record Point(double x, double y) {}

    /** @param passes whether it is the kind of message that goes away by itself */
    record Cover(String tag, String name, String words, String button, boolean passes, boolean hovered) {}

    record Sight(
            boolean pulsing,
            boolean disabled,
            @Nullable Point freePoint,
            @Nullable Cover cover) {}

    private final Session session;
    private final Deadline deadline;
    private final Locator element;
    private final @Nullable Position wanted;

    public Aiming(Session session, Deadline deadline, Locator element, @Nullable Position wanted) {
        this.session = session;
        this.deadline = deadline;
        this.element = element;
        this.wanted = wanted;
    }

    /**
     * Waits for a way, or throws a {@link PageFault} that names what covers the element.
     *
     * @param what the element in a writer's words
     * @param wasUnstable whether it is known not to hold still
     */
    public Aim await(String what, boolean wasUnstable) {
        boolean scrolled = false;
        boolean extended = false;
        while (true) {
            Sight sight = look(wasUnstable);
            Cover cover = sight.cover();
            boolean clear = cover == null && !(sight.pulsing() && sight.disabled());
            if (clear || (cover != null && scrolled && sight.freePoint() != null)) {
                deadline.allow(1000);
                Point free = sight.freePoint();
                return new Aim(free == null ? wanted : new Position(free.x(), free.y()), sight.pulsing());
            }
            if (cover != null && !session.dismisser().dismiss() && !scrolled) {
                scrolled = true;
                if (!sight.pulsing() && canScrollClear()) {
                    deadline.allow(1000);
                    return new Aim(wanted, false);
                }
                continue;
            }
            if (cover != null && mayPass(cover) && !extended) {
                extended = true;
                deadline.allow(PASSING_MESSAGE_MS);
            }
            if (cover != null && cover.hovered()) {
                // Many messages stay for as long as the pointer is on them.
                element.page().mouse().move(-1, -1);
            }
            if (deadline.isOver()) {
                throw new PageFault("Found " + what + ", but could not use it " + deadline.within() + ". "
                        + (cover == null ? "It is disabled." : describe(cover)));
            }
            session.pump(Math.min(100, deadline.remainingMs()));
        }
    }

    /** Words without a button can only go away by themselves. A step with a short time limit is not kept waiting on that guess. */
    private boolean mayPass(Cover cover) {
        return cover.passes()
                || (cover.button().isEmpty() && !cover.words().isEmpty() && deadline.allowedMs() >= SCROLLING_MS);
    }

    private Sight look(boolean wasUnstable) {
        Map<String, Object> request = new HashMap<>(Map.of("wasUnstable", wasUnstable));
        if (wanted != null) {
            request.put("position", Map.of("x", wanted.x, "y", wanted.y));
        }
        return new Finder(session, deadline)
                .ask(() -> MatchScripts.run(element, SCRIPT, Json.write(request)))
                .map(json -> JsonRecords.read(json.toString(), Sight.class))
                .orElse(new Sight(false, false, null, null));
    }

    private boolean canScrollClear() {
        Locator.HoverOptions trial = new Locator.HoverOptions().setTrial(true);
        trial.position = wanted;
        try {
            element.hover(trial.setTimeout((double) Math.min(SCROLLING_MS, deadline.remainingMs())));
            return true;
        } catch (TimeoutError stillCovered) {
            return false;
        }
    }

    private static String describe(Cover cover) {
        String box = "Another element covers it: " + cover.tag()
                + (cover.name().isEmpty() ? "" : " " + Words.quote(cover.name()))
                + (cover.words().isEmpty() ? "" : ", which says " + Words.quote(cover.words())) + ".";
        if (cover.button().isEmpty()) {
            return box;
        }
        Value.Table button = Value.Table.EMPTY.with("role", "button").with("name", TextPattern.exactly(cover.button()));
        return box + " Add a step that closes it or, if it comes only at times, add this to rehearse.yaml: dismiss: ["
                + new Target(button) + "]";
    }
}
