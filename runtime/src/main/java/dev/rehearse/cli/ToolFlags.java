package dev.rehearse.cli;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.format.TestFormats;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.project.Project;
import dev.rehearse.report.ResultsJson;
import dev.rehearse.result.RunResult;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The flags of other tools, which {@code run} takes so that their scripts keep working. Each {@link ToolRun} gives its own. */
final class ToolFlags {
    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "A configuration of doc-unit-test, Doc Detective or Text-Runner. Their other flags work too.")
    private @Nullable Path config;

    @Option(
            names = {"-i", "--input"},
            hidden = true,
            split = ",")
    private List<Path> inputs = List.of();

    @Option(
            names = {"-o", "--output"},
            hidden = true)
    private @Nullable Path output;

    private final List<ToolRun> tools = TestFormats.extensions(ToolRun.class);
    private final Map<String, String> values = new TreeMap<>();

    /** What a run is to do, once the flags and the configuration have had their say. */
    record Setup(Project project, List<Path> paths, ToolRun.Request request) {}

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    void addTo(CommandSpec command) {
        Map<String, List<ToolFlag>> byName = new LinkedHashMap<>();
        for (ToolRun tool : tools) {
            for (ToolFlag flag : tool.flags()) {
                flag.names()
                        .forEach(name -> byName.computeIfAbsent(name, any -> new ArrayList<>())
                                .add(flag));
            }
        }
        byName.forEach((name, flags) -> command.addOption(OptionSpec.builder(name)
                .hidden(true)
                .type(flags.get(0).arity().equals("0") ? boolean.class : String[].class)
                .arity(flags.get(0).arity())
                .hasInitialValue(false)
                .fallbackValue("true")
                .parameterConsumer((arguments, option, parsed) -> {
                    if (!take(flags, arguments)) {
                        throw new CommandLine.ParameterException(command.commandLine(), name + " needs a value.");
                    }
                })
                .build()));
    }

    /** @param stack picocli's remaining arguments, the next one last */
    private boolean take(List<ToolFlag> flags, List<String> stack) {
        Deque<String> arguments = new ArrayDeque<>();
        stack.forEach(arguments::push);
        boolean taken = flags.stream().anyMatch(flag -> flag.reader().read(arguments, values));
        stack.subList(arguments.size(), stack.size()).clear();
        return taken;
    }

    /** @param arguments files, folders and patterns */
    Setup setUp(Terminal terminal, List<String> arguments) {
        List<Path> given = Stream.concat(
                        arguments.stream().flatMap(argument -> pathsOf(terminal, argument).stream()), inputs.stream())
                .toList();
        Setup setup = setUp(terminal, given, given);
        // A configuration in another folder brings its project with it.
        boolean elsewhere = config != null
                && given.isEmpty()
                && !terminal.resolve(config).startsWith(setup.project().root())
                && (setup.request().config().inputs().isEmpty()
                        || setup.paths().stream()
                                .noneMatch(
                                        path -> path.startsWith(setup.project().root())));
        return config != null && elsewhere ? setUp(terminal, given, List.of(config)) : setup;
    }

    private List<Path> pathsOf(Terminal terminal, String argument) {
        // File, unlike Path, takes the characters of a pattern on Windows.
        File named = new File(argument);
        if ((named.isAbsolute() ? named : new File(terminal.folder().toFile(), argument)).exists()) {
            return List.of(Path.of(argument));
        }
        ToolConfigs configs = TestFormats.configs(project(terminal, List.of()));
        return tools.stream()
                .flatMap(tool -> tool.expand(argument, terminal.folder(), configs).stream())
                .findFirst()
                .orElseGet(() -> List.of(Path.of(argument)));
    }

    private Project project(Terminal terminal, List<Path> anchor) {
        Project project = terminal.project(anchor)
                .with("config", config == null ? null : terminal.resolve(config))
                .with("configValues." + ToolConfigs.WORKING_FOLDER, terminal.folder());
        for (Map.Entry<String, String> value : values.entrySet()) {
            project = project.with("configValues." + value.getKey(), value.getValue());
        }
        return project;
    }

    private Setup setUp(Terminal terminal, List<Path> given, List<Path> anchor) {
        Project project = project(terminal, anchor);
        ToolConfigs configs = TestFormats.configs(project);
        Path first = terminal.resolve(anchor).get(0);
        Path folder = Files.isDirectory(first) ? first : FileNames.folderOf(first);
        ToolConfig leading = configs.named().orElseGet(() -> {
            ToolRun leader = Collections.max(
                    tools, Comparator.comparing(tool -> tool.claimRun(configs.of(tool.tool(), folder))));
            return configs.of(leader.tool(), folder);
        });
        boolean decides = leading.named()
                || leaderOf(leading)
                        .filter(tool -> tool.choosesFiles(leading, terminal.folder()))
                        .isPresent();
        List<Path> paths = !given.isEmpty() || !decides
                ? terminal.resolve(given)
                : leading.inputs().isEmpty() ? List.of(leading.base()) : leading.inputs();
        ToolRun.Request request = new ToolRun.Request(leading, Set.copyOf(values.keySet()));
        for (ToolRun tool : tools) {
            project = tool.configure(project, request);
        }
        return new Setup(project, paths, request);
    }

    private Optional<ToolRun> leaderOf(ToolConfig leading) {
        return tools.stream().filter(tool -> tool.tool().equals(leading.tool())).findFirst();
    }

    boolean isDryRun(Setup setup) {
        return tools.stream().anyMatch(tool -> tool.isDryRun(setup.request()));
    }

    boolean wantsWindow(Setup setup) {
        return tools.stream().anyMatch(tool -> tool.wantsWindow(setup.request()));
    }

    /** The folder that {@code -o} names, if it names no file. */
    @Nullable
    Path outFolder(Terminal terminal) {
        return Optional.ofNullable(output)
                .map(terminal::resolve)
                .filter(path -> !isFile(path))
                .orElse(null);
    }

    private static boolean isFile(Path path) {
        return !Files.isDirectory(path) && !FileNames.extension(path).isEmpty();
    }

    /** The file that {@code -o} or a named configuration's {@code output} asks for. */
    Optional<Path> resultFile(Terminal terminal, Setup setup, boolean frozen) {
        ToolConfig leading = setup.request().config();
        return Optional.ofNullable(output)
                .map(terminal::resolve)
                .or(() -> leading.text("output")
                        .filter(any -> leading.named() && !frozen)
                        .map(name -> ToolConfig.resolve(leading.base(), name)))
                .filter(ToolFlags::isFile);
    }

    /** Throws a {@link SetupException} for a file that holds anything but results. In other commands, -o names a guide. */
    static void requireReplaceable(Path file) {
        if (file.toFile().length() > 0 && !holdsResults(file)) {
            throw new SetupException(
                    file + " holds no earlier results, and would be lost. Name another file for the results.");
        }
    }

    private static boolean holdsResults(Path file) {
        try {
            return Json.read(TextFile.read(file).text()) instanceof Value.Table root
                    && (root.has("summary")
                            || (root.has("tests")
                                    && root.tables("tests").stream().allMatch(test -> test.has("status"))));
        } catch (InputException notJson) {
            return false;
        }
    }

    /** Writes the result file, and lets each tool print or send what was asked for. */
    void finish(Terminal terminal, Setup setup, RunResult result, boolean frozen) {
        resultFile(terminal, setup, frozen).ifPresent(file -> write(file, setup.request(), result));
        tools.forEach(tool -> tool.finish(setup.request(), setup.project(), result, terminal));
    }

    private void write(Path file, ToolRun.Request request, RunResult result) {
        Optional<String> own = leaderOf(request.config()).flatMap(tool -> tool.resultFile(request, result));
        try {
            if (own.isPresent()) {
                AtomicFile.write(file, own.get());
            } else {
                AtomicFile.copy(result.out().resolve(ResultsJson.FILE_NAME), file);
            }
        } catch (IOException e) {
            throw new SetupException("Cannot write " + file + ": " + Causes.of(e), e);
        }
    }
}
