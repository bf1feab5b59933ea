package dev.rehearse.browser;

import com.microsoft.playwright.Locator;
import dev.rehearse.plan.Target;
import dev.rehearse.system.Deadline;
import java.util.List;
import java.util.Optional;

/** Clicks the targets that a project lists under {@code dismiss}, such as the button of a consent box. */
public final class Dismisser {
    private static final int CLICK_MS = 1000;

    private final Session session;
    private final List<Target> targets;
    private boolean enabled = true;
    private boolean seenInLastPause;

    Dismisser(Session session, List<Target> targets) {
        this.session = session;
        this.targets = targets;
    }

    public void setEnabled(boolean on) {
        enabled = on;
    }

    /** Clicks the first that is there, and tells whether one was. */
    public boolean dismiss() {
        // An event leaves the pointer and the focus where they are, so that all is the same whether a box came or not.
        return shown().flatMap(button -> finder().ask(() -> {
                    button.dispatchEvent("click", null, new Locator.DispatchEventOptions().setTimeout(CLICK_MS));
                    return true;
                }))
                .isPresent();
    }

    /** A box that is not in the way stays, since the step may be meant for that very box. */
    public void dismissIfInTheWayOf(Locator element) {
        if (!targets.isEmpty() && finder().count(Query.hardToPointAt(element)) > 0 && dismiss()) {
            session.await(new Deadline(CLICK_MS), () -> shown().isEmpty());
        }
    }

    /** For a step that is still waiting. It gets one look at a box first, since it may be waiting for that. */
    void duringPause() {
        seenInLastPause = shown().isPresent() && !(seenInLastPause && dismiss());
    }

    private Optional<Locator> shown() {
        return targets.stream()
                .filter(any -> enabled && session.activePage().isPresent())
                .flatMap(target -> finder().matches(target, Query.Purpose.POINT).places().stream())
                .findFirst()
                .map(Locator::first);
    }

    private Finder finder() {
        return new Finder(session, new Deadline(0));
    }
}
