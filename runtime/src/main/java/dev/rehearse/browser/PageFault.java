package dev.rehearse.browser;

import dev.rehearse.result.Proposal;
import org.jspecify.annotations.Nullable;

/** The page is not as a step needs it. The message says how, in a writer's words. */
public final class PageFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Proposal proposal;

    public PageFault(String message) {
        this(message, null);
    }

    public PageFault(String message, @Nullable Proposal proposal) {
        super(message);
        this.proposal = proposal;
    }

    public @Nullable Proposal proposal() {
        return proposal;
    }
}
