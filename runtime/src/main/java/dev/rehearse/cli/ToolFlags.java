package dev.rehearse.cli;

import dev.rehearse.compat.docunittest.AnalyticsSender;
import dev.rehearse.compat.docunittest.ResultsFile;
import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.project.Project;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.report.ResultsJson;
import dev.rehearse.result.RunResult;
import dev.rehearse.text.AtomicFile;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Platform;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags of doc-unit-test, Doc Detective and Text-Runner, which {@code run} takes so that their scripts keep working. */
final class ToolFlags {
    /** Flags that only stand for a value of the tool's configuration. Those ending in ? are true when given alone, and those in ! false. */
    private static final Map<String, String> VALUES = Map.ofEntries(
            Map.entry("--ext", "testExtensions"),
            Map.entry("--mediaDir", "mediaDirectory"),
            Map.entry("--browserHeadless", "browserOptions.headless?"),
            Map.entry("--browserPath", "browserOptions.path"),
            Map.entry("--browserHeight", "browserOptions.height"),
            Map.entry("--browserWidth", "browserOptions.width"),
            Map.entry("--analytics -a", "analytics.send?"),
            Map.entry("--analyticsUserId", "analytics.userId"),
            Map.entry("--analyticsDetailLevel", "analytics.detailLevel"),
            Map.entry("--verbose -v", "verbose?"),
            Map.entry("--recursive", "recursive?"),
            Map.entry("--env", "env"),
            Map.entry("-t", "testFilter"),
            Map.entry("--spec -s", "specFilter"),
            Map.entry("--allow-unsafe", "allowUnsafeSteps?"),
            Map.entry("--shell", "shell"),
            Map.entry("--dry-run -n", "dryRun?"),
            Map.entry("--concurrent-runners", "concurrentRunners"),
            Map.entry("--auto-screenshot", "autoScreenshot?"),
            Map.entry("--auto-record", "autoRecord?"),
            Map.entry("--exclude", "exclude"),
            Map.entry("--online", "online?"),
            Map.entry("--workspace", "workspace"),
            Map.entry("--system-tmp", "systemTmp?"),
            Map.entry("--no-system-tmp", "systemTmp!"),
            Map.entry("--empty-workspace", "emptyWorkspace?"),
            Map.entry("--no-empty-workspace", "emptyWorkspace!"),
            // Two tools have each of these, with different meanings.
            Map.entry("-r", "recursive?"),
            Map.entry("-e", "env?"),
            // Rehearse has one way to report, always fails with its tests, and downloads nothing.
            Map.entry("--logLevel -l --reporters --format --cache-dir --browser-fallback", "ignored"),
            Map.entry("--exit-on-fail --show-skipped --hints --no-hints --auto-update --no-auto-update", "ignored!"));

    private static final int MOST_RUNNERS = 4;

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

    private final Map<String, String> values = new TreeMap<>();

    /** What a run is to do, once the flags and the configuration have had their say. */
    record Setup(Project project, List<Path> paths, ToolConfig config) {}

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    void addTo(CommandLine.Model.CommandSpec command) {
        VALUES.forEach((names, setting) -> command.addOption(CommandLine.Model.OptionSpec.builder(names.split(" "))
                .hidden(true)
                .type(setting.endsWith("!") ? boolean.class : String[].class)
                .arity(setting.endsWith("!") ? "0" : setting.endsWith("?") ? "0..1" : "1")
                .hasInitialValue(false)
                .fallbackValue("true")
                .parameterConsumer((arguments, option, parsed) -> take(names, setting, arguments, command))
                .build()));
    }

    private void take(String names, String setting, Stack<String> arguments, CommandLine.Model.CommandSpec command) {
        String next = arguments.isEmpty() || arguments.peek().startsWith("-") ? "" : arguments.peek();
        String key = setting.replaceFirst("[?!]$", "");
        if (setting.endsWith("!")) {
            values.put(key, "false");
        } else if (names.equals("-e")) {
            // doc-unit-test's names a .env file, and Doc Detective's is --exit-on-fail.
            if (!next.isEmpty() && next.matches("(?is).*(\\benv\\b|\\.(txt|properties)$).*")) {
                values.put(key, arguments.pop());
            }
        } else if (names.equals("-r") && !next.matches("(?i)|true|false")) {
            while (!arguments.isEmpty()
                    && arguments.peek().matches("(?i)(,?(terminal|json|runFolder|html|junit|markdown))+")) {
                arguments.pop();
            }
        } else if (setting.endsWith("?")) {
            values.put(key, next.matches("(?i)true|false") ? arguments.pop() : "true");
        } else if (arguments.isEmpty()) {
            throw new CommandLine.ParameterException(command.commandLine(), names.split(" ", 2)[0] + " needs a value.");
        } else {
            values.merge(
                    key,
                    arguments.pop(),
                    (first, second) -> key.matches(".*Filter|exclude") ? first + "|" + second : second);
        }
    }

