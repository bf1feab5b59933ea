package dev.rehearse.cli;

import dev.rehearse.text.Platform;
import dev.rehearse.text.SetupException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(name = "studio", description = "Opens the studio.")
final class StudioCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PATH", arity = "0..1", description = "A folder or a file. By default what was open last.")
    private @Nullable Path path;

    StudioCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    static Optional<StudioLauncher> launcher() {
        return ServiceLoader.load(StudioLauncher.class).findFirst();
    }

    @Override
    public Integer call() {
        StudioLauncher studio = launcher()
                .orElseThrow(() -> new SetupException(
                        "This is the runner alone, without the studio. Use “rehearse run”, or see “rehearse --help”."));
        if (!Platform.hasDisplay()) {
            throw new SetupException(
                    "The studio needs a display, and there is none. “rehearse run” tests guides without one.");
        }
        Path opened = path == null ? null : terminal.resolve(path);
        if (opened != null && !Files.exists(opened)) {
            throw new SetupException("There is no file or folder " + opened + ". Check the path.");
        }
        return studio.open(opened);
    }
}
