package dev.rehearse.studio.shell;

import dev.rehearse.data.Value;
import dev.rehearse.format.StepWriter;
import dev.rehearse.image.Box;
import dev.rehearse.links.StepFiles;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Step;
import dev.rehearse.refresh.Obstacle;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.TestResult;
import dev.rehearse.review.Candidate;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.review.ReviewViewModel;
import dev.rehearse.studio.run.RunViewModel;
import dev.rehearse.studio.run.TimelineRow;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;

/** Joins the review to runs and to the guides' text. */
final class Reviewing implements ReviewViewModel.Links {
    final ReviewViewModel model;

    /** Whether the review has the window, in place of the guide. */
    final BooleanProperty shown = new SimpleBooleanProperty();

    private final RunViewModel run;
    private final OpenDocuments documents;
    private final Prompts prompts;
    private final Consumer<Runnable> saveAll;
    private final Consumer<Path> opener;
    private Consumer<Obstacle> onOpen = obstacle -> {};

    Reviewing(
            ReviewViewModel model,
            RunViewModel run,
            OpenDocuments documents,
            Consumer<Runnable> saveAll,
            Consumer<Path> opener,
            Prompts prompts) {
        this.saveAll = saveAll;
        this.opener = opener;
        this.model = model;
        this.run = run;
        this.documents = documents;
        this.prompts = prompts;
        model.setLinks(this);
        run.result.subscribe(result -> Optional.ofNullable(result)
                .ifPresent(ended -> model.show(ended, run.ranWholeTests(), run.wasRefresh())));
        run.free.subscribe((before, free) -> shown.set(shown.get() && free));
    }

    void setOnOpen(Consumer<Obstacle> opening) {
        onOpen = opening;
    }

    @Override
    public void open(Obstacle obstacle) {
        onOpen.accept(obstacle);
    }

    @Override
    public void play(Path video) {
        opener.accept(video);
    }

    @Override
    public void whenSaved(Runnable then) {
        saveAll.accept(then);
    }

    @Override
    public void decided(Map<TestResult, Boolean> mended) {
        documents.poll(() -> run.showMended(mended));
    }

    void show(PictureChange picture) {
        model.select(picture.baseline());
        shown.set(true);
    }

    /** Results from CI know only the step's line; those of the studio's own run follow its text through edits. */
    @Override
    public void ignore(Candidate picture, Box area) {
        Location place = picture.step();
        Optional<TimelineRow> ran = run.timeline.rows.stream()
                .filter(row -> row.place().equals(place) && row.mark() != null)
                .findFirst();
        documents.load(
                place.file(),
                document -> document.rewrite(
                        analysis -> {
                            Optional<Step> step = ran.isPresent()
                                    ? ran.get().stepIn(analysis)
                                    : analysis.steps().stream()
                                            .filter(each -> each.location().line() == place.line())
                                            .findFirst();
                            return () -> ignoring(analysis, step.filter(found -> takes(found, picture)), area);
                        },
                        () -> documents.save(document, () -> {}),
                        error -> prompts.fail("The area was not written into the step", error)));
    }

    /** Another screenshot may stand on that line by now, and must not be made to overlook anything. */
    private static boolean takes(Step step, Candidate picture) {
        return step.is(ActionSpec.Trait.TAKES_PICTURE)
                && StepFiles.output(step)
                        .map(picture.change().baseline()::equals)
                        .orElse(true);
    }

    private static Change ignoring(Analysis analysis, Optional<Step> found, Box area) {
        Step step = found.orElseThrow(
                () -> new InputException("The screenshot step is no longer where it was. Run the guide again."));
        List<Value> areas = new ArrayList<>(step.fields().values().list("ignore"));
        areas.add(Value.Table.EMPTY
                .with("x", area.x())
                .with("y", area.y())
                .with("width", area.width())
                .with("height", area.height()));
        return Change.inPlace(List.of(StepWriter.replace(
                analysis.file(), step, step.withFields(step.fields().values().with("ignore", areas)))));
    }
}
