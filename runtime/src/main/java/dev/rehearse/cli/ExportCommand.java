package dev.rehearse.cli;

import dev.rehearse.export.ExportRequest;
import dev.rehearse.export.Exported;
import dev.rehearse.export.Exporter;
import dev.rehearse.export.ci.Workflow;
import dev.rehearse.project.Project;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "export",
        description = "Exports guides as a suite for CI, as Playwright tests, or for readers.")
final class ExportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PATH", description = "Guides or folders. By default the working folder.")
    private List<Path> paths = List.of();

    @Option(
            names = {"--out", "--output"},
            required = true,
            paramLabel = "PATH",
            description = "A folder, or a .zip, .md, .html, .pdf or .docx file.")
    private Path out = Path.of("");

    @Option(
            names = "--format",
            paramLabel = "FORM",
            description = "suite, playwright, markdown, html, pdf or docx. By default what --out suggests.")
    private ExportRequest.@Nullable Form form;

    @Option(
            names = "--ci",
            paramLabel = "SERVICE",
            description = "Adds a workflow for github, gitlab or jenkins to a suite.")
    private Workflow.@Nullable Service service;

    @Option(names = "--shards", paramLabel = "N", description = "Has the workflow spread the tests over N jobs.")
    private int shards = 1;

    @Option(
            names = "--scheduled-refresh",
            description = "Adds a scheduled job that refreshes the guides and opens a pull or merge request.")
    private boolean refreshes;

    @Option(
            names = "--runner-git",
            paramLabel = "URL",
            description = "Has the workflow build the runner from there. By default it is bundled.")
    private String gitUrl = "";

    @Option(
            names = "--runner-ref",
            paramLabel = "REF",
            description = "The branch, tag or commit to build. By default HEAD.")
    private String gitRef = "HEAD";

    @Option(
            names = "--with",
            paramLabel = "PATH",
            description = "Adds a file or folder that no step names. May be repeated.")
    private List<Path> extras = List.of();

    @Option(names = "--allow-secrets", description = "Exports files even if they hold the text of a secret.")
    private boolean allowSecrets;

    @Option(
            names = "--template",
            paramLabel = "FILE",
            description = "A Word document or template whose look a .docx takes.")
    private @Nullable Path template;

    @Mixin
    private BrowserFlags browser = new BrowserFlags();

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (service == null && (shards != 1 || refreshes || !gitUrl.isEmpty())) {
            throw new SetupException(
                    "--shards, --scheduled-refresh and --runner-git belong to a workflow. Add --ci github, gitlab or jenkins.");
        }
        Project project = browser.applyTo(terminal.project(paths), terminal)
                .with("export.template", template == null ? null : terminal.resolve(template));
        ExportRequest request = new ExportRequest(
                form == null ? ExportRequest.Form.of(out) : form,
                terminal.resolve(paths),
                terminal.resolve(out),
                service == null ? null : new Workflow(service, shards, gitUrl, gitRef, refreshes),
                extras.stream().map(terminal::resolve).toList(),
                allowSecrets);
        Exported exported = Exporter.export(project, request);
        terminal.report().problems(exported.problems());
        if (exported.failed()) {
            terminal.say("Nothing was exported.");
            return 1;
        }
        terminal.say("Exported " + Words.count(exported.files(), "file") + " to " + exported.destination() + ".");
        if (!exported.variables().isEmpty()) {
            terminal.say("Where it runs, set: " + String.join(", ", exported.variables()) + ".");
        }
        Path settings = exported.destination().resolve(Project.FILE_NAME);
        if (request.form() == ExportRequest.Form.SUITE
                && Files.exists(settings)
                && settings.startsWith(project.root())
                && project.selection().test(settings)) {
            terminal.say(
                    "That folder is inside the project. List it under “exclude”, or a run will find every test twice.");
        }
        return 0;
    }
}
