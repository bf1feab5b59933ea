package dev.rehearse.studio.inspector;

import dev.rehearse.data.Value;
import dev.rehearse.format.StepWriter;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.document.Marks;
import dev.rehearse.studio.document.OpenDocuments;
import dev.rehearse.studio.document.Steps;
import dev.rehearse.studio.form.TargetPicking;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Causes;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;

/** The step at the caret, and what can be done with it. */
public final class InspectorViewModel {

    /** A step in the form. It stays the same while the step changes only through that form. */
    static final class Subject {
        final Document document;
        final Step step;
        final boolean editable;

        /** Enters what has been typed into the form and not yet confirmed. */
        Runnable flush = () -> {};

        private final Mark mark;
        private final Set<Value.Table> written = new HashSet<>();
        private Value.Table entered;

        Subject(Document document, Analysis analysis, Step step) {
            this.document = document;
            this.step = step;
            editable = StepWriter.canEdit(analysis.file(), step);
            mark = document.marks()
                    .add(
                            Mark.Kind.PLACE,
                            step.location().start(),
                            step.location().end());
            entered = step.fields().values();
        }

        private boolean isStill(Document open, Step found) {
            Value.Table values = found.fields().values();
            return open.equals(document)
                    && found.location().contains(mark.start())
                    && found.action().equals(step.action())
                    && (values.equals(entered) || written.contains(values));
        }
    }

    final ObjectProperty<@Nullable Subject> subject = new SimpleObjectProperty<>();
    final StringProperty sentence = new SimpleStringProperty("");

    /** Why what was entered is not in the text, or what is wrong with the step at the caret. */
    final StringProperty complaint = new SimpleStringProperty("");

    public final ObservableValue<Boolean> canEdit =
            subject.map(shown -> shown.editable).orElse(false);

    private final OpenDocuments documents;
    private final Prompts prompts;
    private final Background.Latest following;
    private Subscription watching = Subscription.EMPTY;

    public InspectorViewModel(OpenDocuments documents, Background.TaskQueue tasks, Prompts prompts) {
        this.documents = documents;
        this.prompts = prompts;
        following = tasks.latest();
        documents.beforeSaving(this::flush);
        documents.activeProperty().subscribe(document -> {
            watching.unsubscribe();
            show(null);
            if (document != null) {
                // A form is not built for each step that a held arrow key passes.
                watching = document.analysis()
                        .subscribe(analysis -> following.after(40, this::follow))
                        .and(document.caretProperty().subscribe((before, now) -> following.after(40, this::follow)));
            }
        });
    }

    private void flush() {
        Optional.ofNullable(subject.get()).ifPresent(shown -> shown.flush.run());
    }

    private void follow() {
        documents.active().filter(Document::isAnalysed).ifPresent(document -> {
            Analysis analysis = document.analysis().get();
            Step step = analysis.stepNear(document.caret()).orElse(null);
            Subject shown = subject.get();
            if (step == null) {
                show(null);
                complaint.set(analysis.suite().problems().stream()
                        .filter(problem -> problem.location().line()
                                == analysis.file().lines().lineOf(document.caret()))
                        .map(Problem::message)
                        .findFirst()
                        .orElse(""));
                return;
            }
            sentence.set(Steps.wordsFor(step));
            if (shown == null || !shown.isStill(document, step)) {
                show(new Subject(document, analysis, step));
            } else if (step.fields().values().equals(shown.entered)) {
                shown.written.clear();
            }
        });
    }

    private void show(@Nullable Subject next) {
        Subject before = subject.get();
        subject.set(next);
        complaint.set("");
        if (before != null) {
            before.document.marks().remove(before.mark::equals);
        }
    }

    /** Writes a form's values into its step, wherever the caret has gone since, unless the step is no longer as the form knew it. */
    void enter(Subject form, Supplier<Value.Table> read) {
        Value.Table values;
        try {
            values = form.step.withFields(read.get()).fields().values();
        } catch (InputException e) {
            complaint.set(e.reason());
            return;
        }
        complaint.set("");
        if (values.equals(form.entered)) {
            return;
        }
        form.written.add(form.entered);
        form.entered = values;
        Set<Value.Table> known = Set.copyOf(form.written);
        Marks marks = form.document.marks();
        Mark place = marks.add(Mark.Kind.PLACE, form.mark.start(), form.mark.end());
        form.document.rewrite(
                analysis -> {
                    Optional<Step> step = analysis.stepAt(place.start())
                            .filter(found -> found.action().equals(form.step.action())
                                    && known.contains(found.fields().values()));
                    return () -> StepEdits.replace(
                            analysis,
                            step.orElseThrow(() -> new InputException(
                                    "The step has changed or moved meanwhile, so it was left alone.")),
                            values);
                },
                () -> marks.remove(place::equals),
                error -> {
                    marks.remove(place::equals);
                    refused(error);
                });
    }

    public void move(boolean down) {
        change((analysis, step) -> StepEdits.move(analysis, step, down));
    }

    public void duplicate() {
        change(StepEdits::duplicate);
    }

    public void toggle() {
        change(StepEdits::toggle);
    }

    public void delete() {
        change(StepEdits::delete);
    }

    /** Aims the step at the caret at an element. Where there is no such step, it adds one that clicks the element. */
    public void pick(TargetPicking pointer, Catalogue catalogue) {
        flush();
        Subject shown = subject.get();
        if (shown != null && shown.editable && shown.step.spec().hasTarget()) {
            pointer.pick(target -> {
                enter(
                        shown,
                        () -> shown.step
                                .withFields(shown.entered)
                                .withTarget(target)
                                .fields()
                                .values());
                show(null);
            });
        } else {
            documents
                    .active()
                    .ifPresent(document -> pointer.pick(target -> insert(
                            document, catalogue.step("click", target.values(), Location.of(document.path(), 0)))));
        }
    }

    void insert(Document document, Step step) {
        document.rewrite(
                analysis -> {
                    int caret = document.caret();
                    return () -> StepEdits.insert(analysis, caret, step);
                },
                () -> document.select(document.caret(), document.caret(), true),
                this::refused);
    }

    private void change(BiFunction<Analysis, Step, Change> how) {
        flush();
        documents
                .active()
                .ifPresent(document -> document.rewrite(
                        analysis -> {
                            Optional<Step> step = analysis.stepNear(document.caret());
                            return () -> step.map(found -> how.apply(analysis, found))
                                    .orElse(Change.NONE);
                        },
                        () -> {},
                        this::refused));
    }

    private void refused(Throwable error) {
        prompts.tell(error instanceof InputException input ? input.reason() : Causes.of(error));
    }
}
