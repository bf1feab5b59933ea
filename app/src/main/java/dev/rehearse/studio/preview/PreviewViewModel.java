package dev.rehearse.studio.preview;

import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Desktop;
import dev.rehearse.studio.ui.Notice;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Causes;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;

/** Keeps the preview's content in step with the active document, and follows its links. */
public final class PreviewViewModel {
    /** From this length on, reading the steps takes too long for the preview to wait for it. */
    private static final int LONG_TEXT_CHARS = 40_000;

    private static final int TYPING_PAUSE_MILLIS = 240;

    public final BooleanProperty allowRemote;

    final ObjectProperty<PageBuilder.@Nullable Page> page = new SimpleObjectProperty<>();
    final ObjectProperty<@Nullable Notice> notice = new SimpleObjectProperty<>();
    final ObservableValue<Boolean> isEmpty =
            page.map(shown -> shown.blocks().isEmpty()).orElse(true);
    /** The status of each chip that has one, by line. */
    final ObjectProperty<Map<Integer, Map<String, String>>> statuses = new SimpleObjectProperty<>(Map.of());

    private final Path root;
    private final OpenDocuments documents;
    private final Desktop desktop;
    private final Prompts prompts;
    private final BiConsumer<Path, String> openFile;
    private final Background.TaskQueue tasks;
    private final Background.Latest rendering;
    private final Background.Latest marking;
    private final Background.Latest guessing;
    private final PageBuilder builder;
    private Subscription watching = Subscription.EMPTY;
    private boolean markingDue;

    /** @param openFile opens a file of the project, at an anchor if that is not empty */
    public PreviewViewModel(
            Path root,
            OpenDocuments documents,
            BooleanProperty allowRemote,
            Background.TaskQueue tasks,
            Desktop desktop,
            Prompts prompts,
            BiConsumer<Path, String> openFile) {
        this.root = root;
        this.documents = documents;
        this.allowRemote = allowRemote;
        this.desktop = desktop;
        this.prompts = prompts;
        this.openFile = openFile;
        this.tasks = tasks;
        rendering = tasks.latest();
        marking = tasks.latest();
        guessing = tasks.latest();
        builder = new PageBuilder(root);
        documents.activeProperty().subscribe(this::watch);
        allowRemote.subscribe((before, now) -> render());
    }

    private void watch(@Nullable Document document) {
        watching.unsubscribe();
        if (document != null) {
            watching = document.analysis()
                    .subscribe((before, now) -> render())
                    .and(document.onEdit(edit -> guessing.after(TYPING_PAUSE_MILLIS, this::renderGuess)))
                    .and(document.marks().revision().subscribe((before, now) -> markSoon()));
        }
        render();
    }

    private void render() {
        Document document = documents.active().orElse(null);
        if (document == null) {
            rendering.cancel();
            page.set(null);
            notice.set(null);
        } else if (document.isAnalysed()) {
            Analysis analysis = document.analysis().get();
            render(remote -> builder.build(analysis, remote));
        }
    }

    private void renderGuess() {
        documents
                .active()
                .filter(document -> !document.isAnalysed()
                        && document.isMarkdown()
                        && document.text().length() > LONG_TEXT_CHARS)
                .ifPresent(document -> {
                    Analysis last = document.analysis().get();
                    String text = document.text();
                    Path file = document.path();
                    render(remote -> builder.sketch(last, TextFile.of(file, text), remote));
                });
    }

    private void render(Function<Boolean, PageBuilder.Page> build) {
        boolean remote = allowRemote.get();

        rendering.get(
                0,
                () -> build.apply(remote),
                this::show,
                error -> notice.set(Notice.of(
                        Notice.Tone.WARNING,
                        "The preview is out of date: "
                                + (error instanceof StackOverflowError
                                        ? "the text is nested too deeply."
                                        : Causes.of(error)))));
    }

    private void show(PageBuilder.Page built) {
        page.set(built);
        notice.set(
                built.remote() && !allowRemote.get()
                        ? Notice.of(
                                Notice.Tone.INFO,
                                "Pictures from the web are not loaded.",
                                new Choice("Allow", () -> allowRemote.set(true)))
                        : null);
        mark();
    }

    private void markSoon() {
        if (!markingDue) {
            markingDue = true;
            marking.after(20, this::mark);
        }
    }

    private void mark() {
        markingDue = false;
        PageBuilder.Page shown = page.get();
        // While the text is ahead of the page, the chips keep their status; the next page marks them again.
        documents
                .active()
                .filter(document ->
                        shown != null && document.text().equals(shown.source().text()))
                .ifPresent(document -> {
                    LineIndex lines =
                            Objects.requireNonNull(shown).source().file().lines();
                    statuses.set(document.marks()
                            .shown()
                            .filter(mark -> mark.kind().isOfRun())
                            .sorted(Comparator.comparing(Mark::kind))
                            .collect(Collectors.toMap(
                                    mark -> lines.lineOf(mark.start()),
                                    mark -> Map.of(
                                            "kind",
                                            mark.kind().id(),
                                            "note",
                                            mark.note().isEmpty() ? mark.kind().label() : mark.note()),
                                    (lesser, greater) -> greater)));
                });
    }

    /** Looks for pictures whose files have changed. */
    public void poll() {
        tasks.get(builder::picturesChanged, changed -> {
            if (changed) {
                render();
            }
        });
    }

    void goToSource(int line) {
        documents.active().ifPresent(document -> {
            Location place = TextFile.of(document.path(), document.text()).locateLine(line);
            int offset = place.end()
                    - document.text()
                            .substring(place.start(), place.end())
                            .stripLeading()
                            .length();
            document.select(offset, offset, true);
        });
    }

    void follow(String link) {
        documents.active().ifPresent(document -> {
            Address address = Address.of(link, document.path(), root);
            if (address instanceof Address.Web web) {
                desktop.open(web.uri());
            } else if (address instanceof Address.Local local) {
                openFile.accept(local.file(), local.anchor());
            } else {
                prompts.tell("Rehearse follows only links to web pages, email addresses and files beside the guide.");
            }
        });
    }
}
