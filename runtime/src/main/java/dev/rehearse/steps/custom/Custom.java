package dev.rehearse.steps.custom;

import dev.rehearse.data.Value;
import dev.rehearse.host.Host;
import dev.rehearse.host.Offer;
import dev.rehearse.host.Protocol;
import dev.rehearse.plan.ActionNames;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Step;
import dev.rehearse.project.Project;
import dev.rehearse.steps.Action;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Runs one of the project's own actions. */
public final class Custom implements Action {
    private static final String ACTION = "custom";

    @Override
    public ActionSpec spec() {
        return ActionSpec.named(
                        ACTION, "Scripts", "Runs one of the project's own actions. Other fields are its parameters.")
                .example("custom: {name: count-words, in: main, most: 200}")
                .fields(Field.text("name", "The action's name.").needed())
                .shortFor("name")
                .traits(
                        ActionSpec.Trait.OPEN,
                        ActionSpec.Trait.NO_BROWSER,
                        ActionSpec.Trait.UNSAFE,
                        ActionSpec.Trait.SLOW,
                        ActionSpec.Trait.USERS_CODE)
                .says(fields -> ActionNames.display(fields.text("name")));
    }

    @Override
    public void run(StepContext step) {
        String name = step.fields().text("name");
        Value.Table params = step.fields().values().only(key -> !key.equals("name") && !ActionSpec.isCommon(key));
        HostCall call = new HostCall(step);
        JavaActions jars = JavaActions.of(step);
        if (jars.run(name, params, call)) {
            return;
        }
        List<String> known = new ArrayList<>(jars.names());
        List<String> broken = new ArrayList<>();
        for (Host host : Hosts.of(step).ofProject(step)) {
            Offer offer = call.offerOf(host);
            Optional<Protocol.Offered> entry = offer.find(name);
            if (entry.isPresent()) {
                call.run(host, entry.get().name(), params);
                return;
            }
            known.addAll(offer.actions().keySet());
            broken.addAll(call.problemsOf(offer));
        }
        throw unknown(name, known, broken, Hosts.folder(step.project()), step.project());
    }

    /** The normalised name of the project's action that a step runs, if it runs one. */
    public static Optional<String> nameIn(Step step) {
        return step.action().equals(ACTION)
                ? Optional.of(ActionNames.normalize(step.fields().text("name")))
                : Optional.empty();
    }

    /** Says that no action has a name, and why that may be. */
    public static StepFailure unknown(
            String name, Collection<String> known, List<String> broken, Path folder, Project project) {
        String advice = !broken.isEmpty()
                ? "It may be in a file that could not be loaded: " + String.join("\n", broken)
                : (known.isEmpty() ? "" : Words.didYouMean(ActionNames.normalize(name), known) + " ")
                        + "Actions are files in " + project.show(folder) + "; “rehearse scaffold NAME” writes one.";
        return new StepFailure("There is no custom action " + Words.quote(name) + ". " + advice);
    }
}
