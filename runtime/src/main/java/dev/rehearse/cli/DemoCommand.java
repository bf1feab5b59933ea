package dev.rehearse.cli;

import dev.rehearse.plan.Fields;
import dev.rehearse.project.Sample;
import dev.rehearse.text.Platform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "demo",
        description = "Copies the sample project and opens it in the studio. With no display, runs it.")
final class DemoCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--into",
            paramLabel = "DIR",
            description = "Where the copy goes. By default rehearse-sample in your home folder.")
    private @Nullable Path into;

    @Option(names = "--headless", description = "Runs the sample without opening the studio.")
    private boolean headless;

    DemoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Path folder = Sample.copyTo(terminal.resolve(into == null ? Sample.usualFolder(terminal.environment()) : into));
        terminal.note("The sample project is in " + folder + ".");
        Fields browser = terminal.project(List.of(folder)).browser().fields();
        if (!browser.has("path") && !browser.has("connect")) {
            BrowserInstaller.ensure(terminal);
        }
        Optional<StudioLauncher> studio =
                headless || !Platform.hasDisplay() ? Optional.empty() : StudioCommand.launcher();
        return studio.isPresent()
                ? studio.get().open(folder.resolve("create-order.md"))
                : Cli.run(terminal, "run", folder.toString());
    }
}
