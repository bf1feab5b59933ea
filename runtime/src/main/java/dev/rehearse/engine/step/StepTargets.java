package dev.rehearse.engine.step;

import dev.rehearse.browser.Finder;
import dev.rehearse.browser.FoundElement;
import dev.rehearse.browser.Query;
import dev.rehearse.browser.Session;
import dev.rehearse.browser.TargetMemory;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Variables;
import dev.rehearse.refresh.ElementNotes;
import dev.rehearse.refresh.Rename;
import dev.rehearse.result.Proposal;
import dev.rehearse.steps.StepContext;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** The elements that one step names: what was found for them, and what they were when they last passed. */
final class StepTargets implements TargetMemory {
    /** How long a control must keep its new words. It may have others for a moment, while the page loads or saves. */
    private static final long STEADY_MS = 300;

    private final TestRun test;
    private final StepContext context;
    private final Map<Target, FoundElement> found = new LinkedHashMap<>();

    private boolean waitedInVain;

    StepTargets(TestRun test, StepContext context) {
        this.test = test;
        this.context = context;
    }

    private List<Target> asRun() {
        Step step = context.step();
        return new Step(step.spec(), context.fields(), step.location(), "").targets();
    }

    /** Empty for a target that the action made up, such as a list's option. */
    private Optional<Target> written(Target asRun) {
        int index = asRun().indexOf(asRun);
        List<Target> written = context.step().targets();
        return index < 0 || index >= written.size() ? Optional.empty() : Optional.of(written.get(index));
    }

    private boolean hasOwnText() {
        Location place = context.step().location();
        return place.start() < place.end() && !context.step().foreign();
    }

    @Override
    public boolean wants(Target target) {
        return hasOwnText() && !found.containsKey(target);
    }

    @Override
    public void found(Target target, FoundElement element) {
        found.put(target, element);
        written(target)
                .ifPresent(own -> test.noteElement(
                        new ElementNotes.Sighting(test.project(), context.step(), own, element.identity())));
    }

    Optional<FoundElement> elementOf(Target target) {
        return Optional.ofNullable(found.get(target));
    }

    @Override
    public Known recall(Target target) {
        return written(target)
                .filter(any -> hasOwnText())
                .map(own -> test.run().elements().recall(test.project(), context.step(), own))
                .orElseGet(() -> TargetMemory.NONE.recall(target));
    }

    /**
     * Waits until every target that has passed before is on the page, or one of them is there under other words. What is
     * still missing then is for the action to report.
     */
    Optional<Rename> awaitRename() {
        Map<Target, Known> known = new LinkedHashMap<>();
        asRun().forEach(target -> known.put(target, recall(target)));
        known.values().removeIf(memory -> memory.identity() == null);
        Session session = context.sessions()
                .currentIfOpen()
                .filter(open -> open.activePage().isPresent())
                .orElse(null);
        if (known.isEmpty() || session == null) {
            return Optional.empty();
        }
        Finder finder = new Finder(session, context.deadline(), this);
        Query.Purpose purpose = purpose();
        Map<Proposal, Deadline> candidates = new HashMap<>();
        List<Proposal> sure = new ArrayList<>();
        AtomicBoolean extended = new AtomicBoolean();
        boolean answered = session.await(context.deadline(), () -> {
            List<Target> missing = known.keySet().stream()
                    .filter(target -> new Finder(session, context.deadline()).count(target, purpose) <= 0)
                    .toList();
            List<Proposal> now = missing.stream()
                    .flatMap(target -> finder.recognize(target, purpose).stream())
                    .toList();
            candidates.keySet().retainAll(now);
            if (!now.isEmpty() && !extended.getAndSet(true)) {
                // A step with little time left must still be able to see whether the new words stay.
                context.deadline().allow(2L * STEADY_MS);
            }
            for (Proposal proposal : now) {
                boolean steady = candidates
                                .computeIfAbsent(proposal, any -> new Deadline(STEADY_MS))
                                .isOver()
                        && (session.traffic().isIdleFor(0) || context.deadline().isOver());
                if (steady || recall(proposal.from()).renamedTo().contains(new Rename(proposal).newWords())) {
                    sure.add(proposal);
                }
            }
            return missing.isEmpty() || !sure.isEmpty() || (now.isEmpty() && expectsNothing());
        });
        // Other steps may bring their targets about, by scrolling or by opening a list.
        waitedInVain = !answered
                && context.step().targets().size() == 1
                && context.step().spec().hasTarget()
                && !context.step().is(ActionSpec.Trait.CHANGES_VIEW);
        return sure.stream()
                .map(proposal -> Failures.asWritten(proposal, context.step(), context.fields()))
                .flatMap(Stream::ofNullable)
                .filter(proposal ->
                        Variables.namesIn(proposal.from().words().orElse("")).isEmpty())
                .map(Rename::new)
                .findFirst();
    }

    /** Whether {@link #awaitRename} has just used up the step's time. It says so once. */
    boolean takeWaitInVain() {
        boolean was = waitedInVain;
        waitedInVain = false;
        return was;
    }

    private boolean expectsNothing() {
        return context.step().is(ActionSpec.Trait.CHECKS)
                && (context.fields().flag("absent") || context.fields().integer("count", 1) == 0);
    }

    private Query.Purpose purpose() {
        Step step = context.step();
        return step.is(ActionSpec.Trait.CHECKS)
                ? Query.Purpose.SEE
                : step.is(ActionSpec.Trait.ENTERS_TEXT)
                        ? Query.Purpose.EDIT
                        : step.files(NamedFile.Use.READS).isEmpty() ? Query.Purpose.POINT : Query.Purpose.UPLOAD;
    }
}
