package dev.rehearse.cli;

import dev.rehearse.refresh.ChangeSet;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

@CommandLine.Command(name = "run", description = "Runs the tests in guides and spec files.")
final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private RunFlags flags;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
        flags = new RunFlags(terminal);
    }

    @Override
    public Integer call() {
        return flags.run(false, (project, result) -> terminal.publish(result, new ChangeSet(project, result.tests())));
    }
}
