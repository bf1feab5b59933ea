package dev.rehearse.studio.shell;

import dev.rehearse.project.Project;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.FileKind;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.inspector.InspectorViewModel;
import dev.rehearse.studio.preview.MediaSheet;
import dev.rehearse.studio.preview.PreviewViewModel;
import dev.rehearse.studio.problems.Checks;
import dev.rehearse.studio.problems.CoverageViewModel;
import dev.rehearse.studio.problems.ProblemsViewModel;
import dev.rehearse.studio.project.FileActions;
import dev.rehearse.studio.project.FileTree;
import dev.rehearse.studio.project.ProjectSearch;
import dev.rehearse.studio.record.Capture;
import dev.rehearse.studio.record.GuideWalk;
import dev.rehearse.studio.record.Picking;
import dev.rehearse.studio.record.RecordStart;
import dev.rehearse.studio.record.RecordViewModel;
import dev.rehearse.studio.record.Repairs;
import dev.rehearse.studio.record.SigningIn;
import dev.rehearse.studio.review.ReviewViewModel;
import dev.rehearse.studio.run.LastResults;
import dev.rehearse.studio.run.Launches;
import dev.rehearse.studio.run.LiveBrowser;
import dev.rehearse.studio.run.RunViewModel;
import dev.rehearse.studio.run.Trust;
import dev.rehearse.studio.settings.ProjectSettings;
import dev.rehearse.studio.state.Preferences;
import dev.rehearse.studio.state.ProjectState;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.TreeItem;
import javafx.util.Subscription;

/** One open project: the view models of its features, joined up. It holds no controls. */
final class Workspace {
    private static final int POLL_MILLIS = 1000;

    /**
     * What is read from disk before a project is shown.
     *
     * @param file the one to show, if a file was asked for
     * @param reopened the files that were open last time, or else one to begin with
     */
    record Found(ProjectSettings.Found settings, ProjectState state, Optional<Path> file, List<Path> reopened) {
        static Found at(Path path, Preferences preferences) throws IOException {
            if (!Files.exists(path)) {
                throw new InputException("There is no file or folder " + path + ". It may have been moved or deleted.");
            }
            ProjectSettings.Found settings = ProjectSettings.Found.at(path);
            Path root = settings.project().root();
            ProjectState state = preferences.stateOf(root);
            Optional<Path> file = Optional.of(path).filter(Files::isRegularFile);
            List<Path> reopened = state.openFiles().carets().keySet().stream()
                    .filter(Files::isRegularFile)
                    .toList();
            return new Found(
                    settings, state, file, reopened.isEmpty() && file.isEmpty() ? firstGuideIn(root) : reopened);
        }

        private static List<Path> firstGuideIn(Path root) throws IOException {
            try (Stream<Path> files = Files.list(root)) {
                return files.filter(file -> FileKind.of(file) == FileKind.MARKDOWN)
                        .sorted(Comparator.comparing((Path file) ->
                                        !FileNames.lowerName(file).equals("readme.md"))
                                .thenComparing(Path::toString))
                        .limit(1)
                        .toList();
            }
        }
    }

    final Path root;
    final ProjectState state;
    final ObjectProperty<Project> project;
    final OpenDocuments documents;
    final FileOpener opener;
    final ProjectSettings settings;
    final FileTree tree;
    final FileActions files;
    final ProjectSearch search;
    final PreviewViewModel preview;
    final InspectorViewModel inspector;
    final Trust trust;
    final LiveBrowser browser;
    final LastResults lastResults;
    final RunViewModel run;
    final Launches launches;
    final ProblemsViewModel problems;
    final CoverageViewModel coverage;
    final Picking pointer;
    final GuideWalk walk;
    final RecordViewModel recording;
    final Repairs repairs;
    final Reviewing review;
    final Refreshing refreshing;
    final SigningIn signingIn;
    final Capture capture;
    final SampleSwitch sample;

    private final Background.Latest polling;
    private final Checks checks;
    private final RecordStart recordStart;
    private Subscription remembering = Subscription.EMPTY;

