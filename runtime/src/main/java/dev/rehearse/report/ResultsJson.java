package dev.rehearse.report;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Project;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.Proposal;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes and reads {@code results.json}. Documents are named from the project's root, evidence from the output folder. */
public final class ResultsJson {
    public static final String FILE_NAME = "results.json";
    private static final int VERSION = 1;

    private final Path root;
    private final Path out;

    private ResultsJson(Path root, Path out) {
        this.root = root;
        this.out = out;
    }

    public static String write(RunResult result) {
        return Json.pretty(new ResultsJson(result.root(), result.out()).run(result));
    }

    private Value.Table run(RunResult result) {
        return Value.Table.EMPTY
                .with("version", VERSION)
                .with("status", result.status())
                .with("durationMs", result.durationMs())
                .with("interrupted", result.interrupted() ? true : null)
                .with("shard", unlessEmpty(result.shard()))
                .with(
                        "summary",
                        Value.Table.EMPTY
                                .with("tests", counts(Tally.ofTests(result)))
                                .with("steps", counts(Tally.ofSteps(result))))
                .with(
                        "problems",
                        result.problems().stream()
                                .map(problem -> place(problem.location())
                                        .with("message", problem.message())
                                        .with(
                                                "severity",
                                                problem.severity().name().toLowerCase(Locale.ROOT)))
                                .toList())
                .with("tests", result.tests().stream().map(this::test).toList());
    }

    private static Value.Table counts(Tally tally) {
        return Value.Table.EMPTY
                .with("passed", tally.passed())
                .with("failed", tally.failed())
                .with("skipped", tally.skipped());
    }

    private Value.Table place(Location location) {
        return Value.Table.EMPTY
                .with("file", FileNames.relative(root, location.file()))
                .with("line", location.line());
    }

    private Value.Table test(TestResult test) {
        return Value.Table.EMPTY
                .with("id", test.id())
                .withAll(place(test.location()))
                .with("status", test.status())
                .with("durationMs", test.durationMs())
                .with("message", unlessEmpty(test.message()))
                .with("attempts", test.attempts() > 1 ? test.attempts() : null)
                .with("flaky", test.isFlaky() ? true : null)
                .with("steps", test.steps().stream().map(this::step).toList());
    }

    private Value.Table step(StepResult step) {
        Map<String, @Nullable String> artifacts = new LinkedHashMap<>();
        step.artifacts().forEach((kind, file) -> artifacts.put(kind, evidenceName(file)));
        Proposal proposal = step.proposal();
        return Value.Table.EMPTY
                .with("action", step.action())
                .withAll(place(step.location()))
                .with("sentence", step.sentence())
                .with("status", step.status())
                .with("durationMs", step.durationMs())
                .with("message", step.message())
                .with("artifacts", artifacts)
                .with("log", step.log().isEmpty() ? null : step.log())
                .with(
                        "pictures",
                        step.pictures().isEmpty()
                                ? null
                                : step.pictures().stream().map(this::picture).toList())
                .with(
                        "proposal",
                        proposal == null
                                ? null
                                : Value.Table.EMPTY
                                        .with("from", proposal.from().written())
                                        .with("to", proposal.to().written()));
    }

    private Value.Table picture(PictureChange picture) {
        return Value.Table.EMPTY
                .with("kind", picture.kind())
                .with("baseline", FileNames.relative(root, picture.baseline()))
                .with("actual", evidenceName(picture.actual()))
                .with("expected", evidenceName(picture.expected()))
                .with("diff", evidenceName(picture.diff()))
                .with("summary", picture.summary());
    }

    private @Nullable String evidenceName(@Nullable Path file) {
        return file == null ? null : FileNames.relative(out, file);
    }

    private static @Nullable String unlessEmpty(String text) {
        return text.isEmpty() ? null : text;
    }

