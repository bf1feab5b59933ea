package dev.rehearse.studio.record;

import dev.rehearse.coverage.Claim;
import dev.rehearse.coverage.GuideCoverage;
import dev.rehearse.coverage.Suggestion;
import dev.rehearse.data.Value;
import dev.rehearse.format.StepWriter;
import dev.rehearse.guide.Guide;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.ListLine;
import dev.rehearse.guide.Placement;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Urls;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Change;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Edits;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.studio.problems.Checks;
import dev.rehearse.studio.run.Launches;
import dev.rehearse.studio.run.RunScope;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.studio.ui.Choice;
import dev.rehearse.studio.ui.Notice;
import dev.rehearse.studio.ui.Prompts;
import dev.rehearse.text.Edit;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;

/**
 * Test this guide: goes through the prose in the visible browser. A step is written only once it has worked there, and the
 * writer does by hand what no step can be told for.
 */
public final class GuideWalk {
    private static final int PADDING = 16;

    /** Says what is going on, or asks the writer; null unless a guide is being walked. */
    public final ObjectProperty<@Nullable Notice> notice = new SimpleObjectProperty<>();

    private final Checks checks;
    private final Launches launches;
    private final RecordViewModel recording;
    private final Picking pointer;
    private final Background.TaskQueue tasks;
    private final Prompts prompts;
    private @Nullable Walk walk;

    public GuideWalk(
            Checks checks,
            Launches launches,
            RecordViewModel recording,
            Picking pointer,
            Background.TaskQueue tasks,
            Prompts prompts) {
        this.checks = checks;
        this.launches = launches;
        this.recording = recording;
        this.pointer = pointer;
        this.tasks = tasks;
        this.prompts = prompts;
    }

    public void start(Document document) {
        stop();
        walk = new Walk(document);
        walk.next();
    }

    private void stop() {
        if (walk != null) {
            walk.end();
        }
    }

    private final class Walk {
        private final Document document;
        private final Choice stop = new Choice("Stop", this::end);

        /** The last sentence or picture that was dealt with, and the end of the last step that has run. */
        private @Nullable Mark read;

        private @Nullable Mark ran;
        private Subscription recorded = Subscription.EMPTY;
        private int skipped;

        Walk(Document document) {
            this.document = document;
        }

        void next() {
            notice.set(Notice.of(Notice.Tone.INFO, "Going through the guide in the browser…", stop));
            document.whenAnalysed(analysis -> tasks.get(
                    () -> checks.coverage(analysis),
                    coverage -> {
                        if (equals(walk) && document.isAt(analysis)) {
                            plan(analysis, coverage);
                        } else if (equals(walk)) {
                            next();
                        }
                    },
                    this::fail));
        }

        private void plan(Analysis analysis, GuideCoverage coverage) {
            if (analysis.suite().problems().stream().anyMatch(Problem::isError)) {
                finish("A step of this guide is broken. Correct it, and test the guide again.");
                return;
            }
            int after = read == null ? -1 : read.start();
            Claim gap = coverage.withoutStep().stream()
                    .filter(claim -> claim.location().start() > after)
                    .findFirst()
                    .orElse(null);
            if (gap == null) {
                finish("The guide has its steps" + (skipped == 0 ? "" : ", but for " + skipped + " that you skipped")
                        + ". Run it to try them from the start.");
                return;
            }
            // The answer to a message box stands before the step that opens it.
            List<Suggestion> later = coverage.suggestions().stream()
                    .filter(each -> each.location().start() > after)
                    .toList();
            List<Suggestion> own = later.subList(
                    0, later.stream().map(Suggestion::location).toList().lastIndexOf(gap.location()) + 1);
            int place =
                    own.isEmpty() ? gap.location().start() : own.get(0).edit().start();
            List<Step> earlier = analysis.suite()
                    .steps()
                    .filter(step -> step.location().end() > (ran == null ? 0 : ran.end())
                            && step.location().start() < place)
                    .toList();
            if (ran == null
                    && earlier.isEmpty()
                    && (own.isEmpty() || !own.get(0).step().is(ActionSpec.Trait.STARTS))) {
                askForFirstPage(gap);
                return;
            }
            // A picture that differs is for the next run to show, and is no reason to stop here.
            run(
                    analysis,
                    earlier.stream()
                            .filter(step -> !step.is(ActionSpec.Trait.TAKES_PICTURE))
                            .toList(),
                    passed -> {
                        earlier.forEach(step -> ran = moved(ran, step.location().end()));
                        if (!passed) {
                            finish("One of the guide’s own steps failed. Fix it, and test the guide again.");
                        } else if (!document.text().equals(analysis.text())) {
                            next();
                        } else {
                            take(analysis, gap, own);
                        }
                    });
        }

        private void take(Analysis analysis, Claim gap, List<Suggestion> own) {
            document.select(gap.location().start(), gap.location().end(), false);
            read = moved(read, gap.location().start() + 1);
            if (gap.kind() == Claim.Kind.IMAGE && own.isEmpty()) {
                askAboutPicture(gap);
            } else if (gap.kind() == Claim.Kind.IMAGE) {
                write(own.stream().map(Suggestion::edit).toList());
            } else if (own.isEmpty()) {
                askToDo(gap);
            } else {
                run(analysis, own.stream().map(Suggestion::step).toList(), passed -> {
                    if (!document.text().equals(analysis.text())) {
                        finish("The guide was edited meanwhile. Test it again to go on.");
                    } else if (passed) {
                        write(own.stream().map(Suggestion::edit).toList());
                    } else {
                        askToDo(gap);
                    }
                });
            }
        }

