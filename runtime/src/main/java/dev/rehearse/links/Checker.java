package dev.rehearse.links;

import dev.rehearse.format.Documents;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Outline;
import dev.rehearse.guide.Reference;
import dev.rehearse.guide.Statement;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.guide.site.Site;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Project;
import dev.rehearse.project.Urls;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Glob;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import dev.rehearse.wording.Mismatch;
import dev.rehearse.wording.SentenceCheck;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what is wrong with documents without running them: steps, links, anchors and pictures. */
public final class Checker {
    private final Project project;
    private final Documents documents;
    private final StepOutputs outputs;
    private final List<Pattern> ignored;

    /** @param links how many links and pictures were checked
     * @param undecided how many more only a build of their site could judge */
    public record Findings(
            List<Problem> problems,
            int files,
            int steps,
            int links,
            List<Reference> web,
            List<Mismatch> mismatches,
            int undecided) {}

    /** One document, read. */
    private record Read(Suite suite, @Nullable Outline outline, List<Statement> coveredBy, List<Mismatch> mismatches) {}

    public Checker(Project project) {
        this(project, new StepOutputs(project));
    }

    public Checker(Project project, StepOutputs outputs) {
        this.project = project;
        this.outputs = outputs;
        documents = new Documents(project, Actions.CATALOGUE);
        ignored = project.settings().texts("ignoreLinks").stream()
                .map(Glob::ofUrl)
                .toList();
    }

    /** The problems of one file, whose text may not be saved yet, apart from those that its suite has already. */
    public Findings check(TextFile file, Suite suite) {
        Read read = read(file, suite);
        return findings(List.of(new Read(
                new Suite(suite.file(), suite.tests(), List.of()),
                read.outline(),
                read.coveredBy(),
                read.mismatches())));
    }

    /** Every problem of the documents at or below some paths, in the order of files and lines. */
    public Findings check(List<Path> paths) {
        return findings(documents.find(paths).parallelStream().map(this::read).toList());
    }

    private Read read(Path path) {
        try {
            TextFile file = TextFile.read(path);
            return read(file, documents.read(file));
        } catch (InputException unreadable) {
            return new Read(documents.read(path), null, List.of(), List.of());
        }
    }

    private Read read(TextFile file, Suite suite) {
        try {
            boolean ties = Markup.of(file.path()).isPresent() && file.text().contains("covered-by");
            List<Statement> statements =
                    ties ? Guides.of(file).statements().ofKind(Statement.Kind.COVERED_BY) : List.of();
            return new Read(
                    suite,
                    Guides.outlineOf(file),
                    statements,
                    suite.tests().isEmpty()
                            ? List.of()
                            : new SentenceCheck(project.nearest(file.path()), file, suite).mismatches());
        } catch (InputException e) {
            Problem fault = Problem.of(Location.of(file.path(), 1), e);
            return new Read(
                    suite.problems().isEmpty() ? new Suite(file.path(), List.of(), List.of(fault)) : suite,
                    null,
                    List.of(),
                    List.of());
        }
    }

    private Findings findings(List<Read> all) {
        Predicate<Path> made = outputs.madeBy(all.stream().map(Read::suite).toList());
        Sites sites = new Sites(project);
        LocalLinks local = new LocalLinks(sites, made);
        TestLinks tests = new TestLinks(documents);
        PortableNames names = new PortableNames();
        for (Read read : all) {
            tests.know(read.suite());
            if (read.outline() != null) {
                local.know(read.suite().file(), read.outline());
            }
        }
        List<Problem> problems = new ArrayList<>();
        List<Reference> web = new ArrayList<>();
        int links = 0;
        int undecided = 0;
        int steps = 0;
        for (Read read : all) {
            List<Problem> own = new ArrayList<>(read.suite().problems());
            Site site = sites.of(read.suite().file());
            for (Reference reference : toCheck(read)) {
                boolean ofSite =
                        read.outline() != null && read.outline().ofSite().contains(reference);
                if (reference.isTemplate() || (ofSite && !site.isBuilt() && !reference.isWeb())) {
                    undecided++;
                } else if (reference.isLocal()
                        || (reference.role() != Reference.Role.LINK && ofSite && !reference.isWeb())) {
                    links++;
                    local.check(reference).ifPresent(own::add);
                } else if (reference.isWeb()) {
                    web.add(reference);
                } else if (reference.isImage() && !reference.destination().startsWith("data:")) {
                    undecided++;
                }
            }
            for (TestCase test : read.suite().tests()) {
                steps += test.steps().size();
                checkSteps(test, tests, names, made, own);
            }
            read.coveredBy()
                    .forEach(statement -> tests.checkCoveredBy(statement).ifPresent(own::add));
            read.mismatches().forEach(mismatch -> own.add(mismatch.asProblem()));
            own.sort(Comparator.comparingInt(problem -> problem.location().line()));
            problems.addAll(own);
        }
        return new Findings(
                problems,
                all.size(),
                steps,
                links - local.undecidedCount(),
                web,
                all.stream().flatMap(read -> read.mismatches().stream()).toList(),
                undecided + local.undecidedCount());
    }

    /** A page that a step opens is the app's, and the run checks it. */
    private List<Reference> toCheck(Read read) {
        List<Reference> references = read.outline() == null
                ? List.of()
                : Stream.concat(read.outline().references().stream(), read.outline().ofSite().stream())
                        .toList();
        if (ignored.isEmpty() && read.suite().tests().isEmpty()) {
            return references;
        }
        String origin = project.settings().optionalText("origin").orElse(null);
        Set<String> opened = read.suite()
                .steps()
                .filter(step -> !step.isDisabled())
                .flatMap(step -> step.files(NamedFile.Use.OPENS).stream())
                .map(url -> Urls.relative(url, origin))
                .collect(Collectors.toSet());
        return references.stream()
                .filter(reference -> !opened.contains(Urls.relative(reference.destination(), origin)))
                .filter(reference -> ignored.stream()
                        .noneMatch(glob -> glob.matcher(reference.destination()).matches()))
                .toList();
    }

    private static void checkSteps(
            TestCase test, TestLinks tests, PortableNames names, Predicate<Path> made, List<Problem> problems) {

        boolean afterCommand = false;
        for (Step step : test.steps()) {
            if (step.isDisabled()) {
                continue;
            }
            List<Problem> unportable = names.problemsIn(step);
            if (!unportable.isEmpty()) {
                problems.addAll(unportable);
                continue;
            }
            for (String other : step.files(NamedFile.Use.RUNS)) {
                try {
                    if (Variables.namesIn(other).isEmpty()) {
                        tests.follow(other, step.location());
                    }
                } catch (InputException e) {
                    problems.add(Problem.error(step.location(), e.reason()));
                }
            }
            for (Path input : StepFiles.used(step, NamedFile.Use::isInput)) {
                if (!Files.exists(input) && !made.test(input)) {
                    // A command may make it, and logins and .env files are kept out of git.
                    boolean mayComeLater = afterCommand
                            || StepFiles.used(step, NamedFile.Use::isPrivateInput)
                                    .contains(input)
                            || step.fields().flag("optional");
                    problems.add(new Problem(
                            step.location(),
                            "There is no file "
                                    + Words.quote(FileNames.relative(
                                            FileNames.folderOf(step.location().file()), input))
                                    + ". Paths are relative to the file that the step is in.",
                            mayComeLater ? Problem.Severity.WARNING : Problem.Severity.ERROR));
                }
            }
            afterCommand |= step.spec().is(ActionSpec.Trait.UNSAFE) || step.is(ActionSpec.Trait.MAKES_FILES);
        }
    }
}
