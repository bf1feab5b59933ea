package dev.rehearse.export.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class SuiteExportTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    @TempDir
    Path elsewhere;

    private Outcome export(String name, String... more) {
        return shop.rehearse(Stream.concat(
                        Stream.of("export", "--out", elsewhere.resolve(name).toString()), Stream.of(more))
                .toArray(String[]::new));
    }

    private List<String> filesIn(String name) throws IOException {
        Path folder = elsewhere.resolve(name);
        try (Stream<Path> tree = Files.walk(folder)) {
            return tree.filter(Files::isRegularFile)
                    .map(file -> FileNames.relative(folder, file))
                    .toList();
        }
    }

    @Test
    void aSuiteHoldsWhatItsGuidesNeedAndNoSecretAndRunsFrozenFromAnotherFolder() throws IOException {
        shop.write("rehearse.yaml", """
                # Remember: hunter2-long
                server: {folder: app}
                secrets: [PIN]
                env: {CITY: Oslo, PIN: 90210-default}
                before: {each: [login.md]}
                """);
        shop.write(".env", "PIN=hunter2-long\nUSER_NAME=Ada\nUNUSED=other-value\n");
        shop.write(
                "app/index.html",
                "<label>Pin <input type=password></label><label>Name <input></label><label>File <input type=file></label>");
        shop.write("app/.env", "KEY=1");
        shop.write("actions/greet.js", "export default function greet() {}");
        shop.write("data/café list.csv", "a,b");
        shop.write("data/unused.csv", "c");
        shop.write("test.env", "COLOUR=red\nAPI_TOKEN=tok-123456\n");
        shop.write("scripts/seed.sh", "echo seeded");
        shop.guide("login.md", "goTo: /", "fill: {label: Pin, value: $PIN}");
        shop.guide("other.md", "goTo: /");
        shop.guide(
                "my docs/a {1}.md",
                "loadVariables: ../test.env",
                "fill: {label: Name, value: $USER_NAME $CITY $COLOUR}",
                "find: {label: Name, value: Ada Oslo red}",
                "upload: {label: File, files: ../data/café list.csv}",
                "custom: greet",
                "runShell: {command: sh ../scripts/seed.sh \"$API_TOKEN\", stdio: seeded}",
                "screenshot: images/a.png",
                "saveState: login.json");
        Workshop.passed(shop.run());

        assertThat(export("suite", "my docs").exits(0).out()).contains("set: API_TOKEN, PIN, USER_NAME.");

        assertThat(filesIn("suite"))
                .containsExactlyInAnyOrder(
                        ".rehearse-export",
                        ".gitignore",
                        ".env.example",
                        "README.md",
                        "rehearse.yaml",
                        "login.md",
                        "rehearse.elements.jsonl",
                        "my docs/a {1}.md",
                        "my docs/images/a.png",
                        "data/café list.csv",
                        "test.env",
                        "scripts/seed.sh",
                        "actions/greet.js",
                        "app/index.html");
        for (String name : filesIn("suite")) {
            assertThat(new String(Files.readAllBytes(elsewhere.resolve("suite").resolve(name)), UTF_8))
                    .doesNotContain("hunter2", "90210", "tok-123456", "other-value");
        }
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.putAll(Map.of("PIN", "hunter2-long", "USER_NAME", "Ada"));
        List<String> before = filesIn("suite");
        assertThat(Outcome.of(elsewhere, environment, "run", "suite", "--frozen", "--out", "results")
                        .exits(0)
                        .out())
                .contains("Tests: 1 passed.");
        assertThat(filesIn("suite")).isEqualTo(before);
    }

    @Test
    void aSecretThatIsWrittenInAGuideStopsTheExport() {
        shop.guide("a.md", "goTo: /", "fill: {label: Pin, value: hunter2, secret: true}");
        assertThat(export("suite").exits(1).out())
                .contains("a.md:2: The value of a secret")
                .doesNotContain("hunter2");
        assertThat(elsewhere).isEmptyDirectory();
        export("suite", "--allow-secrets").exits(0);
    }

    @Test
    void aKeyForAnAnalyticsServerStopsTheExportUnlessItIsAVariable() {
        shop.guide("a.md", "goTo: /");
        String config = """
                {"testExtensions": [".md"], "analytics": {"customServers": [{"url": "http://127.0.0.1/", "headers": {"X-Api-Key": "%s"}}]}}""";
        shop.write("config.json", config.formatted("hunter2"));
        assertThat(export("suite").exits(1).out()).contains("config.json:1: The value of a secret");
        shop.write("config.json", config.formatted("${STATS_KEY}"));
        export("suite").exits(0);
    }

    @Test
    void aLoginInTheOriginStopsTheExport() {
        shop.guide("a.md", "goTo: /");
        shop.environment().put("REHEARSE_ORIGIN", shop.site().origin().replace("//", "//ada:hunter2@"));

        assertThat(export("suite").exits(1).out()).contains("rehearse.yaml", "The value of a secret");
        export("code", "--format", "playwright").exits(1);
        assertThat(elsewhere).isEmptyDirectory();
    }

    @Test
    void loginsAndFilesOfVariablesLoseTheirSecretsHoweverTheyAreReached() throws IOException {
        shop.write(
                "work/prod.env", "CITY=Oslo\nAPI_TOKEN=tok-1\nDATABASE=postgres://ada:tok-2@db/shop\nDB_PASS_1=tok-3");
        shop.write("work/ada.json", "{\"cookies\":[{\"name\":\"session\",\"value\":\"tok-4\"}],\"origins\":[]}");
        shop.write("jar.txt", "# Netscape HTTP Cookie File\nshop\tFALSE\t/\tFALSE\t0\tsession\ttok-5\n");
        shop.write(".doc-detective.yaml", "runTests: {envVariables: values.txt}");
        shop.write("values.txt", "API_KEY=tok-6");
        shop.guide("a.md", "runShell: {command: cat ../jar.txt, workingDirectory: work}");

        assertThat(export("suite").exits(0).out()).contains("The saved login work/ada.json", "The saved login jar.txt");

        assertThat(elsewhere.resolve("suite/work/prod.env")).content().contains("CITY=Oslo");
        for (String name : filesIn("suite")) {
            assertThat(elsewhere.resolve("suite").resolve(name)).content().doesNotContain("tok-");
        }
    }

    @Test
    void aVariableThatAStepSetsIsNotAskedFor() {
        shop.guide("a.md", "{runShell: echo 7, variables: {ORDER: $$stdio.stdout}}", "goTo: /${ORDER}");

        assertThat(export("suite").exits(0).out()).doesNotContain("ORDER");
    }

    @Test
    void aChosenGuideThatTheSuitesRunWouldMissIsRefused() {
        shop.write(".doc-detective.yaml", "input: docs");
        List.of("docs/a.md", "docs/.drafts/b.md", "c.md").forEach(name -> shop.guide(name, "goTo: /"));

        assertThat(export("suite", "docs/a.md", "docs/.drafts/b.md", "c.md")
                        .exits(1)
                        .out())
                .contains("b.md: A run of the suite would not find", "c.md: A run")
                .doesNotContain("a.md");
    }

    @Test
    void aPasswordThatOnlyItsStepHoldsGetsAWarning() {
        shop.write(
                "a.md",
                "Enter `training`.\n<!-- step fill: {label: Password, value: training} -->\n\nThen:\n<!-- step fill: {label: Password, value: hunter2} -->");
        assertThat(export("suite").exits(0).out())
                .contains("a.md:5: warning: A password")
                .doesNotContain("a.md:2");
    }

    @Test
    void aBrokenGuideNoTestsAndAFileOutsideTheProjectAreRefused() throws IOException {
        assertThat(export("suite").exits(2).err()).contains("No tests");
        shop.guide("a.md", "clik: Save");
        assertThat(export("suite").exits(1).out()).contains("a.md:1: There is no action");
        Files.createSymbolicLink(shop.path("link.txt"), Files.writeString(elsewhere.resolve("private.txt"), "mine"));
        shop.guide("a.md", "upload: {label: File, files: link.txt}");
        assertThat(export("suite").exits(1).out()).contains("a.md:1: link.txt is outside the project");
        assertThat(elsewhere.resolve("suite")).doesNotExist();
    }

    @Test
    void aMissingBaselineAndASavedLoginAreNamed() {
        shop.write("login.json", "{}");
        shop.guide("a.md", "loadState: login.json", "screenshot: a.png");
        assertThat(export("suite").exits(0).out())
                .contains("a.md:1: warning: The saved login", "a.md:2: warning: The baseline a.png does not exist");
        assertThat(elsewhere.resolve("suite/login.json")).doesNotExist();
    }

    @Test
    void exportingAgainReplacesOnlyWhatTheLastExportLeft() throws IOException {
        shop.guide("a.md", "goTo: /");
        shop.guide("b.md", "goTo: /");
        export("suite").exits(0);
        Files.writeString(elsewhere.resolve("suite/mine.txt"), "mine");
        shop.guide("a.md", "goTo: /new");
        export("suite", "a.md").exits(0);
        assertThat(filesIn("suite")).contains("mine.txt").doesNotContain("b.md");
        assertThat(elsewhere.resolve("suite/a.md")).content().contains("/new");
    }

    @Test
    void exportingAgainKeepsAFileThatWasEditedThere() throws IOException {
        shop.guide("a.md", "goTo: /");
        export("suite").exits(0);
        Files.writeString(elsewhere.resolve("suite/a.md"), "edited there");
        assertThat(export("suite").exits(2).err()).contains("would be lost");
        assertThat(elsewhere.resolve("suite/a.md")).hasContent("edited there");
    }

    @Test
    void theProjectItselfIsNoDestination() {
        shop.guide("a.md", "goTo: /");
        assertThat(shop.rehearse("export", "--out", ".").exits(2).err()).contains("originals stay");
    }

    @Test
    void aSuiteInsideTheProjectIsNotExportedAgain() throws IOException {
        shop.guide("a.md", "goTo: /");
        assertThat(shop.rehearse("export", "--out", "suite").exits(0).out()).contains("exclude");
        export("suite.zip").exits(0);
        try (ZipFile zip = new ZipFile(elsewhere.resolve("suite.zip").toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .containsExactlyInAnyOrder("a.md", "rehearse.yaml", "README.md", ".gitignore");
        }
    }

    @Test
    void theFilesOfOtherToolsGoAlongWithTheirConfigurations() throws IOException {
        shop.page("<h1>Ada</h1>");
        shop.write("dd/.doc-detective.json", "{\"loadVariables\": \"vars.env\", \"beforeAny\": \"set-up.json\"}");
        shop.write("dd/vars.env", "WHO=Ada\nAPI_TOKEN=tok-123456");
        shop.write("dd/set-up.json", "{\"tests\": [{\"steps\": [{\"checkLink\": \"/?set-up\"}]}]}");
        shop.guide("dd/a.md", "goTo: /", "find: $WHO");
        shop.write("tr/text-runner.jsonc", "{}");
        shop.write("tr/text-runner/hello.js", "export function hello(action) { action.log('hi') }");
        shop.write("tr/b.md", "<a type=\"hello\">x</a> [notes](notes.md)");
        shop.write("tr/notes.md", "# Notes");
        export("suite", "dd/a.md", "tr/b.md").exits(0);
        assertThat(elsewhere.resolve("suite/dd/vars.env"))
                .content()
                .contains("WHO=Ada")
                .doesNotContain("tok-");
        Outcome.of(elsewhere.resolve("suite"), System.getenv(), "run", "--frozen", "--out", "../results")
                .exits(0);
        assertThat(shop.site().requests()).contains("GET /?set-up");
    }

    @Test
    void aPageThatIsOpenedFromDiskGoesAlongWithItsStyles() throws IOException {
        shop.write("rehearse.yaml", "");
        shop.write("site/page.html", "<link rel=stylesheet href=look.css><a href=page.html>x</a>");
        shop.write("site/look.css", "");
        shop.guide("a.md", "goTo: site/page.html");
        export("suite").exits(0);
        assertThat(filesIn("suite")).contains("site/page.html", "site/look.css");
    }
}
