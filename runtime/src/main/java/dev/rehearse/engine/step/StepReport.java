package dev.rehearse.engine.step;

import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Route;
import dev.rehearse.plan.Step;
import dev.rehearse.result.Correction;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.Proposal;
import dev.rehearse.result.Stale;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.wording.Mismatch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Collects what is said about one step while it runs, and becomes its {@link StepOutcome}. */
final class StepReport {
    private static final Set<String> OUTPUTS_OF_COMMAND = Set.of("exitCode", "stdio");

    private final Step step;
    private final long startNanos = System.nanoTime();
    private final List<Correction> corrections = new ArrayList<>();
    private final List<String> log = new ArrayList<>();
    private final Map<String, Path> artifacts = new LinkedHashMap<>();
    private final List<PictureChange> pictures = new ArrayList<>();
    private Value.Table outputs = Value.Table.EMPTY;
    private Status status = Status.PASS;
    private String message = "";
    private @Nullable String sentence;
    private @Nullable Proposal proposal;
    private final Set<String> staleness = new LinkedHashSet<>();
    private @Nullable Stale stale;
    private Status ofStale = Status.FAIL;
    private boolean doubted;
    private boolean usedBrowser;
    private boolean failedInside;

    StepReport(Step step) {
        this.step = step;
    }

    Status status() {
        return stale != null && status.passed() ? ofStale : status;
    }

    /** Whether it has failed for nothing but being stale, so that its test may go on. */
    boolean isOnlyStale() {
        return stale != null && status != Status.FAIL;
    }

    /** @param verdict what being stale makes of the step, unless something else fails it */
    void stale(Status verdict, String why, Stale mend) {
        ofStale = verdict;
        stale = stale == null ? mend : stale.plus(mend);
        staleness.add(why);
    }

    Value.Table outputs() {
        return outputs;
    }

    void log(String line) {
        log.add(line);
    }

    void artifact(String kind, Path file) {
        artifacts.put(kind, file);
    }

    void picture(PictureChange change) {
        pictures.add(change);
    }

    void output(String name, Value value) {
        outputs = outputs.with(name, value);
    }

    void rename(String words) {
        sentence = words;
    }

    void warn(String warning) {
        status = Status.WARNING;
        message = (message + " " + warning).strip();
    }

    void differs(Mismatch mismatch) {
        doubt(mismatch.message()
                .replaceFirst("^The \\w+", "$0 in line " + mismatch.location().line()));
        corrections.addAll(mismatch.corrections());
    }

    /** A warning that {@code strict} turns into a failure. */
    void doubt(String warning) {
        warn(warning);
        doubted = true;
    }

    /** Its warnings, if one of them is a doubt. */
    Optional<String> doubts() {
        return doubted && status == Status.WARNING ? Optional.of(message) : Optional.empty();
    }

    /** Replaces the verdict so far. */
    void end(Status verdict, String why) {
        status = verdict;
        message = why;
    }

    void propose(@Nullable Proposal repair) {
        proposal = repair;
    }

    boolean hasPictures() {
        return !pictures.isEmpty();
    }

    void noteBrowserUsed() {
        usedBrowser = true;
    }

    void noteFailureInside() {
        failedInside = true;
    }

    /** Takes over all that a part of the step has to show, except for its verdict. */
    void include(StepOutcome part) {
        log.addAll(part.result().log());
        artifacts.putAll(part.result().artifacts());
        pictures.addAll(part.result().pictures());
        usedBrowser |= part.usedBrowser();
        failedInside |= part.failedInside();
    }

    /** Whether the page would tell more about its failure than is known already. */
    boolean wantsEvidence() {
        return !failedInside && (usedBrowser || !step.spec().is(ActionSpec.Trait.NO_BROWSER));
    }

    StepOutcome toOutcome(Route route, @Nullable Path snapshot) {
        StepResult result = new StepResult(
                step.action(),
                step.location(),
                sentence == null || step.fields().has("description") ? step.sentence() : sentence,
                status(),
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos),
                (String.join(" ", staleness) + " " + message).strip(),
                List.copyOf(log),
                Collections.unmodifiableMap(new LinkedHashMap<>(artifacts)),
                List.copyOf(pictures),
                proposal,
                outputs.only(OUTPUTS_OF_COMMAND::contains),
                isOnlyStale() ? stale : null,
                List.copyOf(corrections));
        return new StepOutcome(result, route, outputs, snapshot, usedBrowser, failedInside);
    }
}
