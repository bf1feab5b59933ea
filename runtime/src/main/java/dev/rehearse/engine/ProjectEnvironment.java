package dev.rehearse.engine;

import dev.rehearse.browser.PageRules;
import dev.rehearse.log.Log;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Step;
import dev.rehearse.project.Project;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.Causes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What all tests of one project share: its running app, its hooks and its first variables. */
public final class ProjectEnvironment {
    private final Project project;
    private final Hooks hooks;
    private final AppServer server;
    private final Map<Class<?>, AutoCloseable> shared = new LinkedHashMap<>();
    private final PageRules pageRules;
    private final int timeoutMs;
    private volatile Variables variables;

    /** Throws a {@link SetupException} if the settings cannot be used or the app does not start. */
    public ProjectEnvironment(Project project, Run run) {
        this.project = project;
        hooks = project.hooks(Actions.CATALOGUE);
        timeoutMs = project.settings().integer("timeout");
        pageRules = new PageRules(project.settings());
        variables = Variables.of(project, run.secrets());
        server = AppServer.start(project, variables, run);
    }

    public Project project() {
        return project;
    }

    PageRules pageRules() {
        return pageRules;
    }

    public Hooks hooks() {
        return hooks;
    }

    @Nullable
    public String origin() {
        return server.origin();
    }

    public int timeoutMs(Step step) {
        ActionSpec spec = step.spec();
        int least = spec.is(ActionSpec.Trait.SLOW) ? 60_000 : spec.is(ActionSpec.Trait.NAVIGATES) ? 30_000 : 0;
        return Math.max(least, timeoutMs);
    }

    /** The variables that a test starts with. */
    public Variables newVariables() {
        return variables.copy();
    }

    public void startTestsWith(Variables first) {
        variables = first.copy();
    }

    public synchronized <T extends AutoCloseable> T instanceOf(Class<T> kind, Supplier<T> make) {
        if (!shared.containsKey(kind)) {
            shared.put(kind, make.get());
        }
        return kind.cast(Objects.requireNonNull(shared.get(kind)));
    }

    /** Ends the app and all else that it holds, also if one of them fails to end. */
    public synchronized void close(Consumer<String> notice) {
        for (AutoCloseable thing :
                Stream.concat(shared.values().stream(), Stream.of(server)).toList()) {
            try {
                thing.close();
            } catch (Exception e) {
                Log.error("Something that the run started did not end.", e);
                notice.accept("Something that the run started did not end: " + Causes.of(e));
            }
        }
    }
}
