package dev.rehearse.steps.code;

import dev.rehearse.browser.Driver;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Runs a piece of Python, bash or JavaScript. */
public final class RunCode implements Action {
    private static final Pattern IS_MODULE = Pattern.compile("(?m)^\\s*(import\\s|export\\s|(const .*= )?await\\s)");

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("runCode", "Scripts", "Runs code on this machine. JavaScript needs nothing installed.")
                .example("runCode: {language: javascript, code: \"console.log(6 * 7)\", stdio: \"42\"}")
                .fields(
                        Field.choice("language", "What it is written in.", "bash", "javascript", "python")
                                .orElse("bash"),
                        Field.of("code", Field.Type.CODE, "The code. It finds variables in its environment.")
                                .needed())
                .fields(ShellCommand.FIELDS)
                .shortFor("code")
                .rule(ShellCommand::check)
                .traits(ActionSpec.Trait.NO_BROWSER, ActionSpec.Trait.UNSAFE, ActionSpec.Trait.SLOW)
                .file("path", NamedFile.Use.COMPARES)
                .says(fields -> "Run " + fields.text("language") + " code");
    }

    @Override
    public void run(StepContext step) throws IOException {
        String language = step.fields().text("language");
        String code = step.fields().text("code");
        List<String> line = new ArrayList<>(
                switch (language) {
                    case "javascript" -> List.of(Driver.node().toString());
                    case "python" -> List.of(program("python3", "python"), "-u");
                    default -> List.of(program("bash", "sh"));
                });
        Path scratch = Files.createTempDirectory("rehearse-code-");
        String extension =
                !language.equals("javascript") ? "" : IS_MODULE.matcher(code).find() ? ".mjs" : ".cjs";
        line.add(Files.writeString(scratch.resolve("step" + extension), code).toString());
        line.addAll(step.fields().texts("args"));
        try {
            ShellCommand.run(step, line, scratch);
        } catch (IOException | RuntimeException e) {
            Folders.delete(scratch);
            throw e;
        }
    }

    private static String program(String name, String otherwise) {
        return Platform.findProgram(name)
                .or(() -> Platform.findProgram(otherwise))
                .orElseThrow(() ->
                        new StepFailure(name + " is not installed, or not on the PATH. Install it to run this step."))
                .toString();
    }
}