        private void run(Analysis analysis, List<Step> steps, Consumer<Boolean> then) {
            if (steps.isEmpty()) {
                then.accept(true);
                return;
            }
            RunScope scope = RunScope.trial(analysis, steps, ran == null);
            launches.in(document, now -> Optional.of(scope), result -> {
                if (result.interrupted()) {
                    end();
                } else if (equals(walk)) {
                    then.accept(result.status().passed());
                }
            });
        }

        /** Steps that are written have been carried out, or need not be. */
        private void write(List<Edit> edits) {
            String before = document.text();
            document.apply(edits);
            goOnAfter(before);
        }

        private void goOnAfter(String before) {
            Edit change = Edits.between(before, document.text());
            if (!change.replacement().isEmpty()) {
                int last = change.start() + change.replacement().length() - 1;
                ran = moved(ran, ListLine.at(document.text(), last).end());
            }
            next();
        }

        private void askForFirstPage(Claim gap) {
            end();
            prompts.askText(
                    "Where does the guide begin?",
                    "Enter the page that the reader is on at the first instruction; / is your app’s first.",
                    "/",
                    "Test the guide",
                    typed -> typed.matches("\\S+") ? "" : "Enter an address, such as http://localhost:8080.",
                    typed -> document.rewrite(
                            analysis -> () -> {
                                Step open = Actions.CATALOGUE.step(
                                        "goTo", Variables.escape(Urls.withScheme(typed)), gap.location());
                                int start = analysis.guide().root().children().stream()
                                        .filter(block ->
                                                block.end() > gap.location().start())
                                        .mapToInt(GuideNode::start)
                                        .findFirst()
                                        .orElse(0);
                                return Change.inPlace(List.of(Edit.insert(
                                        ListLine.at(analysis.text(), start).start(),
                                        StepWriter.statement(open, analysis.file()) + "\n\n")));
                            },
                            () -> start(document),
                            this::fail));
        }

        private void askToDo(Claim gap) {
            String words = Words.quote(Words.shorten(gap.words()));
            notice.set(Notice.of(
                    Notice.Tone.INFO,
                    "Rehearse cannot carry out " + words + " by itself.",
                    new Choice("Do it by hand", () -> document.whenAnalysed(analysis -> record(analysis, words))),
                    skip(),
                    stop));
        }

        private Choice skip() {
            return new Choice("Skip", () -> {
                skipped++;
                next();
            });
        }

        private void record(Analysis analysis, String words) {
            notice.set(Notice.of(Notice.Tone.INFO, "In the browser, do " + words + ". Then click Done.", stop));
            boolean stepsOnly = recording.stepsOnly.get();
            recording.stepsOnly.set(true);
            recording.start(document, placeIn(analysis).offset(), null);
            recording.stepsOnly.set(stepsOnly);
            recorded = recording.state.subscribe((before, now) -> {
                if (now == RecordViewModel.State.OFF) {
                    recorded.unsubscribe();
                    goOnAfter(analysis.text());
                }
            });
        }

        private Placement placeIn(Analysis analysis) {
            Guide guide = analysis.guide();
            int at = Objects.requireNonNull(read).start();
            return guide.paragraphBefore(at).map(guide::placeUnder).orElseGet(() -> guide.placeAfter(at));
        }

        /** Nothing tells what a picture of another size than the page's was cropped to. */
        private void askAboutPicture(Claim gap) {
            if (!gap.words().matches("(?is).*\\.(png|jpe?g)")) {
                next();
                return;
            }
            notice.set(Notice.of(
                    Notice.Tone.INFO,
                    "What does the picture " + Words.quote(gap.words()) + " show?",
                    new Choice("The whole page", () -> tie(gap, null)),
                    new Choice("One element", () -> pointer.pick(target -> tie(gap, target))),
                    skip(),
                    stop));
        }

        private void tie(Claim picture, @Nullable Target element) {
            Value.Table fields = Value.Table.EMPTY
                    .with("path", Variables.escape(picture.words()))
                    .with("crop", element == null ? null : element.values().with("padding", PADDING));
            Step step = Actions.CATALOGUE.step("screenshot", fields, picture.location());
            document.whenAnalysed(analysis -> {
                if (equals(walk)) {
                    write(List.of(placeIn(analysis).insert(StepWriter.statement(step, analysis.file()))));
                }
            });
        }

        /** A mark on the character before an offset, so that text added there does not move it. */
        private Mark moved(@Nullable Mark mark, int end) {
            document.marks().remove(other -> other.equals(mark));
            return document.marks().add(Mark.Kind.PLACE, end - 1, end);
        }

        private void fail(Throwable error) {
            end();
            prompts.fail("The guide could not be tested", error);
        }

        private void finish(String message) {
            end();
            prompts.tell(message);
        }

        void end() {
            recorded.unsubscribe();
            document.marks().remove(mark -> mark.equals(read) || mark.equals(ran));
            if (equals(walk)) {
                walk = null;
                notice.set(null);
            }
        }
    }
}
