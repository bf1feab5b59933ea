package dev.rehearse.format;

import dev.rehearse.data.Value;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Suite;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;

/**
 * Another tool's way of writing tests. Each is listed in {@code META-INF/services}, and {@link TestFormats} is the only
 * way to it. A format overrides what concerns it. It keeps no state, since all threads share it, and it runs nothing.
 */
public interface TestFormat {
    /** What a format brings besides reading. The package that uses such a part defines its interface. */
    interface Extension {}

    /**
     * The tests that a format has in a guide, beside the native ones.
     *
     * @param statements where they are written; the native reader passes over these places
     */
    record InGuide(Suite suite, List<Location> statements) {}

    /** How its configuration is found, if it has one. */
    default Optional<Tool> tool() {
        return Optional.empty();
    }

    /** Its actions, flags, commands and conversions. */
    default List<Extension> extensions() {
        return List.of();
    }

    /** Whether a file's name shows that all of it is in this format's own language. */
    default boolean isScript(Path file) {
        return false;
    }

    /** A line of one of its scripts, matched so that each group is a value and the rest names the action. */
    default Optional<MatchResult> matchScriptLine(String line) {
        return Optional.empty();
    }

    /** Whether a file that is no guide, no script and no JSON or YAML holds tests of this format. */
    default boolean holdsTests(Path file, ToolConfigs configs) {
        return false;
    }

    /** Whether an item under {@code tests} in a JSON or YAML file is one of its tests. */
    default boolean isTest(Value.Table item) {
        return false;
    }

    /** Words by which one of its JSON or YAML files is known although its syntax is broken. */
    default List<String> typicalWords() {
        return List.of();
    }

    /** Whether its configuration lets a search that began at a folder find a file. */
    default boolean admits(Path file, Path searched, ToolConfigs configs) {
        return true;
    }

    /** Reads a file that is this format's alone, or throws an {@link InputException}. Empty for any other file. */
    default Optional<Suite> readWhole(TextFile file, Catalogue catalogue, ToolConfigs configs) {
        return Optional.empty();
    }

    /** Reads its tests in a guide. Empty if it has none there. */
    default Optional<InGuide> readInGuide(TextFile file, Catalogue catalogue, ToolConfigs configs) {
        return Optional.empty();
    }

    /** What it adds to the native format in one file. The first format that gives a dialect decides. */
    default Optional<Dialect> dialect(Path file, ToolConfigs configs) {
        return Optional.empty();
    }

    /** The part of a file's tests that its configuration chooses for a run. */
    default Suite select(Suite suite, ToolConfigs configs) {
        return suite;
    }

    /** The suites of a run, with whatever follows from seeing them together. */
    default List<Suite> complete(List<Suite> suites, ToolConfigs configs) {
        return suites;
    }
}
