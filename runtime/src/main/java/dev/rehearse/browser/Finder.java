package dev.rehearse.browser;

import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Target;
import dev.rehearse.result.Proposal;
import dev.rehearse.system.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Waits for targets, and explains why one is not there. */
public final class Finder {
    private final Session session;
    private final Deadline deadline;

    private final TargetMemory memory;

    public Finder(Session session, Deadline deadline) {
        this(session, deadline, TargetMemory.NONE);
    }

    public Finder(Session session, Deadline deadline, TargetMemory memory) {
        this.memory = memory;
        this.session = session;
        this.deadline = deadline;
    }

    /**
     * What matches a target at one moment.
     *
     * @param count -1 while the page is being replaced
     * @param places the matches, a locator for each document that has some
     */
    public record Matches(int count, List<Locator> places) {}

    /** Waits until exactly one element matches, or throws a {@link PageFault}. */
    public Locator one(Target target, Query.Purpose purpose) {
        return await(target, purpose, () -> matches(target, purpose), count -> count == 1);
    }

    /** Waits until a reader can see at least one match, or throws a {@link PageFault}. */
    public void seen(Target target) {
        await(target, Query.Purpose.SEE, () -> matches(target, Query.Purpose.SEE), count -> count > 0);
    }

    /** Waits for at least one match in the very document that the target names, or throws a {@link PageFault}. */
    public Locator some(Target target, Query.Purpose purpose) {
        return await(target, purpose, () -> asWritten(target, purpose), count -> count > 0);
    }

    private Locator await(Target target, Query.Purpose purpose, Supplier<Matches> look, IntPredicate enough) {
        Matches[] last = new Matches[1];
        if (session.await(deadline, () -> {
            last[0] = look.get();
            return enough.test(last[0].count());
        })) {
            // An element that turns up at the last moment still gets its turn.
            deadline.allow(1000);
            return last[0].places().get(0);
        }
        throw last[0].count() > 1 ? ambiguous(target, last[0]) : missing(target, purpose);
    }

    /** A reader sees no frames, so plain words that the page itself lacks are sought in those. */
    public Matches matches(Target target, Query.Purpose purpose) {
        Matches own = asWritten(target, purpose);
        if (own.count() != 0 || !Query.isAsReadersSay(target)) {
            return own;
        }
        return ask(() -> inFrames(target, purpose)).orElse(new Matches(-1, List.of()));
    }

    private Matches asWritten(Target target, Query.Purpose purpose) {
        Locator locator = Query.locator(session.page(), target, purpose);
        int count =
                memory.wants(target) ? ask(() -> countAndNote(target, purpose)).orElse(-1) : count(locator);
        return new Matches(count, count > 0 ? List.of(locator) : List.of());
    }

    /** Learns what the element is in the same call, since a second one would slow every step. */
    private int countAndNote(Target target, Query.Purpose purpose) {
        try {
            return Query.telling(session.page(), target, purpose).count();
        } catch (PlaywrightException answer) {
            memory.found(target, FoundElement.in(answer).orElseThrow(() -> answer));
            return 1;
        }
    }

    /** The new form of a target that matches nothing, if its element is beyond doubt on the page under other words. */
    public Optional<Proposal> recognize(Target target, Query.Purpose purpose) {
        return ask(() -> MissingTarget.recognize(session.page(), target, purpose, memory.recall(target)))
                .filter(MissingTarget.Answer::sure)
                .flatMap(answer -> answer.proposalFor(target));
    }

    private Matches inFrames(Target target, Query.Purpose purpose) {
        List<Locator> places = new ArrayList<>();
        int count = 0;
        for (Frame frame : session.page().frames()) {
            // One that has no address has not begun to load, and may never answer.
            if (frame.parentFrame() != null && !frame.url().isEmpty()) {
                Locator locator = Query.locator(frame, target, purpose);
                int here = locator.count();
                if (here > 0 && isShown(frame)) {
                    places.add(locator);
                    count += here;
                }
            }
        }
        return new Matches(count, places);
    }

    private static boolean isShown(Frame frame) {
        Frame parent = frame.parentFrame();
        return parent == null || (Query.isSeen(frame.frameElement()) && isShown(parent));
    }

