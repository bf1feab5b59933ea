package dev.rehearse.compat.docunittest;

import dev.rehearse.data.Json;
import dev.rehearse.data.Spans;
import dev.rehearse.data.Value;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One action as its file has it.
 *
 * @param testId empty if it names no test
 * @param test where its test begins
 * @param action throws an {@link InputException} if its text cannot be read
 */
record TestEntry(String testId, Location test, Location location, Supplier<Value> action) {
    /** Both comment forms are taken in every kind of file. */
    private static final Pattern USUAL =
            Pattern.compile("(?:(?<html><!--)|\\[comment]:\\h*+#\\h*+\\()\\h*+test\\h*+(?=\\{)");

    /** Native tests begin alike, but have no action, or only in their steps. */
    private static final Pattern TELLING = Pattern.compile("[\"“'](?:(?<action>action)|steps)[\"”']\\h*+:|-->");

    private static final Pattern TEST_ID = Pattern.compile("[\"“]testId[\"”]\\h*+:\\h*+[\"“]([^\"”]*+)");

    /** The statements in a document, one a line. */
    static List<TestEntry> inText(TextFile file, ToolConfig config) {
        Value.Table type = fileType(file.path(), config).orElse(Value.Table.EMPTY);
        String open = type.text("openTestStatement").orElse("");
        boolean custom = !open.isBlank() && !open.strip().matches("<!-- test|\\[comment]: # \\(test");
        if (!custom && !file.text().contains("<!--") && !file.text().contains("[comment]")) {
            return List.of();
        }
        Matcher opening = (custom ? Pattern.compile(Pattern.quote(open) + "(?=\\h*+\\{)") : USUAL).matcher(file.text());
        List<TestEntry> entries = new ArrayList<>();
        for (int from = 0; from < file.text().length() && opening.find(from); ) {
            int line = file.lines().lineOf(opening.start());
            from = file.lines().endOf(line);
            Matcher telling = TELLING.matcher(file.text()).region(Math.min(opening.end(), from), from);
            boolean tells = telling.find();
            if (!custom && !(tells && telling.group("action") != null)) {
                from = tells ? telling.end() : from;
                continue;
            }
            String rest = file.text().substring(Math.min(opening.end(), from), from);
            String close =
                    custom ? type.text("closeTestStatement").orElse("") : opening.group("html") == null ? ")" : "-->";
            int end = rest.lastIndexOf(close);
            Location location =
                    file.locate(opening.start(), end < 0 ? from : Math.min(from, opening.end() + end + close.length()));
            entries.add(new TestEntry(testIdIn(end < 0 ? rest : rest.substring(0, end)), location, location, () -> {
                if (end < 0) {
                    throw new InputException(
                            line, "This statement is not closed. End it with " + close + " on the same line.");
                }
                return Json.read(rest.substring(0, end), line);
            }));
        }
        return entries;
    }

    /** Also from JSON that is broken, so that its test does not run without it. */
    private static String testIdIn(String json) {
        try {
            return Json.read(json) instanceof Value.Table table
                    ? table.text("testId").orElse("")
                    : "";
        } catch (InputException e) {
            Matcher id = TEST_ID.matcher(json);
            return id.find() ? id.group(1) : "";
        }
    }

    static Optional<Value.Table> fileType(Path file, ToolConfig config) {
        return config.values().tables("fileTypes").stream()
                .filter(type ->
                        type.list("extensions").stream().anyMatch(extension -> hasExtension(file, extension.asText())))
                .findFirst();
    }

    static boolean hasExtension(Path file, String extension) {
        return FileNames.lowerName(file)
                .endsWith("." + extension.strip().toLowerCase(Locale.ROOT).replaceFirst("^\\.", ""));
    }

    /** The actions of a JSON test file. */
    static List<TestEntry> inJson(TextFile file, Value.Table root) {
        Spans spans = Spans.of(file);
        List<TestEntry> entries = new ArrayList<>();
        List<Value> tests = root.list("tests");
        for (int i = 0; i < tests.size(); i++) {
            Value written = tests.get(i);
            Location test = spans.locate("/tests/" + i, written);
            Value.Table table = written instanceof Value.Table given ? given : Value.Table.EMPTY;
            String id = table.text("id")
                    .or(() -> table.text("testId"))
                    .orElse(FileNames.stem(file.path()) + (i == 0 ? "" : "-" + (i + 1)));
            List<Value> actions = table.list("actions");
            if (actions.isEmpty()) {
                entries.add(new TestEntry(id, test, test, () -> {
                    throw new InputException(written.line(), "This test has no “actions”. Add some, or remove it.");
                }));
            }
            for (int k = 0; k < actions.size(); k++) {
                Value action = actions.get(k);
                entries.add(
                        new TestEntry(id, test, spans.locate("/tests/" + i + "/actions/" + k, action), () -> action));
            }
        }
        return entries;
    }
}
