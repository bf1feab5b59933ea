package dev.rehearse.browser;

import dev.rehearse.plan.Target;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Finder} tells of the elements that it finds, and what it is told of those that it misses. */
public interface TargetMemory {
    /** Wants nothing, and knows nothing. */
    TargetMemory NONE = new TargetMemory() {};

    /**
     * What is known of a target that matches nothing.
     *
     * @param identity its element's, from when it last passed
     * @param otherStates what the same element is called at other steps of the guide
     * @param renamedTo what its words have turned out to be elsewhere in this run
     */
    record Known(@Nullable Identity identity, List<String> otherStates, List<String> renamedTo) {}

    default boolean wants(Target target) {
        return false;
    }

    default void found(Target target, FoundElement element) {}

    default Known recall(Target target) {
        return new Known(null, List.of(), List.of());
    }
}
