package dev.rehearse.cli;

import dev.rehearse.data.Value;
import dev.rehearse.format.Documents;
import dev.rehearse.format.TestFormats;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.host.Caller;
import dev.rehearse.host.Host;
import dev.rehearse.host.HostFailure;
import dev.rehearse.host.Offer;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Project;
import dev.rehearse.steps.custom.Custom;
import dev.rehearse.steps.custom.Hosts;
import dev.rehearse.steps.custom.JavaActions;
import dev.rehearse.steps.custom.ToolActionStyle;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "unused",
        description = "Lists the custom actions that no document uses. It loads their files to learn their names.")
final class UnusedCommand implements Callable<Integer>, Caller {
    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", arity = "0..1", description = "The project. By default the working folder.")
    private Path path = Path.of("");

    UnusedCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Project project = terminal.project(List.of(path));
        Path folder = terminal.resolve(path);
        ToolConfigs configs = TestFormats.configs(project);
        Map<ToolActionStyle, ToolConfig> styles = new LinkedHashMap<>();
        TestFormats.extensions(ToolActionStyle.class)
                .forEach(style -> styles.put(style, configs.of(style.tool(), folder)));
        styles.values().removeIf(config -> !config.exists());
        Path whole = project.file() != null
                ? project.root()
                : styles.values().stream().map(ToolConfig::base).findFirst().orElse(folder);
        Plan plan = new Documents(project, Actions.CATALOGUE).plan(List.of(whole));
        List<Step> steps = Stream.concat(
                        project.hooks(Actions.CATALOGUE).steps(),
                        plan.suites().stream().flatMap(Suite::allSteps))
                .flatMap(UnusedCommand::withParts)
                .toList();
        List<String> unused = new ArrayList<>();
        List<String> broken = new ArrayList<>();
        BiConsumer<Host, Set<String>> examine = (host, used) -> {
            try (host) {
                Offer offer = host.offer(this);
                offer.actions().forEach((name, entry) -> {
                    if (!used.contains(name)) {
                        unused.add(name
                                + (entry.file().isEmpty() ? "" : " (" + project.show(Path.of(entry.file())) + ")"));
                    }
                });
                offer.problems().values().forEach(problem -> broken.add(problem.shownFrom(project.root())));
            } catch (HostFailure e) {
                broken.add(e.shownFrom(project.root()));
            }
        };
        Set<String> inSteps =
                steps.stream().flatMap(step -> Custom.nameIn(step).stream()).collect(Collectors.toSet());
        Hosts.make(project, project.environment()).forEach(host -> examine.accept(host, inSteps));
        try (JavaActions jars = JavaActions.of(project)) {
            jars.names().stream().filter(name -> !inSteps.contains(name)).forEach(unused::add);
        }
        styles.forEach(
                (style, config) -> examine.accept(style.host(config, project.environment()), style.usedBy(steps)));
        terminal.say(unused.isEmpty() ? "Every custom action is used." : "Unused actions:");
        unused.forEach(action -> terminal.say("- " + action));
        broken.forEach(problem -> terminal.note("Could not be loaded: " + problem));
        return broken.isEmpty() ? 0 : 1;
    }

    private static Stream<Step> withParts(Step step) {
        return Stream.concat(
                Stream.of(step), Actions.CATALOGUE.parts(step).stream().flatMap(UnusedCommand::withParts));
    }

    @Override
    public void log(String text) {
        terminal.note(text);
    }

    @Override
    public Object answer(String method, Value.Table params) {
        throw new InputException("No step is running.");
    }
}