    Setup setUp(Terminal terminal, List<Path> positional) {
        List<Path> given = Stream.concat(positional.stream(), inputs.stream()).toList();
        Setup setup = setUp(terminal, given, given);
        // A configuration in another folder brings its project with it.
        boolean elsewhere = config != null
                && given.isEmpty()
                && !terminal.resolve(config).startsWith(setup.project().root())
                && (setup.config().inputs().isEmpty()
                        || setup.paths().stream()
                                .noneMatch(
                                        path -> path.startsWith(setup.project().root())));
        return config != null && elsewhere ? setUp(terminal, given, List.of(config)) : setup;
    }

    private Setup setUp(Terminal terminal, List<Path> given, List<Path> anchor) {
        Project project = terminal.project(anchor)
                .with("config", config == null ? null : terminal.resolve(config))
                .with("configValues." + ToolConfigs.WORKING_FOLDER, terminal.folder());
        for (Map.Entry<String, String> value : values.entrySet()) {
            project = project.with("configValues." + value.getKey(), value.getValue());
        }
        ToolConfigs configs = new ToolConfigs(project);
        Path first = terminal.resolve(anchor).get(0);
        Path folder = Files.isDirectory(first) ? first : FileNames.folderOf(first);
        ToolConfig own = configs.named()
                .or(() -> Optional.of(configs.of(Tool.DOC_DETECTIVE, folder)).filter(ToolConfig::exists))
                .orElseGet(() -> configs.of(Tool.DOC_UNIT_TEST, folder));
        boolean decides =
                own.named() || (own.tool() == Tool.DOC_DETECTIVE && own.base().equals(terminal.folder()));
        List<Path> paths = !given.isEmpty() || !decides
                ? terminal.resolve(given)
                : own.inputs().isEmpty() ? List.of(own.base()) : own.inputs();
        Optional<String> runners = own.text("concurrentRunners")
                .filter(count -> !count.equals("false"))
                .map(count -> count.equals("true")
                        ? String.valueOf(
                                Math.min(MOST_RUNNERS, Runtime.getRuntime().availableProcessors()))
                        : count);
        Optional<Path> browser = own.text("browserOptions.path")
                .filter(any -> own.named() || values.containsKey("browserOptions.path"))
                .map(own::input);
        return new Setup(
                project.with("workers", runners.orElse(null)).with("browser.path", browser.orElse(null)), paths, own);
    }

    /** Whether a setting of doc-unit-test is on. A configuration that was only found switches nothing on. */
    private boolean isOn(ToolConfig own, String name) {
        return (own.named() || values.containsKey(name)) && own.flag(name, false);
    }

    boolean wantsWindow(Setup setup) {
        String name = "browserOptions.headless";
        boolean counts = values.containsKey(name) || (setup.config().named() && Platform.hasDisplay());
        return counts && !setup.config().flag(name, true);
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
        ToolConfig own = setup.config();
        return Optional.ofNullable(output)
                .map(terminal::resolve)
                .or(() -> own.text("output")
                        .filter(any -> own.named() && !frozen)
                        .map(name -> ToolConfig.resolve(own.base(), name)))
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

    /** Writes the result file and sends the analytics that were asked for. */
    void finish(Terminal terminal, Setup setup, RunResult result, boolean frozen) {
        ToolConfig own = setup.config();
        Supplier<Value.Table> results = () -> ResultsFile.of(result, own);
        Optional<Path> file = resultFile(terminal, setup, frozen);
        try {
            if (file.isPresent() && own.tool() == Tool.DOC_UNIT_TEST) {
                AtomicFile.write(file.get(), Json.pretty(results.get()));
            } else if (file.isPresent()) {
                AtomicFile.copy(result.out().resolve(ResultsJson.FILE_NAME), file.get());
            }
        } catch (IOException e) {
            throw new SetupException("Cannot write " + file.orElseThrow() + ": " + Causes.of(e), e);
        }
        if (isOn(own, "verbose")) {
            Json.pretty(results.get()).lines().forEach(terminal::say);
        }
        if (own.text("analytics.send").orElse("").equalsIgnoreCase("true") && isOn(own, "analytics.send")) {
            AnalyticsSender.send(
                            own,
                            results.get(),
                            Cli.version(),
                            text -> Variables.of(setup.project(), new Secrets()).expand(text))
                    .forEach(terminal::note);
        }
    }
}
