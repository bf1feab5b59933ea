package dev.rehearse.cli;

import dev.rehearse.project.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that uses a browser. */
final class BrowserFlags {
    @Option(
            names = "--origin",
            paramLabel = "URL",
            description = "The app's address, against which relative URLs resolve.")
    private @Nullable String origin;

    @Option(names = "--browser", paramLabel = "PATH", description = "The Chromium, Chrome or Edge to start.")
    private @Nullable String browser;

    @Option(names = "--connect", paramLabel = "URL", description = "Uses a running Chrome or a Playwright server.")
    private @Nullable String connect;

    Project applyTo(Project project, Terminal terminal) {
        Path program = browser == null ? null : terminal.resolve(Path.of(browser));
        return project.with("origin", origin)
                .with("browser.path", program != null && Files.isRegularFile(program) ? program : browser)
                .with("browser.connect", connect);
    }
}
