package dev.rehearse.compat.docdetective;

import dev.rehearse.data.Value;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Variables;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a Doc Detective configuration says about a run as a whole. */
record RunSettings(ToolConfig config) {
    private static final List<String> BEFORE = List.of("beforeAny", "setup");
    private static final List<String> AFTER = List.of("afterAll", "cleanup");

    /** Its variables and the specs that surround the run, as steps in the configuration's file. */
    Hooks hooks(Catalogue catalogue) {
        return new Hooks(
                Hooks.join(
                        steps(catalogue, "loadVariables", List.of("loadVariables", "envVariables")),
                        steps(catalogue, "run", BEFORE)),
                List.of(),
                List.of(),
                steps(catalogue, "run", AFTER));
    }

    private List<Step> steps(Catalogue catalogue, String action, List<String> keys) {
        Path file = config.locate("").file();
        return listed(keys)
                .map(value -> catalogue.step(
                        action,
                        Variables.escape(config.input(value.asText()).toString()),
                        Location.of(file, value.line())))
                .toList();
    }

    private Stream<Value> listed(List<String> keys) {
        Value.Table settings = DocDetective.settings(config);
        return keys.stream()
                .flatMap(key -> settings.list(key).stream())
                .filter(value -> !value.asText().isEmpty());
    }

    /** Whether a search finds a file. Those that surround the run are no tests of their own. */
    boolean admits(Path file, Path searched) {
        return !config.exists()
                || (config.admits(file, searched)
                        && Stream.concat(listed(BEFORE), listed(AFTER))
                                .noneMatch(hook -> config.input(hook.asText()).equals(file)));
    }

    /** Whether steps are detected in prose, unless a test says otherwise. A v2 configuration must ask for it. */
    boolean detectsSteps() {
        return config.exists()
                && config.flag(
                        "detectSteps",
                        config.flag("runTests.detectSteps", !config.values().has("runTests")));
    }

    /** The tests that {@code specFilter} and {@code testFilter} leave. */
    Suite filter(Suite suite, Supplier<String> specId) {
        BiPredicate<String, Supplier<String>> passes =
                (filter, text) -> config.texts(filter).isEmpty()
                        || config.texts(filter).stream()
                                .anyMatch(source -> config.regex(filter, source, Pattern.CASE_INSENSITIVE)
                                        .matcher(text.get())
                                        .find());
        boolean wanted = passes.test("specFilter", specId);
        return suite.withTests(suite.tests().stream()
                .filter(test -> wanted && passes.test("testFilter", test::id))
                .toList());
    }

    /** A warning for each thing that it asks for and that Rehearse does not do. */
    List<Problem> warnings(Map<String, String> environment) {
        Value.Table settings = DocDetective.settings(config);
        String key = settings.has("runOn") ? "runOn" : "contexts";
        Path file = config.locate("").file();
        BiFunction<String, String, Problem> warning = (name, message) -> Problem.warning(
                Location.of(file, settings.get(name).map(Value::line).orElse(0)), message);
        return Stream.concat(
                        Contexts.of(settings.tables(key), config.base(), environment).unsupported().stream()
                                .map(message -> warning.apply(key, message)),
                        Stream.of(
                                        "integrations",
                                        "crawl",
                                        "processDitaMaps",
                                        "autoScreenshot",
                                        "autoRecord",
                                        "annotationDefaults")
                                .filter(name ->
                                        !settings.text(name).orElse("false").matches("false|\\{}"))
                                .map(name ->
                                        warning.apply(name, Words.quote(name) + " is unsupported, and has no effect.")))
                .toList();
    }
}
