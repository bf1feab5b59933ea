package dev.rehearse.report;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Problem;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Reports a run as it goes: with colour and a live line on a terminal, and as plain {@code file:line} lines otherwise. */
public final class ConsoleReport implements Consumer<RunEvent> {
    private static final String CSI = "\u001B[";
    private static final int LOG_LINES = 12;

    /** Their log is what their own author chose to say, so it is shown after a pass too. */
    private final PrintWriter out;

    private final Path folder;
    private final boolean live;
    private final Set<Finding> saidStale = new HashSet<>();
    private boolean listsStale = true;
    private int total;
    private int finished;
    private String running = "";

    /**
     * @param folder what files are named from
     * @param live whether the output is a terminal
     */
    public ConsoleReport(PrintWriter out, Path folder, boolean live) {
        this.out = out;
        this.folder = folder;
        this.live = live;
    }

    /** For a refresh, which lists what is stale at its end. */
    public ConsoleReport withoutStale() {
        listsStale = false;
        return this;
    }

    @Override
    public void accept(RunEvent event) {
        if (event instanceof RunEvent.RunStarted started) {
            total = started.plan().tests().size();
            finished = 0;
        } else if (event instanceof RunEvent.StepStarted started) {
            // The step's own words may hold a secret that is not known as one yet.
            running = started.step().location().shownFrom(folder) + " "
                    + started.step().action();
            progress(running);
        } else if (event instanceof RunEvent.StepProgressed step) {
            progress(running + ": " + step.what() + " " + Math.round(100 * step.fraction()) + "%");
        } else if (event instanceof RunEvent.TestFinished test) {
            finished++;
            test(test.result());
        } else if (event instanceof RunEvent.NoticeGiven notice) {
            println(ConsoleText.safe(notice.message()));
        }
    }

    private void progress(String text) {
        if (live) {
            // Wrapping is off meanwhile, so that a long line can be replaced.
            out.print("\r" + CSI + "K" + CSI + "?7l"
                    + paint(
                            "2",
                            "[" + Math.min(total, finished + 1) + "/" + total + "] "
                                    + ConsoleText.safe(Words.fold(text)))
                    + CSI + "?7h");
            out.flush();
        }
    }

    private void test(TestResult test) {
        boolean onlyStale = !listsStale && test.status() == Status.FAIL && test.reachedItsEnd();
        println((onlyStale ? paint("1;33", "STALE") : badge(test.status(), test.isFlaky())) + " "
                + ConsoleText.safe(test.id()) + " "
                + paint(
                        "2",
                        "(" + ConsoleText.safe(test.location().shownFrom(folder)) + ", "
                                + Words.duration(test.durationMs()) + ")"));
        Finding.of(test).stream()
                .filter(finding -> !finding.isStale() || (listsStale && saidStale.add(finding)))
                .forEach(this::finding);
        for (StepResult step : test.steps()) {
            boolean speaks = step.status() != Status.FAIL
                    && Actions.CATALOGUE
                            .find(step.action())
                            .filter(spec -> spec.is(ActionSpec.Trait.USERS_CODE))
                            .isPresent()
                    && !step.log().isEmpty();
            if (speaks) {
                println(ConsoleText.safe("  " + step.location().shownFrom(folder) + " -- " + step.sentence()));
            }
            if ((listsStale ? step.status() == Status.FAIL : step.isBroken()) || speaks) {
                step.log().stream()
                        .skip(Math.max(0, step.log().size() - LOG_LINES))
                        .forEach(line -> println("  | " + ConsoleText.safe(line)));
                step.artifacts()
                        .forEach((kind, file) -> println(
                                paint("2", ConsoleText.safe("  " + kind + ": " + FileNames.relative(folder, file)))));
            }
            step.pictures().stream()
                    .filter(picture -> !picture.awaitsApproval())
                    .forEach(picture -> println(ConsoleText.safe(step.location().shownFrom(folder) + ": "
                            + (picture.kind() == PictureChange.Kind.NEW ? "new" : "updated") + " picture "
                            + FileNames.relative(folder, picture.baseline()))));
        }
    }

    private void finding(Finding finding) {
        println(paint("1", ConsoleText.safe(finding.location().shownFrom(folder) + ":")) + " "
                + (finding.isError() ? "" : paint("33", "warning: ")) + ConsoleText.safe(finding.message()));
    }

    /** One {@code file:line} line for each. */
    public void problems(List<Problem> problems) {
        problems.stream().map(Finding::of).forEach(this::finding);
    }

    /** The problems, the verdict and where the report is. */
    public void summary(RunResult result) {
        problems(result.problems());
        println("");
        long errors = result.problems().stream().filter(Problem::isError).count();
        long flaky = result.tests().stream().filter(TestResult::isFlaky).count();
        println(badge(result.status(), false) + " Tests: "
                + Tally.ofTests(result).inWords() + (flaky > 0 ? " (" + flaky + " flaky)" : "")
                + ". Steps: " + Tally.ofSteps(result).inWords() + "."
                + (errors > 0 ? " " + Words.count(errors, "problem") + " in documents." : "")
                + " " + Words.duration(result.durationMs()) + ".");
        if (result.interrupted()) {
            println("The run was stopped before its end.");
        } else if (result.status() == Status.SKIPPED) {
            println("No test ran, which is not a pass. The lines above say why each was skipped.");
        }
        long pending = result.pictures().stream()
                .filter(PictureChange::awaitsApproval)
                .map(PictureChange::baseline)
                .distinct()
                .count();
        if (pending > 0) {
            println(Words.count(pending, "picture")
                    + " to review. Look at the report, then accept what is right with “rehearse approve”.");
        }
        if (result.steps().stream().anyMatch(step -> step.proposal() != null)) {
            println("If the app has renamed its controls, “rehearse refresh” finds them all in one pass.");
        }
        println("Report: " + ConsoleText.safe(shown(result.out().resolve(HtmlReport.FILE_NAME))));
    }

    private String shown(Path file) {
        return file.startsWith(folder) ? FileNames.relative(folder, file) : file.toString();
    }

    private String badge(Status status, boolean flaky) {
        return switch (status) {
            case PASS -> paint("1;32", "PASS");
            case WARNING -> paint("1;33", flaky ? "FLAKY" : "WARN");
            case FAIL -> paint("1;31", "FAIL");
            case SKIPPED -> paint("1;2", "SKIP");
        };
    }

    private String paint(String colour, String text) {
        return live ? CSI + colour + "m" + text + CSI + "0m" : text;
    }

    private void println(String line) {
        out.println((live ? "\r" + CSI + "K" : "") + line);
        out.flush();
    }
}