    Workspace(Found found, Services services) {

        Background background = services.background();
        Background.TaskQueue disk = services.disk();
        Background.TaskQueue searching = background.queue("search");
        Prompts prompts = services.sheets();
        root = found.settings().project().root();
        state = found.state();
        project = new SimpleObjectProperty<>(found.settings().project());
        checks = new Checks(project.get());
        documents = new OpenDocuments(
                checks::read, services.preferences().recoveryFolder(), disk, background.queue("parser"), prompts);
        opener = new FileOpener(documents, services);
        settings = new ProjectSettings(found.settings(), project, documents, disk, prompts);
        tree = new FileTree(root, background.queue("tree"));
        files = new FileActions(project::get, documents, tree, disk, prompts);
        search = new ProjectSearch(root, documents, searching);
        preview = new PreviewViewModel(
                root, documents, state.remote, background.queue("preview"), services.desktop(), prompts, opener::open);
        inspector = new InspectorViewModel(documents, background.queue("inspector"), prompts);
        trust = new Trust(state.trusted, background, prompts);
        browser = new LiveBrowser(project, trust, background, prompts);
        lastResults = new LastResults(state);
        run = new RunViewModel(documents, browser, lastResults, background, prompts);
        launches = new Launches(run, documents, settings::saveAll, checks::plan, searching, prompts);
        problems =
                new ProblemsViewModel(documents, checks, background.queue("check"), background.queue("check-project"));
        // Not behind the check of links, which reads the whole project to learn who makes a missing picture.
        coverage = new CoverageViewModel(
                documents, checks, services.preferences().coverage, background.queue("coverage"), prompts);
        recording = new RecordViewModel(project.get(), state, documents, browser, background, prompts);
        recordStart = new RecordStart(recording, launches, browser, project::get, settings, prompts);
        signingIn = new SigningIn(browser, settings, project::get, prompts);
        run.lent.bind(recording.state.isNotEqualTo(RecordViewModel.State.OFF).or(signingIn.active));
        pointer = new Picking(
                browser, documents, launches, run.lent.or(run.state.isEqualTo(RunViewModel.State.RUNNING)), prompts);
        walk = new GuideWalk(checks, launches, recording, pointer, searching, prompts);
        repairs = new Repairs(root, documents, checks, searching, prompts);
        capture = new Capture(project::get, launches, prompts, opener::open);
        review = new Reviewing(
                new ReviewViewModel(project::get, background.queue("review"), prompts),
                run,
                documents,
                settings::saveAll,
                video -> MediaSheet.show(video, services.sheets(), services.desktop()),
                prompts);

        refreshing = new Refreshing(launches, run, review, recording, documents, prompts);
        opener.setBeforeOpening(() -> review.shown.set(false));
        sample = new SampleSwitch(root, disk, prompts);
        polling = disk.latest();
        project.subscribe((before, now) -> {
            checks.setProject(now);
            documents.reanalyse();
            problems.checkProject();
        });
        documents.onSaved(file -> settings.poll());
        run.result.subscribe((before, now) -> {
            // A run may have made the picture or the video that was missing.
            if (now != null && !problems.problems.isEmpty()) {
                problems.checkProject();
            }
        });
        tree.root().addEventHandler(TreeItem.childrenModificationEvent(), event -> problems.checkProject());
    }

    /** Opens the files that the writer left open, and those with text that was never saved. */
    void restore(Found found) {
        ProjectState.OpenFiles before = state.openFiles();
        Optional<Path> front = found.file()
                .or(() -> before.active().filter(found.reopened()::contains))
                .or(() -> found.reopened().stream().findFirst());
        for (Path file : found.reopened()) {
            documents.load(file, document -> {
                int offset = before.carets().getOrDefault(file, 0);
                document.select(offset, offset, false);
            });
        }
        front.ifPresent(opener::open);
        documents.recoverIn(root);
        sample.poll();
        remembering = documents
                .all()
                .subscribe(this::remember)
                .and(documents.activeProperty().subscribe((earlier, now) -> remember()));
        polling.after(POLL_MILLIS, this::poll);
    }

    private void remember() {
        Map<Path, Integer> carets = new LinkedHashMap<>();
        documents.all().forEach(document -> carets.put(document.path(), document.caret()));
        state.setOpenFiles(new ProjectState.OpenFiles(carets, documents.active().map(Document::path)));
    }

    private void poll() {
        documents.poll();
        tree.poll();
        settings.poll();
        preview.poll();
        sample.poll();
        polling.after(POLL_MILLIS, this::poll);
    }

    /** Records at the caret of the active guide, or else into a new one. */
    void record(boolean replay) {
        documents
                .active()
                .filter(document -> document.isMarkdown() || document.kind() == FileKind.MARKUP)
                .ifPresentOrElse(document -> recordStart.at(document, replay), this::recordNewGuide);
    }

    void recordNewGuide() {
        files.newGuide(root, document -> recordStart.at(document, false));
    }

    /** The writer is back from another window, in which the page may have changed. */
    void returnedTo() {
        browser.pageChanged();
    }

    /**
     * Asks about unsaved text. Unless the writer then stays, {@code leaving} runs, and {@code gone} once the browser
     * has ended.
     */
    void close(Runnable leaving, Runnable gone) {
        remember();
        documents.confirmClose(documents.all(), () -> {
            remembering.unsubscribe();
            polling.cancel();
            run.stop();
            problems.close();
            coverage.close();
            review.model.close();
            leaving.run();
            documents.discardAll();
            browser.close(() -> state.flush(gone));
        });
    }
}
