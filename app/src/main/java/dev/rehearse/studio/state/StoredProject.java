package dev.rehearse.studio.state;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the studio's file about one project holds. Files are named by their whole paths.
 *
 * @param pictures null until the writer chooses, so that the project's setting applies
 * @param results the name of each guide's last status
 */
record StoredProject(
        int version,
        boolean trusted,
        boolean remote,
        boolean stepsOnly,
        @Nullable Boolean pictures,
        List<String> open,
        String active,
        Map<String, Integer> carets,
        Map<String, String> results) {
    static final int VERSION = 1;
    static final StoredProject USUAL =
            new StoredProject(VERSION, false, false, false, null, List.of(), "", Map.of(), Map.of());
}
