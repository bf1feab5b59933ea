package dev.rehearse.browser;

import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Urls;
import dev.rehearse.system.Deadline;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What a project says about its pages, with what its run has learned of them. All its sessions share one. */
public final class PageRules {
    /** A long poll is made again as soon as it has been answered. */
    private static final long RENEWAL_MS = 2000;

    private final List<Predicate<String>> ignored;
    private final List<Target> dismissed;
    private final int timeoutMs;
    private final Set<String> standing = new HashSet<>();
    private final Map<String, Deadline> justAnswered = new HashMap<>();

    public PageRules(Fields settings) {
        ignored = settings.texts("ignoreRequests").stream().map(Urls::matcher).toList();
        dismissed = settings.targets("dismiss");
        timeoutMs = settings.integer("timeout");
    }

    boolean ignores(String url) {
        return ignored.stream().anyMatch(pattern -> pattern.test(url));
    }

    List<Target> dismissed() {
        return dismissed;
    }

    int timeoutMs() {
        return timeoutMs;
    }

    /** Whether a request like this one has been waited for in vain, and so is taken for a standing connection. */
    synchronized boolean isStanding(String likeness) {
        return standing.contains(likeness);
    }

    synchronized void noteUnanswered(String likeness) {
        standing.add(likeness);
    }

    /** One that is answered after all was only slow, unless it is made again at once. */
    synchronized void noteAnswered(String likeness) {
        if (standing.remove(likeness)) {
            justAnswered.put(likeness, new Deadline(RENEWAL_MS));
        }
    }

    synchronized void noteRequested(String likeness) {
        Deadline renewal = justAnswered.remove(likeness);
        if (renewal != null && !renewal.isOver()) {
            standing.add(likeness);
        }
    }
}
