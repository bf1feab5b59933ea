package dev.rehearse.compat.textrunner;

import dev.rehearse.cli.ToolFlag;
import dev.rehearse.cli.ToolRun;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.format.config.ToolConfigs;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Glob;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text-Runner's command line. */
final class TextRunnerRun implements ToolRun {
    private static final Pattern WILDCARD = Pattern.compile("[*?{]");

    @Override
    public Tool tool() {
        return TextRunnerTool.INSTANCE;
    }

    @Override
    public List<ToolFlag> flags() {
        return List.of(
                ToolFlag.pattern("--exclude", "exclude"),
                ToolFlag.on("--online", "online"),
                ToolFlag.value("--workspace", "workspace"),
                ToolFlag.on("--system-tmp", "systemTmp"),
                ToolFlag.off("--no-system-tmp", "systemTmp"),
                ToolFlag.on("--empty-workspace", "emptyWorkspace"),
                ToolFlag.off("--no-empty-workspace", "emptyWorkspace"),
                ToolFlag.ignoredValue("--format"),
                ToolFlag.ignored("--show-skipped"));
    }

    /** Text-Runner expands a pattern itself, so scripts have it in quotes. It takes the place of {@code files}. */
    @Override
    public Optional<List<Path>> expand(String argument, Path workingFolder, ToolConfigs configs) {
        String pattern = argument.replace('\\', '/');
        Matcher wildcard = WILDCARD.matcher(pattern);
        if (!wildcard.find()) {
            return Optional.empty();
        }
        int split = pattern.lastIndexOf('/', wildcard.start()) + 1;
        Path folder = ToolConfig.resolve(workingFolder, pattern.substring(0, split));
        Pattern glob = Glob.ofPath("/" + pattern.substring(split));
        List<Path> files = search(
                folder,
                file -> TextRunner.isMarkdown(file)
                        && glob.matcher(FileNames.relative(folder, file)).matches()
                        && !TextRunner.forFile(file, configs).excludes(file));
        if (files.isEmpty()) {
            throw new SetupException("No Markdown file matches " + Words.quote(argument) + ". Check the pattern.");
        }
        return Optional.of(files);
    }

    private static List<Path> search(Path folder, Predicate<Path> wanted) {
        try {
            return Files.isDirectory(folder) ? Folders.search(folder, wanted) : List.of();
        } catch (IOException | UncheckedIOException e) {
            throw new SetupException("Cannot search " + folder + ": " + Causes.of(e), e);
        }
    }
}