    /** How many elements match now; -1 while the page is being replaced. */
    public int count(Target target, Query.Purpose purpose) {
        return matches(target, purpose).count();
    }

    public int count(Locator locator) {
        return ask(locator::count).orElse(-1);
    }

    /** Asks the page something; there is no answer while the page is being replaced. */
    public <T> Optional<T> ask(Supplier<T> question) {
        try {
            return Optional.ofNullable(question.get());
        } catch (PlaywrightException e) {
            String reason = BrowserErrors.reason(e);
            if (reason.contains("is not a valid")) {
                throw new PageFault(reason);
            }
            if (String.valueOf(e.getMessage()).contains("strict mode violation")) {
                throw new PageFault("Several frames match the target's “frame”. Add “nth” to it.");
            }
            if (BrowserErrors.isFatal(e) && !session.hasAnotherTab()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** The first matches in plain words, each with what is around it. */
    public List<String> describe(Target target, Query.Purpose purpose) {
        return matches(target, purpose).places().stream()
                .flatMap(place -> describe(place).stream())
                .toList();
    }

    private static List<String> describe(Locator place) {
        Object described = MatchScripts.run(
                place, "elements => {" + Query.library() + "\nreturn elements.slice(0, 8).map(describeMatch);}", null);
        return Value.of(described).asList().stream().map(Value::asText).toList();
    }

    private static PageFault ambiguous(Target target, Matches found) {
        int count = found.count();
        if (found.places().size() > 1) {
            return new PageFault(
                    found.places().size() + " frames have " + target.describe() + ". Say which one with “frame”.");
        }
        List<String> matches = describe(found.places().get(0));
        StringBuilder message = new StringBuilder(
                count + " elements match " + target.describe() + ". Say which one with “within”, “role” or “nth”:");
        for (int i = 0; i < matches.size(); i++) {
            message.append("\n  nth: ").append(i).append(" is ").append(matches.get(i));
        }
        return new PageFault(message + (count > matches.size() ? "\n  and " + (count - matches.size()) + " more" : ""));
    }

    /** Says what was looked for and what the page has instead, with a proposal if one thing stands out. */
    public PageFault missing(Target target, Query.Purpose purpose) {
        deadline.allow(3000);
        String sought =
                "No " + (target.fields().has("role") || target.describe().startsWith("field") ? "" : "element ")
                        + target.describe();
        List<Target> frames = Query.frames(target);
        if (!frames.isEmpty() && Query.document(session.page(), target).count() == 0) {
            return new PageFault(sought + ": that frame is not on the page.");
        }
        MissingTarget.Answer found = MissingTarget.explain(session.page(), target, purpose, memory.recall(target));
        List<String> closest = found.closest();
        String message = sought + " appeared " + deadline.within() + ".";
        if (found.hidden()) {
            message += " It is on the page, but hidden. A step that reveals it may be missing.";
        } else if (found.lostScope()) {
            message += " The page has no " + target.fields().target("within").describe() + ".";
        }
        if (!closest.isEmpty()) {
            message += " The page has " + String.join(", ", closest) + ".";
        }
        if (frames.isEmpty() && found.proposal() == null) {
            message += elsewhere(target, purpose);
        }
        return new PageFault(message, found.proposalFor(target).orElse(null));
    }

    private String elsewhere(Target target, Query.Purpose purpose) {
        Page page = session.page();
        if (page.frames().size() > 1) {
            Locator frames = page.locator("iframe, frame");
            for (int i = 0; i < Math.min(10, frames.count()); i++) {
                Target framed = target.with("frame", Target.of(Map.of("selector", "iframe, frame", "nth", i)));
                if (asWritten(framed, purpose).count() > 0) {
                    return " It is inside a frame: add “frame” to the target.";
                }
            }
        }
        boolean inAnotherTab = session.tabs().stream()
                .anyMatch(tab ->
                        !tab.equals(page) && Query.locator(tab, target, purpose).count() > 0);
        return inAnotherTab ? " It is in another tab: add a “tab” step before this one." : "";
    }
}
