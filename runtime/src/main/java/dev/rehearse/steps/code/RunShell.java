package dev.rehearse.steps.code;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.system.Shell;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Platform;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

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
                                        "The command. Of several lines, the first that fails ends it. The shell finds variables in its environment.")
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
        String shell = fields.optionalText("shell").orElse(Platform.current() == Platform.WINDOWS ? "cmd" : "");
        String command = fields.text("command");
        List<String> arguments = fields.texts("args");
        if (ShellLines.hasSeveral(command) && shell.equals("cmd")) {
            runBatch(step, ShellLines.asBatchFile(command, !step.step().foreign()), arguments);
        } else {
            boolean stops = ShellLines.hasSeveral(command) && !step.step().foreign();
            ShellCommand.run(
                    step,
                    Shell.commandLine(shell, stops ? ShellLines.stoppingAtFailure(shell, command) : command, arguments),
                    null);
        }
    }

    private static void runBatch(StepContext step, String batch, List<String> arguments) throws IOException {
        Path scratch = Files.createTempDirectory("rehearse-shell-");
        try {
            List<String> line = new ArrayList<>(List.of("cmd", "/d", "/c", "call"));
            line.add(Files.writeString(scratch.resolve("step.cmd"), batch).toString());
            line.addAll(arguments);
            ShellCommand.run(step, line, scratch);
        } catch (IOException | RuntimeException e) {
            Folders.delete(scratch);
            throw e;
        }
    }
}
