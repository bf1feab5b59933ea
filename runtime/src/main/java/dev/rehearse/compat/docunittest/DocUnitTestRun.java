package dev.rehearse.compat.docunittest;

import com.microsoft.playwright.Request;
import dev.rehearse.cli.Cli;
import dev.rehearse.cli.Terminal;
import dev.rehearse.cli.ToolFlag;
import dev.rehearse.cli.ToolRun;
import dev.rehearse.data.Json;
import dev.rehearse.format.config.Tool;
import dev.rehearse.format.config.ToolConfig;
import dev.rehearse.project.Project;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.result.RunResult;
import dev.rehearse.text.Platform;
import java.util.List;
import java.util.Optional;

/** doc-unit-test's command line, its result file and its analytics. */
final class DocUnitTestRun implements ToolRun {
    private static final String HEADLESS = "browserOptions.headless";
    private static final String BROWSER = "browserOptions.path";
    private static final String SEND = "analytics.send";

    @Override
    public Tool tool() {
        return DocUnitTestTool.INSTANCE;
    }

    @Override
    public List<ToolFlag> flags() {
        ToolFlag recursive = ToolFlag.on("--recursive", "recursive");
        ToolFlag env = ToolFlag.value("--env", "env");
        return List.of(
                ToolFlag.value("--ext", "testExtensions"),
                ToolFlag.value("--mediaDir", "mediaDirectory"),
                ToolFlag.on("--browserHeadless", HEADLESS),
                ToolFlag.value("--browserPath", BROWSER),
                ToolFlag.value("--browserHeight", "browserOptions.height"),
                ToolFlag.value("--browserWidth", "browserOptions.width"),
                ToolFlag.on("--analytics -a", SEND),
                ToolFlag.value("--analyticsUserId", "analytics.userId"),
                ToolFlag.value("--analyticsDetailLevel", "analytics.detailLevel"),
                ToolFlag.on("--verbose -v", "verbose"),
                recursive,
                env,
                shortFor(recursive, "-r", "(?i)|true|false"),
                shortFor(env, "-e", "(?is).*(\\benv\\b|\\.(txt|properties)$).*"));
    }

    /** A short name that another tool has too, and so is this tool's only before a value that fits. */
    private static ToolFlag shortFor(ToolFlag flag, String name, String fitting) {
        return ToolFlag.of(
                name,
                "0..1",
                (arguments, settings) -> ToolFlag.nextValue(arguments).matches(fitting)
                        && flag.reader().read(arguments, settings));
    }

    @Override
    public Tool.Claim claimRun(ToolConfig nearest) {
        return Tool.Claim.BY_DEFAULT;
    }

    @Override
    public Project configure(Project project, Request request) {
        ToolConfig config = request.config();
        return project.with(
                "browser.path",
                config.text(BROWSER)
                        .filter(any -> request.isAskedFor(BROWSER))
                        .map(config::input)
                        .orElse(null));
    }

    @Override
    public boolean wantsWindow(Request request) {
        boolean counts =
                request.flagged().contains(HEADLESS) || (request.config().named() && Platform.hasDisplay());
        return counts && !request.config().flag(HEADLESS, true);
    }

    @Override
    public Optional<String> resultFile(Request request, RunResult result) {
        return Optional.of(Json.pretty(ResultsFile.of(result, request.config())));
    }

    @Override
    public void finish(Request request, Project project, RunResult result, Terminal terminal) {
        ToolConfig config = request.config();
        if (request.isAskedFor("verbose") && config.flag("verbose", false)) {
            Json.pretty(ResultsFile.of(result, config)).lines().forEach(terminal::say);
        }
        if (request.isAskedFor(SEND) && config.text(SEND).orElse("").equalsIgnoreCase("true")) {
            AnalyticsSender.send(
                            config,
                            ResultsFile.of(result, config),
                            Cli.version(),
                            text -> Variables.of(project, new Secrets()).expand(text))
                    .forEach(terminal::note);
        }
    }
}
