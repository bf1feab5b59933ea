package dev.rehearse.cli;

import dev.rehearse.format.Documents;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.links.Checker;
import dev.rehearse.links.OnlineLinks;
import dev.rehearse.links.Unread;
import dev.rehearse.plan.Problem;
import dev.rehearse.project.OutFolder;
import dev.rehearse.project.Project;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.report.GitHubAnnotations;
import dev.rehearse.report.Reports;
import dev.rehearse.result.Correction;
import dev.rehearse.result.RunResult;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import dev.rehearse.wording.Mismatch;
import dev.rehearse.wording.SentenceCheck;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(name = "check", description = "Checks steps, links, anchors and images, without a browser.")
final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PATH", description = "Files or folders. By default the working folder.")
    private List<Path> paths = List.of();

    @Option(names = "--online", description = "Also asks the sites that are linked to.")
    private boolean online;

    @Option(
            names = "--timeout",
            paramLabel = "MS",
            description = "How long a site may take to answer. By default 15000.")
    private int timeout = 15_000;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also writes results.json, junit.xml and report.html there.")
    private @Nullable Path out;

    @Option(
            names = "--fix",
            paramLabel = "SIDE",
            description = "Where a sentence and its step differ, changes the sentence or the step.")
    private Correction.@Nullable Side fix;

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (timeout < 1) {
            throw new SetupException("--timeout is a number of milliseconds, from 1.");
        }
        long started = System.nanoTime();
        Project project = terminal.project(paths);
        Checker.Findings found = new Checker(project).check(terminal.resolve(paths));
        if (fix != null && !found.mismatches().isEmpty()) {
            correct(project, found.mismatches(), fix);
            found = new Checker(project).check(terminal.resolve(paths));
        }
        if (found.files() == 0) {
            throw new SetupException(
                    "There are no documents to check. Name a guide or its folder, and see “include” and “exclude” in rehearse.yaml.");
        }
        List<Problem> problems = new ArrayList<>(found.problems());
        if (online) {
            problems.addAll(new OnlineLinks(Duration.ofMillis(timeout)).check(found.web()));
            problems.sort(
                    Comparator.comparing((Problem problem) -> problem.location().file())
                            .thenComparingInt(problem -> problem.location().line()));
        }
        problems = withoutSecrets(problems, project);
        // Without --out nothing is written, so the last run's pictures are still there to approve.
        Path folder = out == null ? project.lastRun() : terminal.resolve(out);
        RunResult result = new RunResult(
                project.root(), folder, problems, List.of(), (System.nanoTime() - started) / 1_000_000, false);
        if (out != null) {
            OutFolder held = OutFolder.open(project, folder, true);
            try (held) {
                Reports.write(result);
            }
        }
        terminal.report().problems(problems);
        GitHubAnnotations.print(result, terminal.environment(), terminal.out());
        List<String> unread = Unread.in(project, terminal.resolve(paths));
        terminal.say(summary(found, problems, unread.isEmpty()));
        Sites sites = new Sites(project);
        if (!project.settings().has("site")
                && problems.stream()
                                .filter(problem -> problem.message()
                                                .matches("There is no (?:file|picture) “(?:/.*|[^.]*)”.*")
                                        && !sites.of(problem.location().file()).isBuilt())
                                .count()
                        > 1) {
            terminal.say(
                    "The links were read as GitHub does. If a generator builds these pages, name it under “site” in rehearse.yaml.");
        }
        if (found.undecided() > 0) {
            terminal.say("Not checked: " + Words.count(found.undecided(), "link")
                    + " that only a build of the site can follow.");
        }
        if (!unread.isEmpty()) {
            terminal.say(
                    "Not checked: " + String.join(", ", unread) + ". Rehearse reads Markdown, MDX, AsciiDoc and HTML.");
        }
        if (fix == null && !found.mismatches().isEmpty()) {
            terminal.say(
                    "Where a sentence and its step differ, “--fix sentence” or “--fix step” changes the one to match the other.");
        }
        return !unread.isEmpty() && found.links() + found.steps() + found.web().size() == 0 && result.exitCode() == 0
                ? Cli.CANNOT_RUN
                : result.exitCode();
    }

    private void correct(Project project, List<Mismatch> mismatches, Correction.Side side) throws IOException {
        Documents documents = new Documents(project, Actions.CATALOGUE);
        for (Path path : mismatches.stream()
                .map(mismatch -> mismatch.location().file())
                .distinct()
                .toList()) {
            TextFile file = TextFile.read(path);
            String text = SentenceCheck.corrected(project.nearest(path), file, documents::read, side);
            if (!text.equals(file.text())) {
                file.save(text);
                terminal.say("Changed " + project.show(path) + ".");
            }
        }
    }

    private static List<Problem> withoutSecrets(List<Problem> problems, Project project) {
        if (problems.isEmpty() || !project.settings().has("secrets")) {
            return problems;
        }
        Secrets secrets = new Secrets();
        Variables.of(project, secrets);
        return problems.stream()
                .map(problem -> new Problem(problem.location(), secrets.hide(problem.message()), problem.severity()))
                .toList();
    }

    private String summary(Checker.Findings found, List<Problem> problems, boolean readAll) {
        long errors = problems.stream().filter(Problem::isError).count();
        int web = found.web().size();
        return "Checked " + Words.count(found.files(), "file") + " with " + Words.count(found.steps(), "step") + " and "
                + Words.count((long) found.links() + (online ? web : 0), "link") + ": "
                + (errors == 0 ? readAll ? "no errors" : "nothing is wrong in those" : Words.count(errors, "error"))
                + (problems.size() > errors ? ", " + Words.count(problems.size() - errors, "warning") : "") + "."
                + (online || web == 0 ? "" : " Add --online for " + Words.count(web, "link") + " to the web.");
    }
}
