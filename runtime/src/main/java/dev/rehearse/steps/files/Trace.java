package dev.rehearse.steps.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Browser;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Records a Chromium performance trace, which the Performance panel of the developer tools opens. */
public final class Trace implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("trace", "Files", "Records a performance trace, until “trace: stop” or the test's end.")
                .example("trace: trace.json")
                .fields(Field.path("path", "The file to write."), Field.flag("stop", "Ends the trace."))
                .shortForm(value -> value.asText().equals("stop")
                        ? Value.Table.EMPTY.with("stop", true)
                        : Value.Table.EMPTY.with("path", value))
                .rule(fields -> fields.has("path") != fields.flag("stop"), "“trace” needs a file name, or stop.")
                .traits(ActionSpec.Trait.SLOW, ActionSpec.Trait.OBSERVES, ActionSpec.Trait.ILLUSTRATES)
                .file("path", NamedFile.Use.WRITES)
                .says(fields -> fields.optionalText("path")
                        .map(path -> "Trace to " + path)
                        .orElse("Stop the trace"));
    }

    @Override
    public void run(StepContext step) throws IOException {
        List<Running> running = step.resources(Running.class);
        if (step.fields().flag("stop")) {
            if (running.isEmpty()) {
                throw new StepFailure("No trace is running. Start one first, as in: trace: trace.json");
            }
            running.get(0).finish(step, false);
            step.release(running.get(0));
        } else if (running.isEmpty()) {
            Running trace = new Running(
                    Objects.requireNonNull(step.session().context().browser()),
                    step.output(step.fields().text("path")));
            trace.browser.startTracing(step.page());
            step.keep(trace);
        } else {
            throw new StepFailure("A trace is running already. End it first with “trace: stop”.");
        }
    }

    private static final class Running implements TestResource {
        private final Browser browser;
        private final Path file;
        private boolean stopped;

        Running(Browser browser, Path file) {
            this.browser = browser;
            this.file = file;
        }

        @Override
        public void finish(StepContext starter, boolean testFailed) throws IOException {
            stopped = true;
            AtomicFile.write(file, starter.secrets().hide(new String(browser.stopTracing(), UTF_8)));
        }

        @Override
        public void close() {
            if (!stopped && browser.isConnected()) {
                browser.stopTracing();
            }
        }
    }
}
