package dev.rehearse.export.playwright;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.browser.Chromium;
import dev.rehearse.export.bundle.Bundle;
import dev.rehearse.export.bundle.Needs;
import dev.rehearse.export.bundle.SecretAudit;
import dev.rehearse.export.bundle.Template;
import dev.rehearse.export.suite.SuiteExport;
import dev.rehearse.format.Documents;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.links.TestLinks;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Hooks;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Access;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.project.Project;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Resources;
import dev.rehearse.text.SetupException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A Playwright Test project with one spec file for each guide. */
public final class PlaywrightExport {
    private static final Map<String, String> OPTIONS = Map.of(
            "scale",
            "deviceScaleFactor",
            "userAgent",
            "userAgent",
            "locale",
            "locale",
            "timezone",
            "timezoneId",
            "colorScheme",
            "colorScheme",
            "javaScript",
            "javaScriptEnabled",
            "ignoreHttpsErrors",
            "ignoreHTTPSErrors");

    private final Needs needs;
    private final SecretAudit secrets;
    private final Project project;
    private final List<Problem> problems;
    private final List<Problem> left = new ArrayList<>();
    private final TestLinks tests;

    public PlaywrightExport(Needs needs, SecretAudit secrets, List<Problem> problems) {
        this.needs = needs;
        this.secrets = secrets;
        this.problems = problems;
        project = needs.project();
        tests = new TestLinks(new Documents(project, Actions.CATALOGUE));
    }

    public void fill(Bundle bundle) {
        if (needs.projects().size() > 1) {
            throw new SetupException(
                    "These guides belong to several projects, each with its own rehearse.yaml. Export one project at a time.");
        }
        secrets.copyFiles(bundle);
        Hooks hooks = project.hooks(Actions.CATALOGUE);
        for (Suite suite : needs.plan().suites()) {
            SpecFile spec = new SpecFile(project, tests, left);
            for (TestCase test : suite.tests()) {
                BrowserSettings own = new BrowserSettings(
                        new Fields(test.browser(), BrowserSettings.PER_TEST), FileNames.folderOf(suite.file()));
                List<String> options = options(own, true);
                spec.add(
                        test,
                        options.isEmpty() ? "" : "{ " + String.join(", ", options) + " }",
                        hooks.beforeEach(),
                        hooks.afterEach());
            }
            String name = "tests/" + project.show(suite.file());
            String plain = name.replaceFirst("(\\.spec)?\\.\\w+$", ".spec.mjs");
            bundle.add(
                    bundle.entries().containsKey(plain) ? name + ".spec.mjs" : plain,
                    spec.source(name.split("/").length - 1).getBytes(UTF_8),
                    suite.file());
        }
        hook(bundle, "before-all", hooks.beforeAll());
        hook(bundle, "after-all", hooks.afterAll());
        bundle.add("playwright.config.mjs", config().getBytes(UTF_8), project.file());
        bundle.add("helpers.mjs", Resources.text(PlaywrightExport.class, "helpers.mjs"));
        bundle.add("package.json", Resources.text(PlaywrightExport.class, "package.txt"));
        bundle.add(".gitignore", "/node_modules/\n/test-results/\n/playwright-report/\n");
        bundle.addBeside(
                "README.md",
                "README-playwright.md",
                Template.fill(
                        PlaywrightExport.class,
                        "playwright.md",
                        Map.of(
                                "variables",
                                SuiteExport.variables(secrets.needed()),
                                "left",
                                left.isEmpty()
                                        ? "Every step was translated."
                                        : left.stream()
                                                .distinct()
                                                .map(step -> "- "
                                                        + Markdown.code(
                                                                step.location().shownFrom(project.root())) + ": "
                                                        + Markdown.escape(step.message()))
                                                .collect(Collectors.joining(
                                                        "\n", "These steps were not translated:\n\n", "")))));
        problems.addAll(left);
    }

    private void hook(Bundle bundle, String name, List<Step> steps) {
        if (!steps.isEmpty()) {
            SpecFile spec = new SpecFile(project, tests, left);
            spec.add(TestCase.of(name, steps.get(0).location(), steps), "", List.of(), List.of());
            bundle.add("tests/" + name + ".mjs", spec.source(1).getBytes(UTF_8), project.file());
        }
    }

