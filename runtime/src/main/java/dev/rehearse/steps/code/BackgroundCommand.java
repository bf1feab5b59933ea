package dev.rehearse.steps.code;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.system.ChildProcess;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Talks to, or ends, a command that an earlier step left running. */
public final class BackgroundCommand implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named(
                        "process", "Scripts", "Gives input to a background command, waits for its output, or ends it.")
                .example("process: {name: server, close: true}")
                .fields(
                        Field.text("name", "The name that it was given under “background”.")
                                .needed(),
                        Field.text("input", "Text for its standard input."),
                        Field.part("stdio", "Text that it must print, after that input if there is any."),
                        Field.flag("close", "Whether it is ended. One that has ended already is no fault."))
                .rule(
                        fields -> fields.has("input") || fields.has("stdio") || fields.flag("close"),
                        "“process” needs “input”, “stdio” or “close”.")
                .traits(ActionSpec.Trait.NO_BROWSER, ActionSpec.Trait.OBSERVES)
                .says(fields -> (fields.flag("close") ? "End " : "Talk to ") + Words.quote(fields.text("name")));
    }

    @Override
    public void run(StepContext step) throws IOException {
        Fields fields = step.fields();
        Optional<ShellCommand> command = step.resources(ShellCommand.class).stream()
                .filter(running -> running.name().equals(fields.text("name")))
                .reduce((earlier, later) -> later);
        if (fields.has("input") || fields.has("stdio")) {
            talk(
                    step,
                    command.orElseThrow(() ->
                                    new StepFailure("No background command named " + Words.quote(fields.text("name"))
                                            + " is running. Start it in an earlier step of this file."))
                            .process());
        }
        if (fields.flag("close")) {
            command.ifPresent(step::release);
        }
    }

    private static void talk(StepContext step, ChildProcess process) throws IOException {
        Fields fields = step.fields();
        int seen = fields.has("input") ? process.output().length() : 0;
        if (fields.has("input")) {
            if (!process.isAlive()) {
                throw new StepFailure("The command has ended." + process.lastWords());
            }
            process.input().write(fields.text("input").getBytes(StandardCharsets.UTF_8));
            process.input().flush();
        }
        BooleanSupplier printed = () -> {
            String output = process.output();
            return fields.pattern("stdio").isIn(output.substring(Math.min(seen, output.length())));
        };
        if (fields.has("stdio") && !step.deadline().await(printed)) {
            throw new StepFailure("The command did not print " + fields.pattern("stdio") + " "
                    + step.deadline().within() + "." + process.lastWords());
        }
    }
}
