package dev.rehearse.format;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells test files from a folder's other JSON and YAML files, by what they hold. */
final class Sniffer {
    private static final Pattern TESTS = Pattern.compile("\\btests[\"'”]?\\h*+:");
    private static final Pattern STEPS = Pattern.compile("\\b(?:steps|actions)[\"'”]?\\h*+:");
    private static final Pattern TYPICAL_WORD = Pattern.compile(Stream.concat(
                    Stream.of("testId", "specId", "goTo", "runShell", "checkLink", "httpRequest"),
                    TestFormats.all().stream().flatMap(format -> format.typicalWords().stream()))
            .map(Pattern::quote)
            .collect(Collectors.joining("|", "\\b(?:", ")\\b")));

    private Sniffer() {}

    /** One that cannot be read counts only if its name says that it is a spec. */
    static boolean holdsTests(Path path) {
        try {
            return holdsTests(TextFile.read(path));
        } catch (InputException e) {
            return SpecReader.isSpec(path);
        }
    }

    /** A file with a fault in its syntax counts if its words show what was meant, so that the fault is reported. */
    private static boolean holdsTests(TextFile file) {
        String text = file.text();
        boolean named = SpecReader.isSpec(file.path());
        if (!named && !(TESTS.matcher(text).find() && STEPS.matcher(text).find())) {
            return false;
        }
        try {
            Value.Table root = Yaml.readWithSelectors(file) instanceof Value.Table table ? table : Value.Table.EMPTY;
            if (named) {
                return root.entries().isEmpty()
                        || TESTS.matcher(text).find()
                        || STEPS.matcher(text).find()
                        || TYPICAL_WORD.matcher(text).find();
            }
            return !root.has("summary")
                    && (root.has("specId") || root.tables("tests").stream().anyMatch(Sniffer::isTest));
        } catch (InputException e) {
            return named || TYPICAL_WORD.matcher(text).find();
        }
    }

    /** Results have the shape of tests too, with a verdict beside each. */
    private static boolean isTest(Value.Table item) {
        return !item.has("status")
                && (item.has("testId") || TestFormats.all().stream().anyMatch(format -> format.isTest(item)));
    }
}
