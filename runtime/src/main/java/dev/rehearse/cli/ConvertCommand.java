package dev.rehearse.cli;

import dev.rehearse.convert.Conversion;
import dev.rehearse.convert.Converter;
import dev.rehearse.convert.ToolRecordings;
import dev.rehearse.format.Documents;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.plan.Problem;
import dev.rehearse.project.Project;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "convert",
        description =
                "Turns tests of doc-unit-test, Doc Detective v2 and jsbehave, and flows of Chrome's Recorder, into native files.")
final class ConvertCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PATH", description = "Files or folders. By default the working folder.")
    private List<Path> paths = List.of();

    @Option(names = "--write", description = "Replaces the originals. Without it, the results are written beside them.")
    private boolean write;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where the result of one file goes.")
    private @Nullable Path output;

    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "The other tool's configuration.")
    private @Nullable Path config;

    ConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Project project = terminal.project(paths)
                .with("config", config == null ? null : terminal.resolve(config))
                .with("configValues." + ToolConfigs.WORKING_FOLDER, terminal.folder());
        Documents documents = new Documents(project, Actions.CATALOGUE);
        List<Path> files = find(documents);
        if (output != null && (files.size() != 1 || write || files.contains(terminal.resolve(output)))) {
            throw new SetupException(
                    "--output takes the result of one file, and keeps the original. Name one file and another for its result, without --write.");
        }
        Converter converter = new Converter(project, files, write);
        List<Conversion> conversions = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (Path file : files) {
            try {
                converter
                        .convert(file, output == null ? null : terminal.resolve(output))
                        .ifPresent(conversions::add);
            } catch (InputException e) {
                problems.add(Problem.of(Location.of(file, 1), e));
            }
        }
        if (conversions.isEmpty() && problems.isEmpty()) {
            throw new SetupException(
                    "There is nothing to convert: no tests of doc-unit-test, Doc Detective v2 or jsbehave, and no Recorder flow.");
        }
        for (Conversion conversion : conversions) {
            save(conversion, problems);
        }
        terminal.report().problems(problems);
        return problems.stream().anyMatch(Problem::isError) ? 1 : 0;
    }

    private void save(Conversion conversion, List<Problem> problems) throws IOException {
        try {
            conversion.save();
            problems.addAll(conversion.notes());
            terminal.say(FileNames.relative(terminal.folder(), conversion.original()) + " → "
                    + conversion.outputs().stream()
                            .map(made -> FileNames.relative(
                                    terminal.folder(), made.file().path()))
                            .collect(Collectors.joining(", ")));
        } catch (InputException e) {
            problems.add(Problem.of(Location.of(conversion.original(), 1), e));
        }
    }

    private List<Path> find(Documents documents) throws IOException {
        Set<Path> files = new LinkedHashSet<>();
        for (Path path : terminal.resolve(paths)) {
            files.addAll(isRecording(path) ? List.of(path) : documents.find(List.of(path)));
            files.addAll(Files.isDirectory(path) ? Folders.search(path, ConvertCommand::isRecording) : List.of());
        }
        return List.copyOf(files);
    }

    private static boolean isRecording(Path file) {
        return ToolRecordings.of(file).isPresent();
    }
}
