package dev.rehearse.compat.docdetective;

import com.microsoft.playwright.Request;
import dev.rehearse.cli.ToolFlag;
import dev.rehearse.cli.ToolRun;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Doc Detective's command line. */
final class DocDetectiveRun implements ToolRun {
    private static final int MOST_RUNNERS = 4;
    private static final String REPORTERS = "(?i)(,?(terminal|json|runFolder|html|junit|markdown))+";

    @Override
    public Tool tool() {
        return DocDetectiveTool.INSTANCE;
    }

    @Override
    public List<ToolFlag> flags() {
        return List.of(
                ToolFlag.pattern("-t", "testFilter"),
                ToolFlag.pattern("--spec -s", "specFilter"),
                ToolFlag.on("--allow-unsafe", "allowUnsafeSteps"),
                ToolFlag.value("--shell", "shell"),
                ToolFlag.on("--dry-run -n", "dryRun"),
                ToolFlag.value("--concurrent-runners", "concurrentRunners"),
                ToolFlag.on("--auto-screenshot", "autoScreenshot"),
                ToolFlag.on("--auto-record", "autoRecord"),
                // Rehearse has one way to report, always fails with its tests, and downloads nothing.
                ToolFlag.of("-r", "0..1", (arguments, settings) -> {
                    while (ToolFlag.nextValue(arguments).matches(REPORTERS)) {
                        arguments.pop();
                    }
                    return true;
                }),
                ToolFlag.ignoredValue("--logLevel -l --reporters --cache-dir --browser-fallback"),
                ToolFlag.ignored("--exit-on-fail -e --hints --no-hints --auto-update --no-auto-update"));
    }

    @Override
    public Tool.Claim claimRun(ToolConfig nearest) {
        return nearest.exists() ? Tool.Claim.BY_NAME : Tool.Claim.NONE;
    }

    @Override
    public boolean choosesFiles(ToolConfig found, Path workingFolder) {
        return found.base().equals(workingFolder);
    }

    @Override
    public Project configure(Project project, Request request) {
        Optional<String> runners = request.config()
                .text("concurrentRunners")
                .filter(count -> !count.equals("false"))
                .map(count -> count.equals("true")
                        ? String.valueOf(
                                Math.min(MOST_RUNNERS, Runtime.getRuntime().availableProcessors()))
                        : count);
        return project.with("workers", runners.orElse(null));
    }

    @Override
    public boolean isDryRun(Request request) {
        return request.config().flag("dryRun", false);
    }
}
