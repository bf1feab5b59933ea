package dev.rehearse.report;

import dev.rehearse.data.JsonRecords;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Project;
import dev.rehearse.report.StoredResults.StoredPicture;
import dev.rehearse.report.StoredResults.StoredProblem;
import dev.rehearse.report.StoredResults.StoredProposal;
import dev.rehearse.report.StoredResults.StoredStep;
import dev.rehearse.report.StoredResults.StoredTest;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.Proposal;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Stale;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.system.Threads;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Turns a run's result into {@code results.json}, and back. */
public final class ResultsJson {
    public static final String FILE_NAME = "results.json";
    private static final int VERSION = 1;

    private final Path root;
    private final Path out;

    private ResultsJson(Path root, Path out) {
        this.root = root;
        this.out = out;
    }

    /** Gets ready to write on a thread of its own, so that the end of a run does not wait for that. */
    public static void prepare() {
        Threads.start(
                "results",
                () -> JsonRecords.prepareToWrite(
                        StoredResults.class,
                        StoredResults.Summary.class,
                        Tally.class,
                        StoredProblem.class,
                        StoredTest.class,
                        StoredStep.class));
    }

    public static String write(RunResult result) {
        return JsonRecords.pretty(new ResultsJson(result.root(), result.out()).stored(result));
    }

    private StoredResults stored(RunResult result) {
        return new StoredResults(
                VERSION,
                result.status(),
                result.durationMs(),
                result.interrupted(),
                result.shard(),
                result.testSet(),
                new StoredResults.Summary(Tally.ofTests(result), Tally.ofSteps(result)),
                result.problems().stream().map(this::stored).toList(),
                result.tests().stream().map(this::stored).toList());
    }

    private StoredProblem stored(Problem problem) {
        return new StoredProblem(
                documentName(problem.location()),
                problem.location().line(),
                problem.message(),
                problem.severity().name().toLowerCase(Locale.ROOT));
    }

    private StoredTest stored(TestResult test) {
        return new StoredTest(
                test.id(),
                documentName(test.location()),
                test.location().line(),
                test.status(),
                test.durationMs(),
                test.message(),
                test.attempts() > 1 ? test.attempts() : 0,
                test.isFlaky(),
                test.steps().stream().map(this::stored).toList());
    }

    private StoredStep stored(StepResult step) {
        Map<String, String> artifacts = new LinkedHashMap<>();
        step.artifacts().forEach((kind, file) -> artifacts.put(kind, FileNames.relative(out, file)));
        Proposal proposal = step.proposal();
        return new StoredStep(
                step.action(),
                documentName(step.location()),
                step.location().line(),
                step.sentence(),
                step.status(),
                step.durationMs(),
                step.message(),
                artifacts,
                step.log(),
                step.pictures().stream().map(this::stored).toList(),
                proposal == null ? null : stored(proposal),
                step.stale() == null ? null : stored(step.stale()));
    }

    private static StoredProposal stored(Proposal proposal) {
        return new StoredProposal(proposal.from().written(), proposal.to().written());
    }

    private StoredResults.StoredStale stored(Stale stale) {
        return new StoredResults.StoredStale(
                stale.renames().stream().map(ResultsJson::stored).toList(),
                stale.files().stream()
                        .map(each -> new StoredResults.StoredReplacement(
                                FileNames.relative(root, each.file()), FileNames.relative(out, each.content())))
                        .toList());
    }

    private StoredPicture stored(PictureChange picture) {
        return new StoredPicture(
                picture.kind(),
                FileNames.relative(root, picture.baseline()),
                FileNames.relative(out, picture.actual()),
                picture.expected() == null ? null : FileNames.relative(out, picture.expected()),
                picture.diff() == null ? null : FileNames.relative(out, picture.diff()),
                picture.summary());
    }

