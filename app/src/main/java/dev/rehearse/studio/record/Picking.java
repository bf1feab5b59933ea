package dev.rehearse.studio.record;

import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.plan.Target;
import dev.rehearse.recorder.TargetPicker;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.form.TargetPicking;
import dev.rehearse.studio.run.Launches;
import dev.rehearse.studio.run.LiveBrowser;
import dev.rehearse.studio.run.RunScope;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Notice;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Causes;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** Answers forms' questions about targets from the visible browser. */
public final class Picking implements TargetPicking {
    /** Says what to do while the browser waits for a click; otherwise null. */
    public final ObjectProperty<@Nullable Notice> notice = new SimpleObjectProperty<>();

    private final LiveBrowser browser;
    private final OpenDocuments documents;
    private final Launches launches;
    private final ObservableValue<Boolean> occupied;
    private final Prompts prompts;
    private @Nullable CompletableFuture<Optional<Target>> choice;

    /** @param occupied whether steps are running or being recorded */
    public Picking(
            LiveBrowser browser,
            OpenDocuments documents,
            Launches launches,
            ObservableValue<Boolean> occupied,
            Prompts prompts) {
        this.browser = browser;
        this.documents = documents;
        this.launches = launches;
        this.occupied = occupied;
        this.prompts = prompts;
        occupied.subscribe((before, now) -> cancel());
    }

    /** With no page open, the steps above the caret are replayed first. */
    @Override
    public void pick(Consumer<Target> picked) {
        pick(false, picked);
    }

    @Override
    public void pick(boolean toCover, Consumer<Target> picked) {
        withPage(() -> point(toCover ? TargetPicker::pickToCover : TargetPicker::pick, picked));
    }

    private void withPage(Runnable point) {
        if (occupied.getValue()) {
            prompts.tell("Pause the run or stop the recording first.");
            return;
        }
        cancel();
        browser.hasPage(open -> {
            if (open) {
                point.run();
            } else {
                documents
                        .active()
                        .ifPresent(document ->
                                document.whenAnalysed(analysis -> replayThenPoint(document, analysis, point)));
            }
        });
    }

    private void replayThenPoint(Document document, Analysis analysis, Runnable point) {
        int here = analysis.stepNear(document.caret())
                .map(step -> step.spec().hasTarget()
                        ? step.location().start()
                        : step.location().end())
                .orElse(document.caret());
        if (RunScope.before(analysis, here).isEmpty()) {
            prompts.tell("There is no page to pick from. Add a step that opens one first.");
        } else {
            launches.in(document, now -> RunScope.before(now, here), result -> {
                if (result.status().passed()) {
                    point.run();
                }
            });
        }
    }

    private void point(Function<LiveSession, CompletableFuture<Optional<Target>>> picker, Consumer<Target> picked) {
        browser.started().map(picker).ifPresent(own -> {
            choice = own;
            notice.set(Notice.of(
                    Notice.Tone.INFO,
                    "Click the element in the browser, or press Escape there.",
                    new Choice("Cancel picking", this::cancel)));
            browser.whenDone(
                    own,
                    target -> {
                        cancel();
                        target.ifPresent(picked);
                    },
                    error -> {
                        if (!own.isCancelled()) {
                            cancel();
                            prompts.tell(Causes.of(error));
                        }
                    });
        });
    }

    private void cancel() {
        notice.set(null);
        if (choice != null) {
            choice.cancel(false);
            choice = null;
        }
    }

    @Override
    public void count(Target target, Consumer<OptionalInt> counted) {
        browser.count(target, counted);
    }

    @Override
    public void highlight(Target target) {
        browser.highlight(target);
    }

    @Override
    public ObservableValue<Number> pageVersion() {
        return browser.pageVersion();
    }
}
