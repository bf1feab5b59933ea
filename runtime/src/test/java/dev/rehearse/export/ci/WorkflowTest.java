package dev.rehearse.export.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.Value;
import dev.rehearse.data.Yaml;
import dev.rehearse.system.ChildProcess;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs each workflow's own commands in a folder that holds only the export. */
class WorkflowTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    @TempDir
    Path job;

    @BeforeEach
    void writeTwoTests() {
        shop.settings("secrets: [API_PIN]");
        shop.guide("a.md", "checkLink: /?pin=$API_PIN");
        shop.guide("b.md", "checkLink: /");
        shop.page("<h1>Hello</h1>");
    }

    private String export(Workflow.Service service, String... more) throws IOException {
        shop.rehearse(Stream.concat(
                                Stream.of("export", "--out", job.toString(), "--ci", service.name()), Stream.of(more))
                        .toArray(String[]::new))
                .exits(0);
        return Files.readString(job.resolve(service.file()));
    }

    /** The scripts of a workflow's jobs, in order. */
    private static List<String> scripts(Workflow.Service service, String workflow) {
        if (service == Workflow.Service.JENKINS) {
            return Pattern.compile("(?s)sh '''(.*?)'''")
                    .matcher(workflow)
                    .results()
                    .map(script -> script.group(1))
                    .toList();
        }
        Value.Table yaml = (Value.Table) Yaml.read(workflow, 1);
        Value.Table jobs = service == Workflow.Service.GITHUB ? yaml.table("jobs") : yaml;
        return Stream.of("guides", "report")
                .filter(jobs::has)
                .map(jobs::table)
                .map(own -> Stream.of(
                                yaml.table("default").list("before_script").stream(),
                                own.list("before_script").stream(),
                                own.list("script").stream(),
                                own.tables("steps").stream()
                                        .filter(step ->
                                                !step.text("name").orElse("").equals("Say what is stale"))
                                        .flatMap(step -> step.get("run").stream()))
                        .flatMap(lines -> lines)
                        .map(Value::asText)
                        .collect(Collectors.joining("\n")))
                .toList();
    }

    private Outcome sh(String script, Map<String, String> variables) throws IOException {
        try (ChildProcess shell = ChildProcess.start(List.of("sh", "-ec", script), job, variables)) {
            return new Outcome(shell.awaitExit(new Deadline(200_000)).orElse(-1), shell.output(), "");
        }
    }

    @Test
    void anAppThatOnlyThisComputerCanReachGetsAWarning() {
        Outcome exported = shop.rehearse(
                "export", "--out", job.toString(), "--ci", "github", "--runner-git", "https://example.org/r.git");
        assertThat(exported.exits(0).out()).contains("rehearse.yaml:1", "nothing starts the app in CI");
    }

    @Test
    void theBundledRunnerRunsAGuideInTheBrowser() throws IOException {
        shop.write("b.md", "www.example.org\n<!-- step goTo: / -->\n<!-- step find: Hello -->");
        String workflow = export(Workflow.Service.GITHUB);
        String script = scripts(Workflow.Service.GITHUB, workflow).get(0);
        assertThat(workflow).contains("API_PIN: ${{ secrets.API_PIN }}", "path: rehearse-results");
        assertThat(sh(script, Map.of()).exits(2).out()).contains("The secret API_PIN is not set.");

        sh(
                        script,
                        Map.of(
                                "API_PIN",
                                "4711-x",
                                "REHEARSE_CACHE",
                                job.resolve(".cache").toString()))
                .exits(0);

        assertThat(job.resolve("rehearse-results/junit.xml")).content().contains("tests=\"2\"", "failures=\"0\"");
        assertThat(job.resolve("rehearse-results/report.html")).isNotEmptyFile();
        assertThat(shop.site().requests()).contains("GET /?pin=4711-x");
        assertThat(Files.size(job.resolve("runner/lib/driver-linux.jar"))).isLessThan(50 << 20);
        Jsoup.parse(
                        Workshop.checkout().resolve("runtime/pom.xml").toFile(),
                        "UTF-8",
                        "",
                        org.jsoup.parser.Parser.xmlParser())
                // A suite runs tests, and so does without the library for Word.
                .select("project > dependencies > dependency:not(:has(scope)) > artifactId:not(:contains(poi))")
                .forEach(library -> assertThat(job.resolve("runner/lib"))
                        .isDirectoryContaining("regex:.*/" + library.text() + "-\\d.*\\.jar"));
    }

    /** A repository whose launcher starts the classes under test, since a real build takes minutes. It has no browser, and needs none. */
    private String repository() throws IOException {
        Path launcher = shop.write(
                ".upstream/rehearse",
                shop.process().command().stream()
                        .map(word -> "'" + word + "'")
                        .collect(Collectors.joining(
                                " ",
                                "#!/bin/sh\ntest \"$1\" != doctor || exit 0\nREHEARSE_BROWSER=/no/browser exec ",
                                " \"$@\"\n")));
        Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwxr-xr-x"));
        sh(
                        "cd \"$UPSTREAM\"; git init -q; git add .; git -c user.name=Test -c user.email=test@example.org commit -qm Start; git tag v1",
                        Map.of("UPSTREAM", shop.path(".upstream").toString()))
                .exits(0);
        return shop.path(".upstream").toUri().toString();
    }

    private List<String> exportedScripts(Workflow.Service service, String... more) throws IOException {
        return scripts(service, export(service, more)).stream()
                .map(script -> script.replaceAll("(?m)^\\h+", "").strip())
                .toList();
    }

    @Test
    void shardsAreRunFromAGitUrlAndJoinedAndAFailureFailsTheJob() throws IOException {
        shop.guide("b.md", "checkLink: /gone");
        List<String> scripts = exportedScripts(
                Workflow.Service.GITLAB, "--shards", "2", "--runner-git", repository(), "--runner-ref", "v1");

        sh(scripts.get(0), Map.of("API_PIN", "4711-x", "CI_NODE_INDEX", "1")).exits(0);
        sh(scripts.get(0), Map.of("API_PIN", "4711-x", "CI_NODE_INDEX", "2")).exits(1);
        sh(scripts.get(1), Map.of()).exits(1);

        assertThat(job.resolve("rehearse-results/junit.xml")).content().contains("tests=\"2\"", "failures=\"1\"");
        assertThat(job.resolve("runner")).doesNotExist();
    }

    /** So the commands that the other tests run stand for every service's. GitLab's begin with lines of its own. */
    @ParameterizedTest
    @CsvSource({"1, --out rehearse-results", "2, --shard \"$SHARD/2\""})
    void everyServiceRunsTheSameCommands(String shards, String flags) throws IOException {
        String[] more = {"--shards", shards, "--runner-git", "file:///rehearse"};
        List<String> commands = exportedScripts(Workflow.Service.GITHUB, more);

        assertThat(commands)
                .hasSize(Integer.parseInt(shards))
                .first()
                .asString()
                .contains("run --frozen " + flags);
        assertThat(exportedScripts(Workflow.Service.JENKINS, more)).isEqualTo(commands);
        assertThat(exportedScripts(Workflow.Service.GITLAB, more))
                .map(script -> script.replaceFirst("^command -v .*\\n(SHARD=.*\\n)?", ""))
                .isEqualTo(commands);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --runner-git | https://example.org/a b.git | may hold only
            --runner-git | https://me:pw@example.org/a.git | holds a login
            --runner-ref | $(date) | may hold only
            --shards | 3 | too few for 3 shards
            --shards | 0 | from 1 to
            --format | html | with a suite only
            """)
    void whatAWorkflowCannotUseIsRefused(String flag, String value, String message) {
        assertThat(shop.rehearse("export", "--out", job.toString(), "--ci", "github", flag, value)
                        .exits(2)
                        .err())
                .contains(message);
        assertThat(job).isEmptyDirectory();
    }
}
