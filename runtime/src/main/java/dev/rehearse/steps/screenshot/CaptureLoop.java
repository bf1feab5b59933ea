package dev.rehearse.steps.screenshot;

import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.Readiness;
import dev.rehearse.image.Baseline;
import dev.rehearse.image.Baseline.Allowance;
import dev.rehearse.image.Baseline.Capture;
import dev.rehearse.image.Baseline.Verdict;
import dev.rehearse.image.Box;
import dev.rehearse.image.Difference;
import dev.rehearse.image.DraftPicture;
import dev.rehearse.image.Picture;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Captures a subject again and again, until it matches its baseline or has come to rest. */
public final class CaptureLoop {
    /** How long a page must look the same before it is taken for a new baseline, or for changed. */
    private static final int REST_OF_NEW_MS = 150;

    private static final int REST_OF_CHANGED_MS = 1000;

    /** A page that keeps asking for things, as for live updates, is waited for no longer than this. */
    private static final int LONGEST_REQUEST_MS = 2000;

    private static final int PAUSE_MS = 50;

    /**
     * @param capture null if the picture is its baseline byte for byte
     * @param verdict null if there is no baseline
     */
    public record Outcome(
            @Nullable Baseline baseline,
            @Nullable Capture capture,
            @Nullable Verdict verdict) {}

    private final StepContext step;
    private final @Nullable Baseline baseline;
    private final Allowance allowance;
    private final int timeout;
    private final Deadline patience;
    private final long startNanos = System.nanoTime();
    private long stillSince = startNanos;
    private @Nullable Outcome latest;
    private @Nullable Box movement;
    private boolean loaded;

    private CaptureLoop(StepContext step, @Nullable Baseline baseline, Allowance allowance, int timeout) {
        this.timeout = timeout;
        this.step = step;
        this.baseline = baseline;
        this.allowance = allowance;
        patience =
                new Deadline(timeout > 0 ? timeout : step.project().settings().integer("timeout"));
    }

    /**
     * @param file the baseline, which need not exist
     * @param timeout the time that the writer gave the picture, or 0 for the usual
     */
    public static Outcome hold(StepContext step, Subject subject, Path file, Allowance allowance, int timeout) {
        Baseline baseline = Files.exists(file) && !DraftPicture.isAt(file)
                ? new Baseline(Picture.bytesOf(file), step.project().show(file))
                : null;
        Subject annotated = subject.withStanding(step);
        step.session().dismisser().dismiss();
        try (PageCapture pageCapture = new PageCapture(step, annotated)) {
            if (baseline != null
                    && !step.testIsStale()
                    && annotated.isPlain()
                    && pageCapture
                            .glance()
                            .filter(picture -> baseline.isSurely(
                                    picture, Platform.current().id()))
                            .isPresent()) {
                return new Outcome(baseline, null, new Verdict(true, "", null));
            }
            return new CaptureLoop(step, baseline, allowance, timeout).run(pageCapture);
        }
    }

    private Outcome run(PageCapture pageCapture) {
        if (baseline == null) {
            awaitLoading();
        }
        step.deadline().allow(patience.remainingMs());
        // However slow the machine, a second capture can show that the first was at rest.
        for (int captures = 0; ; step.session().pump(PAUSE_MS)) {
            boolean lastChance = patience.isOver();
            step.session().dismisser().dismiss();
            Optional<byte[]> picture = pageCapture.capture();
            if (picture.isEmpty() && lastChance) {
                throw new StepFailure("No picture was taken, since " + pageCapture.obstacle() + " did not load "
                        + patience.within() + ". Raise “timeout”, or block it with a “route” step.");
            }
            if (picture.isEmpty()) {
                continue;
            }
            if (baseline != null && baseline.isSurely(picture.get(), pageCapture.platform())) {
                return new Outcome(baseline, null, new Verdict(true, "", null));
            }
            Optional<Outcome> outcome = consider(picture.get(), pageCapture, ++captures > 1 && lastChance);
            if (outcome.isPresent()) {
                return outcome.get();
            }
            if (!loaded) {
                awaitLoading();
            }
            if (latest != null && captures == 1 && isFinal(pageCapture)) {
                return latest;
            }
        }
    }

    /** A page in which no script is due need not be watched. */
    private boolean isFinal(PageCapture pageCapture) {
        if (baseline != null && timeout > 0) {
            return false;
        }
        return step.session()
                .actions()
                .staysStill(
                        millisSince(pageCapture.settledNanos()),
                        baseline == null ? REST_OF_NEW_MS : REST_OF_CHANGED_MS);
    }

    /** A page that is waiting for its data is at rest too. Only a picture that matches need not wait for that. */
    private void awaitLoading() {
        loaded = true;
        long left = patience.remainingMs();
        step.session()
                .actions()
                .settle(
                        Readiness.TO_LOOK,
                        Math.max(patience.allowedMs(), step.project().settings().integer("timeout")),
                        step.deadline())
                .forEach(url -> step.log(url + " had not answered, and was taken for a standing connection."));
        patience.allow(left);
        step.deadline().allow(left);
        stillSince = System.nanoTime();
    }

    private Optional<Outcome> consider(byte[] picture, PageCapture pageCapture, boolean lastChance) {
        Outcome earlier = latest;
        Capture before = earlier == null ? null : earlier.capture;
        boolean still = before != null && Baseline.areEncodedAlike(before.picture(), picture);
        if (!still) {
            Capture capture;
            try {
                capture = new Capture(picture, pageCapture.notes());
            } catch (PlaywrightException e) {
                if (lastChance || !PictureScripts.isReplaced(e)) {
                    throw e;
                }
                return Optional.empty();
            }
            Verdict verdict = baseline == null ? null : baseline.judge(capture, allowance);
            latest = new Outcome(baseline, capture, verdict);
            if (verdict != null && verdict.matches()) {
                return Optional.of(latest);
            }
            still = before != null && isAsGoodAs(before, capture);
        }
        if (!still) {
            stillSince = System.nanoTime();
        }
        if (lastChance && !still && baseline == null) {
            throw new StepFailure("The page did not come to rest " + patience.within()
                    + (movement == null ? "" : ": it keeps changing at " + movement)
                    + ". Hide what moves with “mask”, or leave it out with “ignore”.");
        }
        return lastChance || (still && hasRested()) ? Optional.ofNullable(latest) : Optional.empty();
    }

    private boolean isAsGoodAs(Capture before, Capture now) {
        Difference difference = new Baseline(before.withNotes(), "The screenshot").difference(now, allowance);
        movement = difference.regions().stream()
                .findFirst()
                .map(region -> region.scaled(1 / now.notes().scale()))
                .orElse(null);
        return !difference.sizeChanged() && difference.share() <= allowance.maxVariation();
    }

    /** A step that names its own time limit waits all of it for its baseline. */
    private boolean hasRested() {
        if (baseline != null && timeout > 0) {
            return false;
        }
        return millisSince(stillSince) >= (baseline == null ? REST_OF_NEW_MS : REST_OF_CHANGED_MS)
                && (step.session().actions().isIdleFor(PAUSE_MS) || millisSince(startNanos) > LONGEST_REQUEST_MS);
    }

    private static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }
}
