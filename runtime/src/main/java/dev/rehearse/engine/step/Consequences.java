package dev.rehearse.engine.step;

import dev.rehearse.browser.ActionEffects;
import dev.rehearse.browser.Readiness;
import dev.rehearse.browser.Session;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.system.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges what the actions of one test led to. An action is judged when the next one is due, or the test ends, since a
 * check in between may show that the guide is about the error.
 */
final class Consequences {
    /** How long a save may take before it counts as never answered, unless the project or the step names a time. */
    private static final int ANSWER_MS = 15_000;

    /** A slow request may fail several actions later, and is still charged to its own. */
    private static final int ACTIONS_KEPT = 100;

    private final TestEnvironment environment;
    private final Deque<WatchedAction> watched = new ArrayDeque<>();
    private final List<WatchedAction> unjudged = new ArrayList<>();
    private boolean settled = true;
    private String signInNews = "";

    Consequences(TestEnvironment environment) {
        this.environment = environment;
    }

    /** Starts to watch a step that acts. */
    void begin(Step step, int execution, WatchedAction.Terms terms) {
        boolean byInput = !step.is(ActionSpec.Trait.NAVIGATES) && !step.is(ActionSpec.Trait.NO_BROWSER);
        ActionEffects effects = environment
                .currentIfOpen()
                .map(session -> session.actions().begin(byInput))
                .orElse(null);
        WatchedAction action = new WatchedAction(step, execution, terms, effects);
        unjudged.add(action);
        watched.addLast(action);
        if (watched.size() > ACTIONS_KEPT) {
            watched.removeFirst();
        }
        settled = false;
    }

    /** The action that began last, while its verdict is open. */
    Optional<WatchedAction> latest() {
        return unjudged.stream().reduce((earlier, later) -> later);
    }

    /** Whether a step that passed has held the page to something, where a pause or a new picture has not. */
    static boolean isCheck(Step step, boolean madePicture) {
        if (step.is(ActionSpec.Trait.WAITS)) {
            return !step.targets().isEmpty()
                    || Stream.of("response", "webSocket", "function").anyMatch(step.fields()::has);
        }
        return step.is(ActionSpec.Trait.CHECKS)
                ? !step.is(ActionSpec.Trait.NO_BROWSER)
                : step.is(ActionSpec.Trait.TAKES_PICTURE) && !madePicture;
    }

    void noteCheck(Step check) {
        unjudged.forEach(action -> action.noteCheck(check));
    }

    /** Notes that the test goes on beyond this run, and may yet check for an error or sign in. */
    void noteCutOff() {
        unjudged.forEach(WatchedAction::noteCutOff);
    }

    /** Whether {@link #conclude} has anything to do. */
    boolean isDue() {
        return !settled;
    }

    /**
     * Waits for what the last action has set off, and gives the verdicts that are due.
     *
     * @param next the action that is to follow; null at the end of the test
     * @param step the running step's time limit
     */
    List<WatchedAction.Charge> conclude(@Nullable Step next, Deadline step) {
        settled = true;
        environment.currentIfOpen().ifPresent(session -> settle(session, next, step));
        signInNews = "";
        if (next != null && onlyChangesView(next)) {
            // The check may come after it, as in a pop-up that the guide switches to.
            return List.of();
        }
        if (next != null && actsInPage(next)) {
            unjudged.forEach(action -> action.excuseSignIn().ifPresent(news -> signInNews = news));
        }
        List<WatchedAction.Charge> charges = new ArrayList<>(judgeAll());
        unjudged.forEach(action -> action.judgeMissingError().ifPresent(charges::add));
        unjudged.clear();
        return charges;
    }

    private void settle(Session session, @Nullable Step next, Deadline step) {
        Fields settings = environment.shared().project().settings();
        int own = latest().flatMap(action -> action.step().fields().optionalText("timeout"))
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Integer::parseInt)
                .orElse(0);
        int patience = Math.max(own, settings.integer("timeout"));
        session.actions()
                .settle(next != null && actsInPage(next) ? Readiness.TO_ACT : Readiness.TO_LEAVE, patience, step);
        if (next == null || next.is(ActionSpec.Trait.NAVIGATES)) {
            session.actions().awaitOwedAnswers(own > 0 || settings.has("timeout") ? patience : ANSWER_MS, step);
        }
        session.actions().collectTrouble();
        if (unjudged.stream().anyMatch(WatchedAction::expectsError)) {
            session.traffic().forgetErrorPages();
        }
    }

    private static boolean onlyChangesView(Step step) {
        return step.is(ActionSpec.Trait.CHANGES_VIEW) && !step.is(ActionSpec.Trait.NAVIGATES);
    }

    private static boolean actsInPage(Step step) {
        return !step.is(ActionSpec.Trait.NAVIGATES)
                && !step.is(ActionSpec.Trait.NO_BROWSER)
                && (step.spec().hasTarget() || !step.targets().isEmpty());
    }

    /** After a step has failed: the verdicts on what is known by now, which is usually the cause. */
    List<WatchedAction.Charge> afterFailure() {
        environment.currentIfOpen().ifPresent(session -> session.actions().chargeAwaitedPage());
        environment
                .currentIfOpen()
                .filter(any -> environment.isUsable() && !unjudged.isEmpty())
                .ifPresent(session -> environment.worker().watchdog().attempt(TestEnvironment.CLOSE_MS, () -> {
                    session.actions().askPage();
                    session.actions().collectTrouble();
                }));
        return judgeAll();
    }

    private List<WatchedAction.Charge> judgeAll() {
        return watched.stream().flatMap(action -> action.judge().stream()).toList();
    }

    /** That the running action was meant for another page than the sign-in page that it got; often empty. */
    String signInNews() {
        return signInNews;
    }

    /** For a test that has failed, whose hooks need not wait for its last action. */
    void abandon() {
        watched.clear();
        unjudged.clear();
        settled = true;
        signInNews = "";
    }
}
