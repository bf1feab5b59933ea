package dev.rehearse.engine.step;

import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.TimeoutError;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.browser.PageFault;
import dev.rehearse.data.Value;
import dev.rehearse.log.Log;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Variables;
import dev.rehearse.result.Proposal;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.Causes;
import dev.rehearse.text.InputException;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says why a step failed, whatever was thrown. */
public final class Failures {
    private Failures() {}

    /** Whether it was thrown to say what is wrong with the guide or the app, so that its message says it all. */
    static boolean isVerdict(Throwable error) {
        return error instanceof StepFailure
                || error instanceof PageFault
                || error instanceof InputException
                || error instanceof SetupException;
    }

    /** For a step that had to be interrupted, which ended it with this error. */
    static StepFailure stuck(Exception error, Deadline deadline) {
        Log.error("A step overran its time and was interrupted.", error);
        return new StepFailure(
                error instanceof PlaywrightException
                        ? "The page did not respond " + deadline.within()
                                + ". A script in it may be in an endless loop."
                        : "The step did not finish " + deadline.within() + ". Raise “timeout” if it needs longer.");
    }

    static String explain(Throwable error, Fields fields, Deadline deadline) {
        if (isVerdict(error)) {
            String message = String.valueOf(error.getMessage());
            return message.matches("(?s)(button|link|field|checkbox|radio|textbox|combobox|heading) “.*")
                    ? "The " + message
                    : message;
        }
        if (error instanceof TimeoutError timeout) {
            String what = fields.field("role")
                    .flatMap(any -> fields.optionalTarget())
                    .map(target -> "Found " + target.describe() + ", but could not use it ")
                    .orElse("The step did not finish ");
            return what + deadline.within() + ". " + BrowserErrors.obstacle(timeout);
        }
        if (error instanceof PlaywrightException browser) {
            return BrowserErrors.reason(browser);
        }
        if (error instanceof IOException
                || error instanceof UncheckedIOException
                || error instanceof InvalidPathException) {
            return "A file or program could not be used: " + Causes.of(error) + ".";
        }
        if (error instanceof OutOfMemoryError) {
            return "The step needs more memory than Java was given. Use a smaller file or page, or raise -Xmx in REHEARSE_JAVA_OPTIONS.";
        }
        return asBug(error);
    }

    /** For what nobody expected, whose trace the caller has logged. */
    public static String asBug(Throwable error) {
        return "Rehearse itself failed here, which is a bug: " + error + ". The details are in " + Log.file();
    }

    /**
     * A proposal in terms of the step as written, in which what the page did not change keeps its variables.
     *
     * @param expanded the step's fields as it ran
     */
    static @Nullable Proposal asWritten(@Nullable Proposal proposal, Step step, Fields expanded) {
        if (proposal == null) {
            return null;
        }
        Target written = step.targets().stream()
                .skip(Math.max(
                        0,
                        new Step(step.spec(), expanded, step.location(), "")
                                .targets()
                                .indexOf(proposal.from())))
                .findFirst()
                .orElse(proposal.from());
        return new Proposal(
                written,
                new Target(keepUnchanged(
                        written.values(),
                        proposal.from().values(),
                        proposal.to().values())));
    }

    private static Value.Table keepUnchanged(Value.Table written, Value.Table ran, Value.Table proposed) {
        Value.Table kept = written.only(proposed::has);
        for (Map.Entry<String, Value> entry : proposed.entries().entrySet()) {
            Value before = ran.get(entry.getKey()).orElse(null);
            Value now = entry.getValue();
            if (before != null && (now instanceof Value.Table || before instanceof Value.Table)) {
                Value.Table inner = keepUnchanged(
                        Target.of(written.get(entry.getKey()).orElse(before)).values(),
                        Target.of(before).values(),
                        Target.of(now).values());
                kept = kept.with(entry.getKey(), new Target(inner).written());
            } else if (before == null || !Variables.escape(before.asText()).equals(now.asText())) {
                kept = kept.with(entry.getKey(), now);
            }
        }
        return kept;
    }
}
