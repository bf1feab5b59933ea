package dev.rehearse.cli;

import dev.rehearse.data.Value;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.format.Documents;
import dev.rehearse.project.GitIgnore;
import dev.rehearse.project.Project;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Resources;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "init",
        description = "Starts a project: its settings and a first guide. It replaces nothing.")
final class InitCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", arity = "0..1", description = "Where. By default the working folder.")
    private Path given = Path.of("");

    @Option(names = "--origin", paramLabel = "URL", description = "The address of the app that the guides describe.")
    private @Nullable String origin;

    InitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Path folder = terminal.resolve(given);
        if (Project.fileAbove(folder)
                .filter(file -> folder.equals(file.getParent()))
                .isPresent()) {
            terminal.say(folder + " is a project already, so nothing was changed.");
            return 0;
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new SetupException(folder + " is a file. Name a folder for the project.");
        }
        Project project =
                new Project(folder, null, Value.Table.EMPTY, Map.of(), terminal.environment()).with("origin", origin);
        boolean hasTests = Files.isDirectory(folder)
                && !new Documents(project, Actions.CATALOGUE)
                        .plan(List.of(folder))
                        .tests()
                        .isEmpty();
        String address =
                origin == null ? "# origin: http://localhost:8080" : "origin: " + YamlWriter.inline(Value.of(origin));
        create(
                folder.resolve(Project.FILE_NAME),
                Resources.text(InitCommand.class, "init/rehearse.yaml").replace("@origin@", address));
        if (!hasTests) {
            create(
                    folder.resolve("first-guide.md"),
                    Resources.text(InitCommand.class, origin == null ? "init/practice.md" : "init/app.md"));
        }
        GitIgnore.add(folder.resolve(".env"));
        terminal.say(
                "Next, in that folder: “rehearse run” tests the guides, and “rehearse studio .” records new ones.");
        return 0;
    }

    private void create(Path file, String text) throws IOException {
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            AtomicFile.write(file, text);
            terminal.say("Created " + FileNames.relative(terminal.folder(), file) + ".");
        }
    }
}
