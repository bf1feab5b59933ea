package dev.rehearse.compat.docdetective;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.format.Dialect;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.plan.TextPattern;
import dev.rehearse.plan.Written;
import dev.rehearse.project.Variables;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.Platform;
import dev.rehearse.text.Resources;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How statements are written, and which steps are detected, in one kind of file. */
final class FileType {
    /** The keys of {@code inlineStatements}. Where two match at one place, the earlier one counts. */
    enum Kind {
        IGNORE_START("ignoreStart", "testIgnoreStatement"),
        IGNORE_END("ignoreEnd", ""),
        TEST_END("testEnd", "testEndStatement"),
        TEST("testStart", "testStartStatement"),
        STEP("step", "stepStatement");

        private final String key;
        private final String version2Key;

        Kind(String key, String version2Key) {
            this.key = key;
            this.version2Key = version2Key;
        }
    }

    /** A statement in a form that only this kind of file has. */
    record Found(Kind kind, String payload, Location location) {}

    private static final Value.Table USUAL =
            (Value.Table) Yaml.read(Resources.text(FileType.class, "file-types.yaml"), 1);
    private static final Pattern GROUP = Pattern.compile("\\$(\\d)");

    private final ToolConfig config;
    private final Value.Table type;

    private FileType(ToolConfig config, Value.Table type) {
        this.config = config;
        this.type = type;
    }

    /** The configuration's type for a file, or else the usual one. */
    static Optional<FileType> of(Path file, ToolConfig config) {
        return Stream.concat(
                        config.values().tables("fileTypes").stream().map(FileType::extended),
                        USUAL.entries().keySet().stream().map(USUAL::table))
                .filter(type -> type.list("extensions").stream()
                        .anyMatch(extension -> FileNames.lowerName(file)
                                .endsWith("."
                                        + extension
                                                .asText()
                                                .toLowerCase(Locale.ROOT)
                                                .replaceFirst("^\\.", ""))))
                .findFirst()
                .map(type -> new FileType(config, type));
    }

    private static Value.Table extended(Value.Table own) {
        Value.Table base = USUAL.table(own.text("extends").orElse(""));
        Set<Optional<String>> replaced =
                own.tables("markup").stream().map(markup -> markup.text("name")).collect(Collectors.toSet());
        Stream<Value.Table> inherited =
                base.tables("markup").stream().filter(markup -> !replaced.contains(markup.text("name")));
        return base.withAll(own)
                .with(
                        "extensions",
                        Stream.concat(base.list("extensions").stream(), own.list("extensions").stream())
                                .toList())
                .with("inlineStatements", base.table("inlineStatements").withAll(own.table("inlineStatements")))
                .with(
                        "markup",
                        Stream.concat(inherited, own.tables("markup").stream()).toList());
    }

    /** The step that runs a whole file, for a type that is mapped to a command. {@code $1} is the file. */
    Optional<Value> command(Path file) {
        return type.get("runShell").map(written -> {
            Value.Table own = Reading.longForm(written, "command");
            String variable = Platform.current() == Platform.WINDOWS ? "\"%TEST_FILE%\"" : "\"$TEST_FILE\"";
            Value.Table run = own.mapText(text -> text.replace("$1", "${TEST_FILE}"))
                    .with(
                            "command",
                            own.text("command")
                                    .orElse("")
                                    .replaceAll("\"\\$1\"|'\\$1'|\\$1", Matcher.quoteReplacement(variable)));
            return Written.together(List.of(
                    Written.step("set", Map.of("TEST_FILE", Variables.escape(file.toString()))),
                    Written.step("runShell", run)));
        });
    }

    List<Found> statements(TextFile file) {
        Map<Integer, Found> found = new TreeMap<>();
        for (Kind kind : Kind.values()) {
            for (MatchResult match : matches(sources(kind), file.text())) {
                String payload = match.groupCount() > 0 ? Objects.requireNonNullElse(match.group(1), "") : "";
                String plain = match.group().startsWith("<data")
                        ? org.jsoup.parser.Parser.unescapeEntities(payload, true)
                        : payload;
                found.putIfAbsent(
                        match.start(), new Found(kind, plain.strip(), file.locate(match.start(), match.end())));
            }
        }
        return List.copyOf(found.values());
    }

    private List<String> sources(Kind kind) {
        Stream<String> whole = type.text(kind.version2Key).map(TextPattern::escape).stream();
        Stream<String> wrapped = type
                .text(kind.version2Key + "Open")
                .map(open -> TextPattern.escape(open) + "(.*)"
                        + TextPattern.escape(
                                type.text(kind.version2Key + "Close").orElse("")))
                .stream();
        return Stream.of(type.table("inlineStatements").list(kind.key).stream().map(Value::asText), whole, wrapped)
                .flatMap(sources -> sources)
                .filter(source -> !source.isEmpty())
                .toList();
    }

    private List<MatchResult> matches(List<String> sources, String text) {
        List<MatchResult> matches = new ArrayList<>();
        try {
            for (String source : sources) {
                Matcher matcher = config.regex("fileTypes", source, 0).matcher(text);
                while (matcher.find()) {
                    matches.add(matcher.toMatchResult());
                }
            }
        } catch (StackOverflowError e) {
            throw new InputException(
                    "A pattern under “fileTypes” repeats a group too often for this file. Simplify it.");
        }
        return matches;
    }

    /**
     * @param prose the file's text with its comments blanked
     * @param counts whether a match at an offset is meant
     */
    List<Dialect.ImpliedStep> detect(TextFile file, String prose, IntPredicate counts) {
        List<Dialect.ImpliedStep> detected = new ArrayList<>();
        for (Value.Table markup : type.tables("markup")) {
            List<MatchResult> found = matches(
                            markup.list("regex").stream().map(Value::asText).toList(), prose)
                    .stream()
                    .filter(match -> match.end() > match.start() && counts.test(match.start()))
                    .toList();
            boolean batch = Reading.isOn(markup, "batchMatches") && !found.isEmpty();
            for (List<MatchResult> together :
                    batch ? List.of(found) : found.stream().map(List::of).toList()) {
                Location place =
                        file.locate(together.get(0).start(), together.get(0).end());
                markup.list("actions")
                        .forEach(action -> detected.add(new Dialect.ImpliedStep(
                                template(action).mapText(text -> filled(text, together)), place)));
            }
        }
        return detected;
    }

    /** An action's name alone takes the match as its short form. */
    private static Value template(Value action) {
        String name = action instanceof Value.Table table ? table.text("name").orElse("") : action.asText();
        if (name.isEmpty()) {
            return action;
        }
        Value.Table params = action instanceof Value.Table table ? table.table("params") : Value.Table.EMPTY;
        String shortFor = name.matches("find|click")
                ? "elementText"
                : name.matches("goTo|checkLink") ? "url" : name.startsWith("type") ? "keys" : "path";
        return Written.step(
                Version2.nameOf(name), params.entries().isEmpty() ? "$1" : Reading.orElse(params, shortFor, "$1"));
    }

    private static String filled(String text, List<MatchResult> matches) {
        return GROUP.matcher(text).replaceAll(reference -> {
            int group = Integer.parseInt(reference.group(1));
            return Matcher.quoteReplacement(matches.stream()
                    .map(match -> group <= match.groupCount()
                            ? match.group(group)
                            : group == 1 ? match.group() : reference.group())
                    .map(part -> Objects.requireNonNullElse(part, ""))
                    .collect(Collectors.joining("\n")));
        });
    }
}
