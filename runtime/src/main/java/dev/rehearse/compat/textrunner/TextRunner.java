package dev.rehearse.compat.textrunner;

import static dev.rehearse.plan.Written.fields;

import dev.rehearse.data.Value;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Series;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.plan.Written;
import dev.rehearse.project.Urls;
import dev.rehearse.project.Variables;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Glob;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a Text-Runner document as two tests: its active regions, and its links and pictures. */
final class TextRunner {
    private static final Pattern HAS_PLUGIN =
            Pattern.compile("(?i)\\btype\\s*+=\\s*+[\"']?(shell|workspace|repo|npm|make|javascript)/");

    private final ToolConfig config;

    TextRunner(ToolConfig config) {
        this.config = config;
    }

    static TextRunner forFile(Path file, ToolConfigs configs) {
        return new TextRunner(configs.forFile(TextRunnerTool.INSTANCE, file));
    }

    /** The attribute that marks a region. */
    String marker() {
        return config.text("regionMarker").orElse("type");
    }

    /** The folder that actions work in, unless it is the system's temporary one. */
    Path workspace() {
        return ToolConfig.resolve(config.base(), config.text("workspace").orElse("tmp"));
    }

    /** Whether a search finds a file. Only Markdown is narrowed, since other files are no concern of this tool. */
    boolean admits(Path file) {
        String name = FileNames.relative(config.base(), file);
        List<String> globs = config.texts("files");
        return !excludes(file)
                && (!isMarkdown(file)
                        || globs.isEmpty()
                        || globs.stream()
                                .anyMatch(glob -> Glob.ofPath("/" + glob.replaceFirst("^\\./", ""))
                                        .matcher(name)
                                        .matches()));
    }

    /** Whether a file is in the workspace, or is Markdown that {@code exclude} names. */
    boolean excludes(Path file) {
        String name = FileNames.relative(config.base(), file);
        boolean inWorkspace = file.startsWith(workspace()) && !config.base().startsWith(workspace());
        return (inWorkspace && (config.exists() || Files.exists(workspace().resolve(WorkFolder.MARK))))
                || (isMarkdown(file)
                        && config.regexes("exclude").stream()
                                .anyMatch(regex -> regex.matcher(name).find()));
    }

    static boolean isMarkdown(Path file) {
        return FileNames.extension(file).matches("md|markdown");
    }

    /** Without a configuration or an actions folder, a file has tests only if it uses a built-in plugin. */
    Suite read(TextFile file, Catalogue catalogue) {
        Suite nothing = new Suite(file.path(), List.of(), List.of());
        if (!isMarkdown(file.path())
                || (!config.exists()
                        && (file.text().indexOf('=') < 0
                                || !HAS_PLUGIN.matcher(file.text()).find()))) {
            return nothing;
        }
        List<FlatNode> nodes = FlatTree.of(file);
        if (!config.exists()
                && nodes.stream()
                        .noneMatch(node -> ActiveRegions.actionOf(node, marker(), file)
                                .filter(ActiveRegions::isBuiltIn)
                                .isPresent())) {
            return nothing;
        }
        String name = FileNames.relative(config.base(), file.path());
        Step begin = catalogue.step("beginRegions", Value.Table.EMPTY, Location.of(file.path(), 0));
        Series series = new Series(
                        "text-runner " + config.base(), "text-runner", Series.Share.VARIABLES, Hooks.NONE, Hooks.NONE)
                .withHooks(new Hooks(List.of(begin), List.of(), List.of(), List.of()));
        Publications publications = new Publications(config);
        List<Pattern> ignored = config.regexes("ignoreLinkTargets");
        List<TestCase> tests = Stream.concat(
                        test(name, nodes, catalogue, index -> region(nodes.get(index), index, file))
                                .map(test -> test.withSeries(series))
                                .stream(),
                        test(
                                name + " links",
                                nodes,
                                catalogue,
                                index -> reference(nodes.get(index), publications, ignored))
                                .stream())
                .toList();
        if (tests.isEmpty()) {
            // Text-Runner passes a document whose links are all of kinds that it leaves alone.
            tests = test(name + " links", nodes, catalogue, index -> uncheckedReference(nodes.get(index))).stream()
                    .toList();
        }
        return new Suite(
                file.path(),
                tests,
                tests.stream().flatMap(test -> test.problems().stream()).toList());
    }

    private static Optional<TestCase> test(
            String id, List<FlatNode> nodes, Catalogue catalogue, IntFunction<Optional<Value.Table>> stepAt) {
        List<Step> steps = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (int index = 0; index < nodes.size(); index++) {
            Location location = nodes.get(index).location();
            try {
                stepAt.apply(index).ifPresent(written -> steps.add(catalogue.read(written, location)));
            } catch (InputException e) {
                problems.add(Problem.error(location, e.reason()));
            }
        }
        return Stream.concat(
                        steps.stream().map(Step::location), problems.stream().map(Problem::location))
                .findFirst()
                .map(first -> new TestCase(id, "", first, steps, Value.Table.EMPTY, problems));
    }

    private Optional<Value.Table> region(FlatNode node, int index, TextFile file) {
        return ActiveRegions.actionOf(node, marker(), file).map(name -> {
            if (name.indexOf('/') != name.lastIndexOf('/')) {
                throw new InputException(
                        Words.quote(name) + " has too many slashes. Write plugin/action, or an action's name.");
            }
            return Written.step(
                    "region",
                    fields(
                            "action",
                            Variables.escape(name),
                            "node",
                            index,
                            "timeout",
                            Optional.ofNullable(node.attributes().get("timeout"))
                                    .filter(ms -> ms.matches("[1-9]\\d{0,8}"))));
        });
    }

    private static boolean isReference(FlatNode node) {
        return node.type().matches("image|link_open");
    }

    private static String targetOf(FlatNode node) {
        return node.attributes()
                .getOrDefault(node.type().equals("image") ? "src" : "href", "")
                .strip();
    }

    private static Optional<Value.Table> uncheckedReference(FlatNode node) {
        return isReference(node)
                ? Optional.of(Written.step("reference", fields("written", Variables.escape(targetOf(node)))))
                : Optional.empty();
    }

    private Optional<Value.Table> reference(FlatNode node, Publications publications, List<Pattern> ignored) {
        boolean isImage = node.type().equals("image");
        String target = targetOf(node);
        if (!isReference(node)
                || ignored.stream().anyMatch(regex -> regex.matcher(target).find())) {
            return Optional.empty();
        }
        if (target.matches("(?s)([a-zA-Z][a-zA-Z\\d+.-]+:|//).*")) {
            return Optional.of(target.replaceFirst("^//", "https://"))
                    .filter(url -> url.matches("(?is)https?://.*") && config.flag("online", false))
                    .map(url -> Written.step("checkLink", fields("url", Variables.escape(url), "onFail", "continue")));
        }
        String[] parts = target.split("#", 2);
        String path = Urls.unescape(parts[0].split("\\?", 2)[0]);
        Path document = node.location().file();
        Path file = path.isEmpty() ? document : publications.resolve(path, document, isImage);
        return Optional.of(Written.step(
                "reference",
                fields(
                                "written",
                                target,
                                "file",
                                FileNames.relative(FileNames.folderOf(document), file),
                                "anchor",
                                parts.length > 1 && !isImage ? Urls.unescape(parts[1]) : null,
                                "onFail",
                                "continue")
                        .mapText(Variables::escape)));
    }
}
