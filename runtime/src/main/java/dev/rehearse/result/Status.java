package dev.rehearse.result;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a step, a test or a run ended. Only {@link #FAIL} fails. */
public enum Status {
    PASS,
    WARNING,
    FAIL,
    SKIPPED;

    /** The status of a whole: its worst part, or skipped if no part ran. */
    public static Status of(Stream<Status> parts) {
        Set<Status> seen = parts.collect(Collectors.toSet());
        return Stream.of(FAIL, WARNING, PASS).filter(seen::contains).findFirst().orElse(SKIPPED);
    }

    public boolean passed() {
        return this == PASS || this == WARNING;
    }
}
