package dev.rehearse.compat.docunittest;

import static dev.rehearse.plan.Written.fields;

import dev.rehearse.data.Value;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A run's results as doc-unit-test writes them: the tests as they were given, each action with its verdict. */
final class ResultsFile {
    private final DocUnitTest reader;
    private final Map<Path, Map<Location, TestEntry>> written = new HashMap<>();

    private ResultsFile(ToolConfig config) {
        reader = new DocUnitTest(config);
    }

    static Value.Table of(RunResult run, ToolConfig config) {
        ResultsFile results = new ResultsFile(config);
        return fields("tests", run.tests().stream().map(results::test).toList());
    }

    private Value.Table test(TestResult test) {
        Path file = test.location().file();
        return fields(
                "id", test.id(),
                "file", DocUnitTest.isInline(file) ? file : null,
                "actions", test.steps().stream().map(this::action).toList(),
                "status", test.status().name());
    }

    private Value.Table action(StepResult step) {
        Value.Table given = given(step.location()).orElse(fields("action", step.action()));
        Value.Table shown = withoutSecret(given.with("testId", null), step);
        Value.Table action = shown.has("type") ? shown.with("type", withoutSecret(shown.table("type"), step)) : shown;
        Optional<Path> media = given.text("filename").map(name -> ToolConfig.resolve(reader.mediaFolder(given), name));
        return action.withAll(fields(
                "line",
                DocUnitTest.isInline(step.location().file()) ? step.location().line() : null,
                "result",
                fields(
                        "status",
                        step.status().name(),
                        "description",
                        step.message().isEmpty() ? step.sentence() : step.message(),
                        given.text("action").orElse("").equals("screenshot") ? "image" : "video",
                        media,
                        "stdout",
                        step.ofCommand().table("stdio").get("stdout"),
                        "stderr",
                        step.ofCommand().table("stdio").get("stderr"),
                        "exitCode",
                        step.ofCommand().get("exitCode"))));
    }

    /** Typed text is shown only where the step's own sentence shows it, since that hides passwords. */
    private static Value.Table withoutSecret(Value.Table type, StepResult step) {
        String keys = type.text("keys").orElse("");
        return keys.matches("|\\$\\w+") || step.sentence().contains(Variables.escape(keys))
                ? type
                : type.with("keys", Secrets.MASK);
    }

    private Optional<Value.Table> given(Location location) {
        try {
            Map<Location, TestEntry> entries = written.computeIfAbsent(
                    location.file(),
                    file -> reader.entries(TextFile.read(file)).stream()
                            .collect(Collectors.toMap(TestEntry::location, entry -> entry, (first, second) -> first)));
            return Optional.ofNullable(entries.get(location))
                    .map(entry -> entry.action().get())
                    .filter(Value.Table.class::isInstance)
                    .map(Value.Table.class::cast);
        } catch (InputException changedSinceTheRunBegan) {
            return Optional.empty();
        }
    }
}
