package dev.rehearse.export.readers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.export.bundle.Bundle;
import dev.rehearse.export.bundle.NeededFiles;
import dev.rehearse.export.bundle.SecretAudit;
import dev.rehearse.export.word.WordDocument;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Reference;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.guide.site.Site;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.plan.Problem;
import dev.rehearse.project.Project;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Glob;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Document;

/** Guides as their readers get them, without steps: as Markdown, one HTML file or a PDF. */
public final class ReaderExport {
    private final Project project;
    private final List<TextFile> guides;
    private final List<Problem> problems;

    /** @param named the paths that the writer gave */
    public ReaderExport(Project project, List<Path> documents, List<Path> named, List<Problem> problems) {
        this.project = project;
        this.problems = problems;
        List<Pattern> order = project.settings().group("export").texts("order").stream()
                .map(Glob::ofPath)
                .toList();
        // An HTML file among guides is more often the app's than a guide, so it counts only if it is named or has
        // steps.
        guides = documents.stream()
                .sorted(Comparator.comparingLong(file -> order.stream()
                        .takeWhile(glob -> !glob.matcher(project.show(file)).matches())
                        .count()))
                .filter(file -> Markup.of(file).isPresent())
                .map(TextFile::read)
                .filter(file -> Markup.ofOrMarkdown(file.path()) != Markup.HTML
                        || named.contains(file.path())
                        || !Guides.of(file).statements().all().isEmpty())
                .toList();
        if (guides.isEmpty()) {
            throw new SetupException("There are no guides to export. Name a Markdown file or its folder.");
        }
    }

    public void html(Bundle bundle) {
        page(ReaderPage.Use.BROWSER)
                .ifPresent(page -> bundle.setOnly(page.outerHtml().getBytes(UTF_8)));
    }

    public void pdf(Bundle bundle) {
        page(ReaderPage.Use.PAPER).ifPresent(page -> bundle.setOnly(PdfPrinter.print(project, page)));
    }

    public void word(Bundle bundle) throws IOException {
        Optional<Document> page = page(ReaderPage.Use.PAPER);
        Path template = project.settings()
                .group("export")
                .optionalText("template")
                .map(project.root()::resolve)
                .orElse(null);
        try {
            if (page.isPresent()) {
                bundle.setOnly(WordDocument.of(
                        page.get(),
                        template,
                        warning -> problems.add(Problem.warning(
                                Location.of(guides.size() == 1 ? guides.get(0).path() : project.root(), 0), warning))));
            }
        } catch (NoClassDefFoundError e) {
            throw new SetupException(
                    "This copy of Rehearse came with a test suite, and cannot write Word documents. Use the studio or the full runner.",
                    e);
        }
    }

    /** Empty after an error. */
    private Optional<Document> page(ReaderPage.Use use) {
        return Optional.of(new ReaderPage(project, guides, use, problems).page())
                .filter(page -> problems.stream().noneMatch(Problem::isError));
    }

    public void markdown(Bundle bundle, Path destination) throws IOException {
        boolean oneFile = Markup.of(destination).isPresent();
        if (oneFile && guides.size() > 1) {
            throw new SetupException("Several guides do not go into one Markdown file. Name a folder or a zip.");
        }
        Sites sites = new Sites(project);
        Set<Path> exported = guides.stream().map(TextFile::path).collect(Collectors.toSet());
        for (TextFile guide : guides) {
            byte[] plain = guide.encode(Guides.of(guide).withoutStatements());
            if (oneFile) {
                bundle.setOnly(plain);
            } else if (guide.path().startsWith(project.root())) {
                bundle.add(project.show(guide.path()), plain, guide.path());
            } else {
                problems.add(Problem.error(
                        Location.of(guide.path(), 0),
                        "This guide is outside the project " + project.root() + ". Export it by itself."));
            }
            for (Reference reference : Guides.of(guide).outline().references()) {
                Path file = sites.of(guide.path())
                        .file(reference)
                        .filter(linked -> !exported.contains(linked))
                        .orElse(null);
                if (file != null && oneFile && !FileNames.folderOf(guide.path()).equals(destination.getParent())) {
                    problems.add(Problem.warning(
                            reference.location(),
                            Words.quote(reference.path())
                                    + " does not go along with one file. Export to a folder to have it copied."));
                } else if (file != null
                        && !oneFile
                        && (reference.isImage() || Markup.of(file).isEmpty())) {
                    attachment(project, sites, reference, problems)
                            .ifPresent(found -> bundle.copy(placeInExport(reference, found), found));
                } else if (file != null && !oneFile) {
                    problems.add(Problem.warning(
                            reference.location(),
                            Words.quote(reference.path())
                                    + " is not among the exported guides, so this link will lead nowhere."));
                }
            }
        }
    }

    /** Where the link will look for it, since the export has no generator to find a site's static files. */
    private String placeInExport(Reference reference, Path file) {
        return project.show(reference
                .file(project.root())
                .filter(plain -> plain.startsWith(project.root())
                        && (reference.path().startsWith("/") || !file.startsWith(project.root())))
                .orElse(
                        file.startsWith(project.root())
                                ? file
                                : project.root().resolve(String.valueOf(file.getFileName()))));
    }

    /** The file that a reference names, if it may go along. A missing picture is an error. */
    static Optional<Path> attachment(Project project, Sites sites, Reference reference, List<Problem> problems) {
        Site site = sites.of(reference.location().file());
        Path file = site.file(reference).orElse(null);
        String name = Words.quote(reference.path());
        if (file == null || !Files.isRegularFile(file)) {
            if (reference.isImage()) {
                problems.add(Problem.error(
                        reference.location(),
                        "There is no picture " + name
                                + ". Correct the path or, if a step takes it, run the guide first."));
            }
        } else if (!site.contains(file)
                || FileNames.lowerName(file).matches("\\.env.*|.*\\.env")
                || SecretAudit.envFiles(project).contains(file)
                || NeededFiles.isLogin(file)) {
            problems.add(Problem.warning(
                    reference.location(), name + " is private or outside the project, and is left out."));
        } else {
            return Optional.of(file);
        }
        return Optional.empty();
    }
}
