package dev.rehearse.export;

import dev.rehearse.export.bundle.Bundle;
import dev.rehearse.export.bundle.Destination;
import dev.rehearse.export.bundle.Needs;
import dev.rehearse.export.bundle.SecretAudit;
import dev.rehearse.export.playwright.PlaywrightExport;
import dev.rehearse.export.readers.ReaderExport;
import dev.rehearse.export.readers.ReaderPage;
import dev.rehearse.export.suite.SuiteExport;
import dev.rehearse.format.Documents;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.project.Selection;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Exports guides: as a suite for CI, as Playwright tests, or for readers. */
public final class Exporter {
    private final Project project;
    private final ExportRequest request;
    private final Documents documents;
    private final List<Problem> problems = new ArrayList<>();

    private Exporter(Project project, ExportRequest request) {
        this.project = project;
        this.request = request;
        documents = new Documents(project, Actions.CATALOGUE);
    }

    /** Throws a {@link SetupException} if the request cannot be met. Faults in documents are among the result's problems. */
    public static Exported export(Project project, ExportRequest request) throws IOException {
        if (request.form() != ExportRequest.Form.SUITE && request.workflow() != null) {
            throw new SetupException("A CI workflow goes with a suite only. Export one, or leave the workflow out.");
        }
        if (holdsSteps(request.destination())) {
            throw new SetupException(request.destination()
                    + " is a guide whose steps would be lost. Choose another name, so that the originals stay.");
        }
        return new Exporter(project, request).export();
    }

    private static boolean holdsSteps(Path file) {
        try {
            return Markup.of(file).isPresent()
                    && Files.isRegularFile(file)
                    && !Guides.of(TextFile.read(file)).statements().all().isEmpty();
        } catch (InputException tooLargeForAGuide) {
            return false;
        }
    }

    /** The documents at or below some paths, without the copies in earlier exports. */
    public static List<Path> documents(Project project, List<Path> paths) {
        return new Documents(project, Actions.CATALOGUE)
                .find(paths).stream()
                        .filter(file -> paths.contains(file) || !Destination.isInAnExport(file, project.root()))
                        .toList();
    }

    private Exported export() throws IOException {
        List<Suite> suites = documents(project, request.paths()).stream()
                .filter(file -> !file.equals(request.destination())
                        || request.paths().contains(file)
                        || !ReaderPage.isOne(file))
                .map(documents::read)
                .toList();
        suites.forEach(
                suite -> suite.problems().stream().filter(Problem::isError).forEach(problems::add));
        try (Bundle bundle = new Bundle()) {
            List<String> variables = problems.isEmpty() ? fill(bundle, suites) : List.of();
            if (problems.stream().anyMatch(Problem::isError)) {
                return new Exported(
                        request.destination(),
                        0,
                        problems.stream().filter(Problem::isError).distinct().toList(),
                        List.of());
            }
            Destination.write(
                    bundle,
                    request.destination(),
                    suites.stream().map(Suite::file).toList());
            return new Exported(
                    request.destination(),
                    bundle.entries().size(),
                    problems.stream().distinct().toList(),
                    variables);
        }
    }

    private static Plan withTests(Plan plan) {
        return new Plan(
                plan.suites().stream().filter(suite -> !suite.tests().isEmpty()).toList());
    }

    private Optional<Problem> appOnThisMachine() {
        return project.settings()
                .optionalText("origin")
                .filter(origin -> !project.settings().has("server"))
                .filter(origin -> origin.matches("(?i)https?://(localhost|127\\.[\\d.]+|\\[::1])([:/].*)?"))
                .map(
                        origin -> Problem.warning(
                                project.locate("origin"),
                                "The app's address is on this computer, and nothing starts the app in CI. In the exported"
                                        + " rehearse.yaml, set “origin” to an address that CI can reach, or add a “server” command."));
    }

    private List<String> fill(Bundle bundle, List<Suite> suites) throws IOException {
        if (request.form() != ExportRequest.Form.SUITE && request.form() != ExportRequest.Form.PLAYWRIGHT) {
            ReaderExport readers =
                    new ReaderExport(project, suites.stream().map(Suite::file).toList(), request.paths(), problems);
            switch (request.form()) {
                case MARKDOWN -> readers.markdown(bundle, request.destination());
                case PDF -> readers.pdf(bundle);
                case DOCX -> readers.word(bundle);
                default -> readers.html(bundle);
            }
            return List.of();
        }
        Plan plan = Selection.choose(
                withTests(documents.plan(suites.stream().map(Suite::file).toList())),
                List.of(),
                project,
                request.paths());
        Needs needs = new Needs(project, plan, request.extras(), problems);
        SecretAudit secrets = new SecretAudit(needs);
        if (request.form() == ExportRequest.Form.SUITE) {
            plan.suites().stream()
                    .map(Suite::file)
                    .filter(guide -> guide.startsWith(project.root()) && !documents.isWithinReach(guide))
                    .forEach(
                            guide -> problems.add(
                                    Problem.error(
                                            Location.of(guide, 0),
                                            "A run of the suite would not find this file, since its folder is hidden or another tool's configuration leaves it out. Move it, or export without it.")));
            if (request.workflow() != null) {
                appOnThisMachine().ifPresent(problems::add);
            }
            new SuiteExport(needs, secrets).fill(bundle, request.workflow());
        } else {
            new PlaywrightExport(needs, secrets, problems).fill(bundle);
        }
        if (!request.allowSecrets()) {
            problems.addAll(secrets.leaksIn(bundle));
        }
        return secrets.needed();
    }
}