    private String config() {
        Fields settings = project.settings();
        Fields server = settings.group("server");
        Optional<String> origin = settings.optionalText("origin")
                .or(() -> server.optionalText("port").map(port -> "http://localhost:" + port))
                .or(() -> server.optionalText("url"));
        List<String> use = new ArrayList<>(options(project.browser(), false));
        Set<String> access =
                Access.writtenIn(project.browser()).values().entries().keySet();
        if (!access.isEmpty()) {
            problems.add(Problem.warning(
                    project.locate("browser"),
                    "These settings are not exported, and must be set in Playwright's configuration: "
                            + String.join(", ", access) + "."));
        }
        use.add("defaults: " + Js.literal(secrets.defaults(project)));
        server.optionalText("folder")
                .ifPresent(folder -> use.add("servedFolder: "
                        + Js.literal(project.show(project.root().resolve(folder)) + "/")));
        origin.filter(any -> !server.has("folder"))
                .ifPresent(url -> use.add("baseURL: " + Js.text(url.replaceAll("/*$", "") + "/")));
        Hooks hooks = project.hooks(Actions.CATALOGUE);
        List<String> projects = new ArrayList<>();
        String teardown = hooks.afterAll().isEmpty() ? "" : "\"after all\"";
        if (!hooks.beforeAll().isEmpty()) {
            projects.add(Js.options("name", "\"before all\"", "testMatch", "\"before-all.mjs\""));
        }
        projects.add(Js.options(
                "name",
                "\"guides\"",
                "dependencies",
                hooks.beforeAll().isEmpty() ? "" : "[\"before all\"]",
                "teardown",
                teardown,
                "use",
                project.browser()
                        .state()
                        .map(login -> Js.options("storageState", Js.call("file", Js.literal(project.show(login)))))
                        .orElse("")));
        if (!teardown.isEmpty()) {
            projects.add(Js.options("name", teardown, "testMatch", "\"after-all.mjs\""));
        }
        return Template.fill(
                PlaywrightExport.class,
                "playwright.config.txt",
                Map.of(
                        "timeout", settings.text("timeout"),
                        "workers", settings.text("workers"),
                        "retries", settings.text("retries"),
                        "defaults", Js.literal(secrets.defaults(project)),
                        "arguments", Js.literal(Chromium.ARGUMENTS),
                        "use", String.join(",\n", use) + ",",
                        "projects", String.join(",\n", projects) + ",",
                        "server",
                                !server.has("command")
                                        ? ""
                                        : "webServer: "
                                                + Js.options(
                                                        "command", Js.literal(server.text("command")),
                                                        "cwd",
                                                                server.optionalText("workingDirectory")
                                                                        .map(Js::literal)
                                                                        .orElse(""),
                                                        "port",
                                                                server.optionalText("port")
                                                                        .filter(any -> !server.has("url"))
                                                                        .orElse(""),
                                                        "url",
                                                                server.optionalText("url")
                                                                        .or(() -> origin.filter(
                                                                                any -> !server.has("port")))
                                                                        .map(Js::text)
                                                                        .orElse(""),
                                                        "reuseExistingServer", "true")
                                                + ","));
    }

    private List<String> options(BrowserSettings browser, boolean withLogin) {
        Fields fields = browser.fields();
        List<String> options = new ArrayList<>();
        fields.optionalText("device").ifPresent(name -> options.add("..." + Js.call("device", Js.literal(name))));
        browser.viewport()
                .ifPresent(size ->
                        options.add("viewport: { width: " + size.width() + ", height: " + size.height() + " }"));
        for (String name : fields.values().entries().keySet()) {
            Field.Type type = fields.field(name).orElseThrow().type();
            if (OPTIONS.containsKey(name)) {
                options.add(OPTIONS.get(name) + ": "
                        + (type == Field.Type.FLAG
                                ? String.valueOf(fields.flag(name))
                                : type == Field.Type.NUMBER ? Js.number(fields, name) : Js.literal(fields.text(name))));
            }
        }
        browser.state()
                .filter(any -> withLogin)
                .ifPresent(login -> options.add("storageState: " + Js.call("file", Js.literal(project.show(login)))));
        return options;
    }
}