    /**
     * Reads the results in a folder, which may come from another machine, or throws a {@link SetupException}. Evidence
     * outside that folder is refused. Baselines are not checked: whoever writes one must do that.
     */
    public static RunResult read(Path folder, Path root) {
        Path out = folder.toAbsolutePath().normalize();
        Path file = out.resolve(FILE_NAME);
        if (!Files.isRegularFile(file)) {
            throw new SetupException("There is no " + FILE_NAME + " in " + out
                    + ". Run the tests first, or name the folder that a run wrote with --out.");
        }
        try {
            if (!(Json.read(TextFile.read(file).text()) instanceof Value.Table table)
                    || !table.has("tests")
                    || !table.has("version")) {
                throw new InputException(1, "These are not Rehearse's results. Name the folder that a run wrote.");
            }
            if (number(table, "version") != VERSION) {
                throw new InputException(1, "A newer Rehearse wrote these results. Update Rehearse to open them.");
            }
            return new ResultsJson(root, out).toRun(table);
        } catch (InputException e) {
            throw Project.invalid(file, e);
        } catch (IllegalArgumentException e) {
            throw Project.invalid(
                    file, new InputException("The results are damaged: " + Causes.of(e) + ". Run the tests again."));
        }
    }

    private RunResult toRun(Value.Table run) {
        List<Problem> problems = run.tables("problems").stream()
                .map(problem -> new Problem(
                        toLocation(problem, ""),
                        text(problem, "message"),
                        text(problem, "severity").equals("warning")
                                ? Problem.Severity.WARNING
                                : Problem.Severity.ERROR))
                .toList();
        return new RunResult(
                root,
                out,
                problems,
                run.tables("tests").stream().map(this::toTest).toList(),
                number(run, "durationMs"),
                text(run, "interrupted").equals("true"),
                text(run, "shard"));
    }

    private TestResult toTest(Value.Table test) {
        return new TestResult(
                text(test, "id"),
                toLocation(test, ""),
                Status.valueOf(text(test, "status")),
                number(test, "durationMs"),
                text(test, "message"),
                (int) Math.max(1, number(test, "attempts")),
                test.tables("steps").stream()
                        .map(step -> toStep(step, text(test, "file")))
                        .toList());
    }

    private StepResult toStep(Value.Table step, String fileOfTest) {
        Map<String, Path> artifacts = new LinkedHashMap<>();
        step.table("artifacts").entries().forEach((kind, name) -> artifacts.put(kind, toEvidence(name)));
        Value.Table proposal = step.table("proposal");
        return new StepResult(
                text(step, "action"),
                toLocation(step, fileOfTest),
                step.text("sentence").orElse(text(step, "action")),
                Status.valueOf(text(step, "status")),
                number(step, "durationMs"),
                text(step, "message"),
                step.list("log").stream().map(Value::asText).toList(),
                artifacts,
                step.tables("pictures").stream().map(this::toPicture).toList(),
                proposal.get("from")
                        .flatMap(from -> proposal.get("to").map(to -> new Proposal(Target.of(from), Target.of(to))))
                        .orElse(null));
    }

    private PictureChange toPicture(Value.Table picture) {
        return new PictureChange(
                PictureChange.Kind.valueOf(text(picture, "kind")),
                root.resolve(text(picture, "baseline")).normalize(),
                toEvidence(picture.get("actual").orElse(Value.of(""))),
                picture.get("expected").map(this::toEvidence).orElse(null),
                picture.get("diff").map(this::toEvidence).orElse(null),
                text(picture, "summary"));
    }

    private Path toEvidence(Value name) {
        Path file = out.resolve(name.asText()).normalize();
        if (!FileNames.isInside(out, file)) {
            throw new InputException(
                    name.line(),
                    Words.quote(name.asText())
                            + " is outside the results' folder, so these results cannot be used. Run the tests again.");
        }
        return file;
    }

    private Location toLocation(Value.Table table, String otherwise) {
        return Location.of(root.resolve(table.text("file").orElse(otherwise)).normalize(), (int) number(table, "line"));
    }

    private static String text(Value.Table table, String key) {
        return table.text(key).orElse("");
    }

    private static long number(Value.Table table, String key) {
        return Long.parseLong(table.text(key).orElse("0"));
    }
}
