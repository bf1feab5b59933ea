package dev.rehearse.browser;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Variables;
import dev.rehearse.result.Proposal;
import dev.rehearse.system.Deadline;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Waits for targets, and explains why one is not there. */
public final class Finder {
    private final Session session;
    private final Deadline deadline;

    public Finder(Session session, Deadline deadline) {
        this.session = session;
        this.deadline = deadline;
    }

    /** Waits until exactly one element matches, or throws a {@link PageFault}. */
    public Locator one(Target target, Query.Purpose purpose) {
        return await(target, purpose, count -> count == 1);
    }

    /** Waits until at least one element matches, or throws a {@link PageFault}. */
    public Locator some(Target target, Query.Purpose purpose) {
        return await(target, purpose, count -> count > 0);
    }

    private Locator await(Target target, Query.Purpose purpose, IntPredicate enough) {
        int[] count = {0};
        if (session.await(deadline, () -> {
            count[0] = count(target, purpose);
            return enough.test(count[0]);
        })) {
            // An element that turns up at the last moment still gets its turn.
            deadline.allow(1000);
            return Query.locator(session.page(), target, purpose);
        }
        throw count[0] > 1 ? ambiguous(target, purpose, count[0]) : missing(target, purpose);
    }

    /** How many elements match now; -1 while the page is being replaced. */
    public int count(Target target, Query.Purpose purpose) {
        return count(Query.locator(session.page(), target, purpose));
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
        Object described = Query.locator(session.page(), target, purpose)
                .evaluateAll("elements => {" + Query.library() + "\nreturn elements.slice(0, 8).map(describeMatch);}");
        return Value.of(described).asList().stream().map(Value::asText).toList();
    }

    private PageFault ambiguous(Target target, Query.Purpose purpose, int count) {
        List<String> matches = describe(target, purpose);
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
        Fields found = nearest(Query.document(session.page(), target), target, purpose);
        List<String> closest = found.texts("closest");
        String message = sought + " appeared " + deadline.within() + ".";
        if (found.flag("hidden")) {
            message += " It is on the page, but hidden. A step that reveals it may be missing.";
        } else if (found.has("lostScope")) {
            message += " The page has no " + target.fields().target("within").describe() + ".";
        }
        if (!closest.isEmpty()) {
            message += " The page has " + String.join(", ", closest) + ".";
        }
        if (frames.isEmpty() && !found.has("proposal")) {
            message += elsewhere(target, purpose);
        }
        Proposal proposal = found.value("proposal")
                .map(value -> ((Value.Table) value.mapText(Variables::escape))
                        .with("frame", target.values().get("frame").orElse(null)))
                .map(values -> new Proposal(target, new Target(values)))
                .orElse(null);
        return new PageFault(message, proposal);
    }

    private static Fields nearest(Locator document, Target target, Query.Purpose purpose) {
        Object answer = document.evaluateAll(
                "(roots, request) => {" + Query.library() + "\nreturn JSON.stringify(nearest(JSON.parse(request)));}",
                Json.write(Map.of("target", Query.inPage(target), "purpose", purpose.name())));
        return new Fields((Value.Table) Json.read(String.valueOf(answer)), List.of());
    }

    private String elsewhere(Target target, Query.Purpose purpose) {
        Page page = session.page();
        if (page.frames().size() > 1) {
            Locator frames = page.locator("iframe, frame");
            for (int i = 0; i < Math.min(10, frames.count()); i++) {
                Target framed = target.with("frame", Target.of(Map.of("selector", "iframe, frame", "nth", i)));
                if (count(framed, purpose) > 0) {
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
