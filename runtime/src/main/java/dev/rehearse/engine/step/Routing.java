package dev.rehearse.engine.step;

import dev.rehearse.data.Value;
import dev.rehearse.expression.Scope;
import dev.rehearse.plan.Flow;
import dev.rehearse.plan.Route;
import dev.rehearse.project.Variables;
import dev.rehearse.result.Status;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Platform;
import dev.rehearse.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives a test's expressions their values, and so applies the {@link Flow} of its steps. */
final class Routing {
    private final Variables variables;
    private final Map<String, Value> byStepId = new LinkedHashMap<>();

    Routing(Variables variables) {
        this.variables = variables;
    }

    private Scope scope(Value.Table outputs) {
        return new Scope(
                outputs.with("outputs", outputs)
                        .with("steps", byStepId)
                        .with("platform", Platform.current().id()),
                variables::get);
    }

    /** Why a step or a test is not to run, if so. */
    Optional<String> unmet(Flow flow) {
        return flow.conditions().stream()
                .filter(condition -> !condition.holds(scope(Value.Table.EMPTY)))
                .findFirst()
                .map(condition -> ("The condition " + Words.quote(condition.toString()) + " is not met. "
                                + condition.evidence(scope(Value.Table.EMPTY)))
                        .strip());
    }

    /** After an action has passed: adds its own outputs, checks its assertions and sets its variables. */
    void conclude(Flow flow, StepReport step) {
        flow.outputs().forEach((name, value) -> step.output(name, value.evaluate(scope(step.outputs()))));
        for (Flow.Assertion assertion : flow.assertions()) {
            Scope scope = scope(step.outputs());
            if (!assertion.condition().holds(scope)) {
                String message = ("The assertion "
                                + Words.quote(assertion.condition().toString()) + " does not hold. "
                                + assertion.condition().evidence(scope))
                        .strip();
                if (assertion.fails()) {
                    throw new StepFailure(message);
                }
                step.warn(message);
            }
        }
        flow.variables()
                .forEach((name, value) -> variables.set(
                        name, value.evaluate(scope(step.outputs())).asText()));
    }

    void remember(Flow flow, StepReport step) {
        String id = flow.id();
        if (!id.isEmpty()) {
            byStepId.put(
                    id,
                    Value.Table.EMPTY
                            .with("outputs", step.outputs())
                            .with("result", step.status().name()));
        }
    }

    /** The first route for an outcome that applies. A retry applies until its limit is reached. */
    Optional<Route> choose(Flow flow, Status status, Value.Table outputs, int retries) {
        String key = switch (status) {
            case PASS -> "onPass";
            case WARNING -> "onWarning";
            case FAIL -> "onFail";
            case SKIPPED -> "onSkip";
        };
        return flow.routes().getOrDefault(key, List.of()).stream()
                .filter(route -> route.kind() != Route.Kind.RETRY
                        || retries < route.retry().limit())
                .filter(route -> route.conditions().stream().allMatch(condition -> condition.holds(scope(outputs))))
                .findFirst();
    }
}