    private String documentName(Location location) {
        return FileNames.relative(root, location.file());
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
            String text = TextFile.read(file).text();
            StoredResults.Heading heading = parse(text, StoredResults.Heading.class);
            if (heading.version() == null || heading.tests() == null) {
                throw new InputException(1, "These are not Rehearse's results. Name the folder that a run wrote.");
            }
            if (heading.version() != VERSION) {
                throw new InputException(1, "A newer Rehearse wrote these results. Update Rehearse to open them.");
            }
            return new ResultsJson(root, out).toRun(parse(text, StoredResults.class));
        } catch (InputException e) {
            throw Project.invalid(file, e);
        } catch (InvalidPathException e) {
            throw Project.invalid(file, damaged(0, Causes.of(e) + "."));
        }
    }

    private static <T> T parse(String text, Class<T> type) {
        try {
            return JsonRecords.read(text, type);
        } catch (InputException e) {
            throw damaged(e.line(), e.reason());
        }
    }

    private static InputException damaged(int line, String cause) {
        return new InputException(line, "The results are damaged. " + cause + " Run the tests again.");
    }

    private RunResult toRun(StoredResults run) {
        return new RunResult(
                root,
                out,
                run.problems().stream().map(this::toProblem).toList(),
                run.tests().stream().map(this::toTest).toList(),
                run.durationMs(),
                run.interrupted(),
                run.shard(),
                run.testSet());
    }

    private Problem toProblem(StoredProblem problem) {
        return new Problem(
                toLocation(problem.file(), problem.line()),
                problem.message(),
                problem.severity().equals("warning") ? Problem.Severity.WARNING : Problem.Severity.ERROR);
    }

    private TestResult toTest(StoredTest test) {
        return new TestResult(
                test.id(),
                toLocation(test.file(), test.line()),
                test.status(),
                test.durationMs(),
                test.message(),
                Math.max(1, test.attempts()),
                test.steps().stream().map(step -> toStep(step, test.file())).toList());
    }

    private StepResult toStep(StoredStep step, String fileOfTest) {
        Map<String, Path> artifacts = new LinkedHashMap<>();
        step.artifacts().forEach((kind, name) -> artifacts.put(kind, toEvidence(name)));
        StoredProposal proposal = step.proposal();
        return new StepResult(
                        step.action(),
                        toLocation(Objects.requireNonNullElse(step.file(), fileOfTest), step.line()),
                        Objects.requireNonNullElse(step.sentence(), step.action()),
                        step.status(),
                        step.durationMs(),
                        step.message(),
                        step.log(),
                        artifacts,
                        step.pictures().stream().map(this::toPicture).toList(),
                        proposal == null ? null : toProposal(proposal))
                .withStale(step.stale() == null ? null : toStale(step.stale()));
    }

    private static Proposal toProposal(StoredProposal proposal) {
        return new Proposal(Target.of(proposal.from()), Target.of(proposal.to()));
    }

    private Stale toStale(StoredResults.StoredStale stale) {
        return new Stale(
                stale.renames().stream().map(ResultsJson::toProposal).toList(),
                stale.files().stream()
                        .map(each -> new Stale.Replacement(
                                root.resolve(each.file()).normalize(), toEvidence(each.content())))
                        .toList());
    }

    private PictureChange toPicture(StoredPicture picture) {
        return new PictureChange(
                picture.kind(),
                root.resolve(picture.baseline()).normalize(),
                toEvidence(picture.actual()),
                picture.expected() == null ? null : toEvidence(picture.expected()),
                picture.diff() == null ? null : toEvidence(picture.diff()),
                picture.summary());
    }

    private Path toEvidence(String name) {
        Path file = out.resolve(name).normalize();
        if (!FileNames.isInside(out, file)) {
            throw new InputException(Words.quote(name)
                    + " is outside the results' folder, so these results cannot be used. Run the tests again.");
        }
        return file;
    }

    private Location toLocation(String file, int line) {
        return Location.of(root.resolve(file).normalize(), line);
    }
}
