package dev.rehearse.compat.jsbehave;

import dev.rehearse.format.TestFormats;
import dev.rehearse.host.Host;
import dev.rehearse.host.NodeHost;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.custom.HostCall;
import dev.rehearse.steps.custom.Hosts;
import dev.rehearse.steps.custom.ToolPrefix;
import dev.rehearse.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The host of a run's custom operations and selectors. The selectors are written as {@code funcs/kind=value}. */
final class Funcs implements ToolPrefix {
    private static final String NAME = "funcs";
    private static final NodeHost.Style STYLE =
            new NodeHost.Style(Funcs.class, List.of("methods", "driver", "selenium"));

    /** This worker's host, which is made if need be. */
    static Host host(StepContext step) {
        Path folder = TestFormats.configs(step.project()).workingFolder();
        return Hosts.of(step)
                .get(NAME, "", () -> Hosts.node(STYLE, folder, step.variables().all(), Map.of()));
    }

    /** Empty until some funcs have been loaded. */
    static Optional<Host> loaded(StepContext step) {
        return Hosts.of(step).find(NAME);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Optional<String> select(StepContext step, String value) {
        if (!value.contains("=")) {
            return Optional.empty();
        }
        String[] parts = value.split("=", 2);
        Host host = loaded(step)
                .orElseThrow(() -> new StepFailure("There is no kind of selector " + Words.quote(parts[0])
                        + ". Put “load funcs” before this line."));
        return Optional.of(new HostCall(step).select(host, parts[0], parts[1]));
    }
}
