package dev.rehearse.compat.docunittest;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Series;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.plan.Written;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads doc-unit-test's tests. They keep their cookies and variables from one to the next, and go on after a failure. */
final class DocUnitTest {
    private static final String FAMILY = "doc-unit-test ";

    private final ToolConfig config;

    DocUnitTest(ToolConfig config) {
        this.config = config;
    }

    /** Whether its configuration gives statements to files of this kind. */
    boolean hasFileType(Path file) {
        return TestEntry.fileType(file, config).isPresent();
    }

    /** Whether a search finds a file. A configuration that was only found narrows nothing. */
    boolean admits(Path file, Path searched) {
        if (!config.named() && config.exists()) {
            return true;
        }
        List<String> extensions = config.texts("testExtensions").stream()
                .flatMap(listed -> Stream.of(listed.split(",")))
                .toList();
        return config.admits(file, searched)
                && (extensions.isEmpty()
                        || extensions.stream().anyMatch(extension -> TestEntry.hasExtension(file, extension)));
    }

    /** Whether a JSON file's tests are lists of actions. */
    static boolean isTestFile(Value root) {
        return root instanceof Value.Table table
                && table.tables("tests").stream().anyMatch(test -> test.has("actions"));
    }

    static boolean isAction(Value.Table action) {
        return action.text("action").filter(Translator::isAction).isPresent();
    }

    /** The actions in a document or a JSON test file. */
    List<TestEntry> entries(TextFile file) {
        if (isInline(file.path())) {
            return TestEntry.inText(file, config);
        }
        Value root = Yaml.read(file);
        return isTestFile(root) ? TestEntry.inJson(file, (Value.Table) root) : List.of();
    }

    Suite read(TextFile file, List<TestEntry> entries, Catalogue catalogue) {
        boolean inline = isInline(file.path());
        Map<Object, List<TestEntry>> grouped = new LinkedHashMap<>();
        entries.forEach(
                entry -> grouped.computeIfAbsent(inline ? idOf(entry, file) : entry.test(), any -> new ArrayList<>())
                        .add(entry));
        Translator translator = new Translator(config, file.path());
        List<Problem> problems = new ArrayList<>();
        Series series = new Series(
                        file.path().toString(), FAMILY + config.file(), Series.Share.COOKIES, Hooks.NONE, Hooks.NONE)
                .withHooks(
                        new Hooks(environment(file, translator, catalogue, problems), List.of(), List.of(), List.of()));
        List<TestCase> tests = new ArrayList<>();
        for (List<TestEntry> own : grouped.values()) {
            List<Step> steps = new ArrayList<>();
            List<Problem> faults = new ArrayList<>();
            for (TestEntry entry : own) {
                try {
                    steps.add(catalogue.read(translator.translate(entry.action().get()), entry.location()));
                } catch (InputException e) {
                    faults.add(Problem.of(entry.location(), e));
                }
            }
            problems.addAll(faults);
            tests.add(new TestCase(idOf(own.get(0), file), "", own.get(0).test(), steps, browser(), faults)
                    .withSeries(series));
        }
        problems.sort(Comparator.comparingInt(problem -> problem.location().line()));
        return new Suite(file.path(), tests, problems);
    }

    /** The folder of an action's picture or video. */
    Path mediaFolder(Value.Table action) {
        return Translator.mediaFolder(action, config);
    }

    static boolean isInline(Path file) {
        return !FileNames.extension(file).matches("json|ya?ml");
    }

    private static String idOf(TestEntry entry, TextFile file) {
        return entry.testId().isEmpty() ? FileNames.stem(file.path()) : entry.testId();
    }

    private List<Step> environment(TextFile file, Translator translator, Catalogue catalogue, List<Problem> problems) {
        String env = config.text("env").orElse("");
        Location whole = Location.of(file.path(), 0);
        if (!env.isEmpty() && !Files.isRegularFile(config.input(env))) {
            problems.add(Problem.warning(
                    whole, "The configuration's “env” file " + env + " does not exist, so it sets nothing."));
            return List.of();
        }
        return env.isEmpty() ? List.of() : List.of(catalogue.read(translator.load(env), whole));
    }

    private Value.Table browser() {
        Optional<String> width = config.text("browserOptions.width");
        Optional<String> height = config.text("browserOptions.height");
        if (width.isEmpty() && height.isEmpty()) {
            return Value.Table.EMPTY;
        }
        try {
            return BrowserSettings.checkForTest(
                    Written.fields("viewport", width.orElse("800") + "x" + height.orElse("600")));
        } catch (InputException e) {
            throw config.invalid("browserOptions", "The browser's width and height must be whole numbers of pixels.");
        }
    }

    static boolean isOwn(TestCase test) {
        return test.series().family().startsWith(FAMILY);
    }

    /** Joins statements that name one test in several files. It stays where its first statement is. */
    static List<Suite> joinAcrossFiles(List<Suite> suites) {
        Map<String, List<TestCase>> parts = new HashMap<>();
        suites.stream()
                .flatMap(suite -> suite.tests().stream())
                .filter(DocUnitTest::mayJoin)
                .forEach(test -> parts.computeIfAbsent(keyOf(test), any -> new ArrayList<>())
                        .add(test));
        return suites.stream()
                .map(suite -> suite.withTests(suite.tests().stream()
                        .flatMap(test -> {
                            List<TestCase> all =
                                    mayJoin(test) ? parts.getOrDefault(keyOf(test), List.of(test)) : List.of(test);
                            return all.size() == 1
                                    ? Stream.of(test)
                                    : all.get(0).location().equals(test.location())
                                            ? Stream.of(joined(all))
                                            : Stream.empty();
                        })
                        .toList()))
                .toList();
    }

    private static String keyOf(TestCase test) {
        return test.series().family() + "#" + test.id();
    }

    private static boolean mayJoin(TestCase test) {
        Path file = test.location().file();
        return isOwn(test) && isInline(file) && !test.id().equals(FileNames.stem(file));
    }

    private static TestCase joined(List<TestCase> parts) {
        TestCase first = parts.get(0);
        return new TestCase(
                        first.id(),
                        "",
                        first.location(),
                        parts.stream().flatMap(part -> part.steps().stream()).toList(),
                        first.browser(),
                        parts.stream().flatMap(part -> part.problems().stream()).toList())
                .withSeries(first.series());
    }
}
