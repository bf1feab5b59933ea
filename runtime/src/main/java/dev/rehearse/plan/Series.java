package dev.rehearse.plan;

import dev.rehearse.data.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Ties a test to the tests before it. Those of one series run in order, on one worker and in one shard.
 *
 * @param name what they have in common, usually their file; empty for a test that stands alone
 * @param family series of one family that follow each other on a worker hand on what they share, too
 * @param hooks the "all" steps surround the series, and the "each" steps this test
 * @param ofRun its "all" steps run once, beside the project's, however many tests name them
 */
public record Series(String name, String family, Share share, Hooks hooks, Hooks ofRun) {
    public static final Series NONE = new Series("", "", Share.NOTHING, Hooks.NONE, Hooks.NONE);

    /** What a test takes over from the one before. Each includes those above it. */
    public enum Share {
        NOTHING,
        VARIABLES,
        /** Cookies and storage, in a new tab. */
        COOKIES,
        /** The open sessions, with their pages as they were left. */
        BROWSER;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The tests of one file, which hand on to the next file that shares the same, in a browser that is set up alike. */
    public static Series of(Path file, Share share, Value.Table browser) {
        String family = share.id() + (share.compareTo(Share.COOKIES) < 0 ? "" : browser.asText());
        return new Series(file.toString(), family, share, Hooks.NONE, Hooks.NONE);
    }

    /** The tests in the units that must stay together, each unit where its first test stands. */
    public static List<List<TestCase>> units(List<TestCase> tests) {
        List<List<TestCase>> units = new ArrayList<>();
        Map<String, List<TestCase>> named = new HashMap<>();
        for (TestCase test : tests) {
            String name = test.series().name();
            List<TestCase> unit =
                    name.isEmpty() ? new ArrayList<>() : named.computeIfAbsent(name, any -> new ArrayList<>());
            if (unit.isEmpty()) {
                units.add(unit);
            }
            unit.add(test);
        }
        return units;
    }

    public boolean sharesSessions() {
        return share == Share.COOKIES || share == Share.BROWSER;
    }

    public Series withHooks(Hooks own) {
        return new Series(name, family, share, own, ofRun);
    }

    public Series withRunHooks(Hooks once) {
        return new Series(name, family, share, hooks, once);
    }
}
