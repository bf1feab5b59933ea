package dev.rehearse.compat.jsbehave;

import dev.rehearse.data.Value;
import dev.rehearse.format.TestFormats;
import dev.rehearse.host.Host;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.custom.Callbacks;
import dev.rehearse.steps.custom.HostCall;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.Map;

/** Runs a line that a custom operation matches. */
final class RunOperation implements Action {
    private static final String CLIPBOARD = "clipboard";

    private record LinesToRun(List<String> lines) {}

    @Override
    public ActionSpec spec() {
        return ActionSpec.named("operation", "Scripts", "Runs one of jsbehave's custom operations.")
                .example("operation: sign in as Ada")
                .fields(Field.text("line", "The whole line.").needed())
                .shortFor("line")
                .traits(
                        ActionSpec.Trait.INTERNAL,
                        ActionSpec.Trait.NO_BROWSER,
                        ActionSpec.Trait.UNSAFE,
                        ActionSpec.Trait.SLOW,
                        ActionSpec.Trait.USERS_CODE)
                .says(fields -> fields.text("line"));
    }

    @Override
    public void run(StepContext step) {
        Host host = Funcs.loaded(step)
                .orElseThrow(
                        () -> new StepFailure("No built-in operation matches this line, and no funcs are loaded yet."
                                + " Check its spelling, or put “load funcs” before it."));
        HostCall call = new HostCall(step);
        call.answering("getVariable", Callbacks.Variable.class, variable -> {
                    String name = Lines.nameOf(variable.name());
                    if (name.equals(CLIPBOARD)) {
                        step.perform(step.catalogue()
                                .step(
                                        CLIPBOARD,
                                        Map.of("saveAs", name),
                                        step.step().location()));
                    }
                    return step.variables().get(name).orElse(null);
                })
                .answering("setVariable", Callbacks.Variable.class, variable -> {
                    String name = Lines.nameOf(variable.name());
                    step.variables().set(name, variable.value());
                    return name.equals(CLIPBOARD)
                            ? step.perform(step.catalogue()
                                    .step(
                                            CLIPBOARD,
                                            Map.of("copy", "${clipboard}"),
                                            step.step().location()))
                            : null;
                })
                .answering("lines", LinesToRun.class, asked -> {
                    runLines(step, call, asked.lines());
                    return null;
                })
                .run(host, step.fields().text("line"), Value.Table.EMPTY);
    }

    /** A line is a part of this step. Only the blocks that it runs have lines, and so results, of their own. */
    private static void runLines(StepContext step, HostCall call, List<String> texts) {
        Location here = step.step().location();
        Lines lines = Lines.in(
                TextFile.read(here.file()), TestFormats.configs(step.project()).workingFolder());
        for (String text : texts) {
            String line = text.strip();
            if (!line.isEmpty() && !line.startsWith("#")) {
                call.perform(step.catalogue().read(lines.translate(line), here).asForeign());
            }
        }
    }
}
