package dev.rehearse.recorder.dryrun;

import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.image.DraftPicture;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.recorder.writing.TracedEntry;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.system.Threads;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Runs a recording's entries until one fails, and tries that one's other targets before it gives up. */
final class EntryReplay {
    /** Only a step that has done nothing yet may be tried again. */
    private static final Pattern ABOUT_ITS_TARGET =
            Pattern.compile("(?s)No .* appeared .*|.* elements match .*|.*(covers it|It is hidden).*");

    /** A step of an entry. In the plan, its place in the list of these is its line. */
    private record Slot(int entry, int position) {}

    private final LiveSession live;
    private final DryRun.Recorded recorded;
    private final Path pictures;
    private final RunControl control;
    private final IntConsumer onEntry;
    private final List<RecordedEntry> entries = new ArrayList<>();
    private final List<Slot> slots = new ArrayList<>();
    private int reached = -1;
    private String failure = "";

    /** @param pictures where the real pictures wait until their entries are proved */
    EntryReplay(LiveSession live, DryRun.Recorded recorded, Path pictures, RunControl control, IntConsumer onEntry) {
        this.live = live;
        this.recorded = recorded;
        this.pictures = pictures;
        this.control = control;
        this.onEntry = onEntry;
        for (TracedEntry traced : recorded.entries()) {
            IntStream.range(0, traced.entry().steps().size())
                    .forEach(position -> slots.add(new Slot(entries.size(), position)));
            entries.add(traced.entry());
        }
    }

    void run() {
        Optional<StepResult> failed = runFrom(0);
        while (failed.isPresent() && !control.isStopped()) {
            int slot = failed.get().location().line() - 1;
            Optional<StepResult> afterMending = mend(slot, failed.get());
            if (afterMending.isPresent() && afterMending.get().location().line() - 1 <= slot) {
                reached = slots.get(slot).entry();
                failure = failed.get().message();
                return;
            }
            failed = afterMending;
        }
        reached = control.isStopped() ? reached : entries.size();
    }

    /** Gives the next failure once a target has worked, and otherwise this one again. */
    private Optional<StepResult> mend(int slot, StepResult failed) {
        int index = slots.get(slot).entry();
        RecordedEntry original = entries.get(index);
        Optional<Target> first = stepAt(slot).fields().optionalTarget();
        if (first.isPresent()
                && !stepAt(slot).is(ActionSpec.Trait.OBSERVES)
                && ABOUT_ITS_TARGET.matcher(failed.message()).matches()) {
            for (Target other : recorded.entries().get(index).otherTargets()) {
                entries.set(index, original.retargeted(first.get(), other));
                Optional<StepResult> next = runFrom(slot);
                if (next.isEmpty() || next.get().location().line() - 1 > slot) {
                    return next;
                }
            }
        }
        entries.set(index, original);
        return Optional.of(failed);
    }

    private Step stepAt(int slot) {
        return entries.get(slots.get(slot).entry()).steps().get(slots.get(slot).position());
    }

    /** Gives the first step that failed. */
    private Optional<StepResult> runFrom(int first) {
        List<Step> steps =
                IntStream.range(first, slots.size()).mapToObj(this::planned).toList();
        Plan plan = Plan.of(TestCase.of("dry run", Location.of(recorded.guide(), 0), steps));
        RunResult result = Threads.join(live.run(plan, LiveSession.Portion.FURTHER, control, event -> {
            if (event instanceof RunEvent.StepStarted started) {
                reach(slots.get(started.step().location().line() - 1).entry());
            }
        }));
        return result.steps().stream()
                .filter(step -> step.status() == Status.FAIL)
                .findFirst();
    }

    private void reach(int entry) {
        if (entry != reached) {
            reached = entry;
            onEntry.accept(entry);
        }
    }

    /** A picture that cannot be taken leaves its draft, and says nothing about its step. */
    private Step planned(int slot) {
        Step step = stepAt(slot).at(Location.of(recorded.guide(), slot + 1));
        return step.is(ActionSpec.Trait.TAKES_PICTURE)
                ? step.withFields(step.fields()
                        .values()
                        .with(
                                "path",
                                Variables.escape(
                                        FileNames.relative(FileNames.folderOf(recorded.guide()), pictureAt(slot))))
                        .with("optional", true)
                        .with("overwrite", "true"))
                : step;
    }

    private Path pictureAt(int slot) {
        return pictures.resolve(slot + ".png");
    }

    boolean isComplete() {
        return reached == entries.size();
    }

    /** The entry at which the replay failed or was stopped. */
    int reached() {
        return reached;
    }

    /** Empty unless an entry failed. */
    String failure() {
        return failure;
    }

    /** As it was last run. */
    RecordedEntry entry(int index) {
        return entries.get(index);
    }

    /** Replaces the drafts of so many of the first entries. A picture that is no longer a draft is someone's own. */
    void keepPictures(int proved) throws IOException {
        Variables variables = Variables.of(recorded.project(), new Secrets());
        for (int slot = 0; slot < slots.size() && slots.get(slot).entry() < proved; slot++) {
            if (Files.exists(pictureAt(slot))) {
                Path draft = Sites.fileOf(
                        recorded.project(),
                        stepAt(slot),
                        variables.expand(stepAt(slot).fields().text("path")));
                if (recorded.project().mayWrite(draft) && (!Files.exists(draft) || DraftPicture.isAt(draft))) {
                    AtomicFile.copy(pictureAt(slot), draft);
                }
            }
        }
    }
}
