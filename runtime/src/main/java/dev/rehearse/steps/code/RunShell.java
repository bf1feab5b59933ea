package dev.rehearse.steps.code;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.system.Shell;
import dev.rehearse.text.Words;
import java.io.IOException;

/** Runs a command. Variables reach it through the environment, so no value can become part of the command. */
public final class RunShell implements Action {
    @Override
    public ActionSpec spec() {
        return ActionSpec.named("runShell", "Scripts", "Runs a command on this machine.")
                .example("runShell: {command: echo ready, stdio: ready}")
                .fields(
                        Field.of(
                                        "command",
                                        Field.Type.CODE,
                                        "The command. The shell finds variables in its environment.")
                                .needed(),
                        Field.choice("shell", "By default bash, or cmd on Windows.", "bash", "cmd", "powershell"))
                .fields(ShellCommand.FIELDS)
                .shortFor("command")
                .rule(fields -> !fields.text("command").isBlank(), "“runShell” needs a command.")
                .rule(ShellCommand::check)
                .traits(ActionSpec.Trait.NO_BROWSER, ActionSpec.Trait.UNSAFE, ActionSpec.Trait.SLOW)
                .file("path", NamedFile.Use.COMPARES)
                .says(fields -> "Run "
                        + Words.quote(fields.text("command")
                                .strip()
                                .lines()
                                .findFirst()
                                .orElse("")));
    }

    @Override
    public void run(StepContext step) throws IOException {
        Fields fields = step.fields();
        ShellCommand.run(
                step,
                Shell.commandLine(
                        fields.optionalText("shell").orElse(""), fields.text("command"), fields.texts("args")),
                null);
    }
}
