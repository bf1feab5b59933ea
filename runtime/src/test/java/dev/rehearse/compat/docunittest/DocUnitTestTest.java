package dev.rehearse.compat.docunittest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.plan.TestCase;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DocUnitTestTest {
    private static final String SEARCH = """
            <title>Search</title><body style="height: 3000px; width: 3000px">
            <form action=/results><input title=Search name=q size=80><input id=password name=p type=password><button hidden></button></form>
            <input id=gbqfbb type=button value="I'm Feeling Lucky" style="width: 100px; height: 60px; border: 0; padding: 0"
              onclick="fetch(`/clicked?${event.offsetX},${event.offsetY}`)">
            <button id=plain>Größe</button><p class=twice>a<p class=twice>b
            """;

    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void serve() {
        shop.page(SEARCH).site().page("/results", "<h1>Results</h1>").page("/clicked", "");
    }

    private String open() {
        return "{\"action\": \"goTo\", \"uri\": \"" + shop.site().origin() + "\"}";
    }

    private RunResult run(String actions) {
        shop.write(
                "tests.json",
                "{\"tests\": [{\"id\": \"t\", \"actions\": [" + open() + ",\n"
                        + actions.replace("ORIGIN", shop.site().origin()) + "]}]}");
        return shop.run();
    }

    @Test
    void theManualsPageActionsPass() {
        shop.write("sample/variables.env", "SHORTHAIR_CAT_SEARCH=shorthair cats\nPASSWORD=s3cret-word");

        RunResult result = Workshop.passed(run("""
                {"action": "find", "css": "[title=Search]"},
                {"action": "matchText", "css": "#gbqfbb", "text": "I'm Feeling Lucky"},
                {"action": "matchText", "css": "#plain", "text": "Größe"},
                {"action": "click", "css": "#gbqfbb", "moveMouse": "true", "alignH": "center", "alignV": "center", "offsetX": 10, "offsetY": 10},
                {"action": "moveMouse", "css": "[title=Search]", "alignH": "center", "alignV": "center", "offsetX": 10, "offsetY": 10},
                {"action": "scroll", "x": 100, "y": "100"},
                {"action": "wait", "css": "[title=Search]", "duration": 500},
                {"action": "wait", "duration": "50"},
                {"action": "type", "css": "[title=Search]", "keys": "kittens for $5 $HOME", "trailingSpecialKey": "Enter"},
                {"action": "find", "css": "h1", "matchText": {"text": "Results"}},
                {"action": "goTo", "uri": "ORIGIN"},
                {"action": "type", "css": "input#password", "keys": "$PASSWORD", "envs": "./sample/variables.env"},
                {"action": "type", "css": "[title=Search]", "keys": "$UNSET_NAME"},
                {"action": "find", "css": "[title=Search]", "wait": {"duration": 10000,}, "matchText": {"text": "$UNSET_NAME"},
                 "moveMouse": {"alignH": "center", "alignV": "center", "offsetX": 0, "offsetY": 0}, "click": {},
                 "type": {"keys": "$SHORTHAIR_CAT_SEARCH", "trailingSpecialKey": "Enter", "envs": "./sample/variables.env"}},
                {"action": "find", "css": "h1"}
                """));

        assertThat(result.steps()).hasSize(16);
        assertThat(shop.site().requests())
                .contains(
                        "GET /clicked?60,40",
                        "GET /results?q=kittens+for+%245+%24HOME&p=",
                        "GET /results?q=%24UNSET_NAMEshorthair+cats&p=s3cret-word");
    }

    @Test
    void theManualsOtherActionsPassAndWriteTheirFiles() {
        shop.write("variables.env", "username=Ada");

        RunResult result = Workshop.passed(run("""
                {"action": "screenshot", "mediaDirectory": "samples", "filename": "results.png", "matchPrevious": true, "matchThreshold": 0.1},
                {"action": "checkLink", "uri": "ORIGIN", "statusCodes": [ 200 ]},
                {"action": "checkLink", "uri": "ORIGIN/gone", "statusCodes": [ "404" ]},
                {"action": "startRecording", "mediaDirectory": "samples", "filename": "results.gif", "gifFps": 15, "gifWidth": 400},
                {"action": "scroll", "y": 50},
                {"action": "stopRecording"},
                {"action": "runShell", "command": "echo $username; echo note >&2", "env": "./variables.env"}
                """));

        assertThat(shop.path("samples/results.png")).isNotEmptyFile();
        assertThat(shop.path("samples/results.gif")).isNotEmptyFile();
        assertThat(result.steps().get(7).ofCommand().table("stdio").text("stdout"))
                .contains("Ada");
    }

    @Test
    void actionsGoOnAfterAFailureAndTheTestFails() {
        shop.settings("timeout: 200");

        RunResult result = run("""
                {"action": "find", "css": ".twice"},
                {"action": "matchText", "css": "#plain", "text": "Size"},
                {"action": "runShell", "command": "exit 3"},
                {"action": "checkLink", "uri": "ORIGIN/gone"},
                {"action": "type", "css": "#plain", "keys": "x", "env": "missing.env"},
                {"action": "wait", "css": "#never", "duration": 50},
                {"action": "find", "css": "#plain"}
                """);

        assertThat(Verdicts.ofSteps(result)).isEqualTo("PFFFFFWP");
        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.steps().get(2).artifacts()).containsKey("screenshot");
    }

    @Test
    void matchThresholdIsTheShareThatMayChange() {
        String shot =
                "{\"action\": \"screenshot\", \"filename\": \"a.png\", \"matchPrevious\": true, \"matchThreshold\": 0.1}";
        Workshop.passed(run(shot));
        shop.page(SEARCH + "<p>One more line");
        assertThat(run(shot).status().passed()).isTrue();
        shop.page("<body style='background: teal'>");
        assertThat(run(shot).status()).isEqualTo(Status.FAIL);
        assertThat(run(shot.replace("true", "false")).status()).isEqualTo(Status.PASS);
    }

    @Test
    void statementsJoinByTestIdAcrossFilesAndCookiesCarryOn() {
        shop.site()
                .page("/in", "<script>document.cookie = 'who=ada'</script>")
                .page("/who", "<p id=who><script>who.textContent = document.cookie</script>");
        shop.write("a.md", """
                [comment]: # (test {"testId": "one", "action": "goTo", "uri": "/in"})
                [comment]: # (test {"testId": "two", "action": "goTo", "uri": "/who"})

                    [comment]: # (test {"testId": "one", "action": "find", "css": ":is(html)"})

                ```
                [comment]: # (test {"action": "runShell", "command": "exit 1"})
                ```
                <!-- step runShell: "true" -->
                """);
        shop.write(
                "b.xml",
                "<doc><!-- test dependencies -->\n<!-- test {\"testId\": \"two\", \"action\": \"matchText\", \"css\": \"#who\", \"text\": \"who=ada\"} --></doc>");
        shop.write("c.HTML", "<p>Hi <!-- test {\"action\": \"goTo\", \"uri\": \"/\"} --></p>");

        RunResult result = Workshop.passed(shop.run());

        assertThat(result.tests())
                .extracting(test -> test.id() + test.steps().size())
                .containsExactly("a1", "one2", "two2", "c1");
    }

    @Test
    void faultsAreNamedWithTheirLine() {
        shop.write("a.md", """
                [comment]: # (test {"testId": "a", "action": "clik", "css": "a"})
                [comment]: # (test {"testId": "a", "action": "click", "ccs": "a"})
                [comment]: # (test {"testId": "b", "action": "click" "css": "a"})
                [comment]: # (test {“testId”: “c”, “action”: “click”})
                [comment]: # (test {"action": "wait", "duration": "soon"})
                <!-- test {"action": "stopRecording"}
                """);

        assertThat(Verdicts.problems(shop.plan()))
                .satisfiesExactly(
                        problem -> assertThat(problem).startsWith("ERROR 1").contains("Did you mean “click”?"),
                        problem -> assertThat(problem).startsWith("ERROR 2").contains("Did you mean “css”?"),
                        problem -> assertThat(problem).startsWith("ERROR 3").contains("not valid JSON"),
                        problem -> assertThat(problem).startsWith("ERROR 4").contains("curly quotes"),
                        problem -> assertThat(problem).startsWith("ERROR 5").contains("whole number"),
                        problem -> assertThat(problem).startsWith("ERROR 6").contains("not closed"));
        assertThat(shop.plan().tests()).extracting(TestCase::id).containsExactly("a", "b", "c");
    }

    private void configure(String analytics) {
        shop.write("sample/config.json", """
                {"env": "./sample/v.env", "input": "./sample/docs", "output": "./sample/results.json", "recursive": true,
                 "testExtensions": [".txt", ".json"], "mediaDirectory": "./sample", "verbose": false,
                 "fileTypes": [{"extensions": [".txt"], "openTestStatement": "// test", "closeTestStatement": ""}],
                 "browserOptions": {"headless": "true", "path": "", "height": 600, "width": 800}, "analytics": %s}
                """.formatted(analytics));
        shop.write("sample/v.env", "WHO=Ada");
        shop.write(
                "sample/docs/a.txt",
                "Text\n// test {\"testId\": \"t\", \"action\": \"runShell\", \"command\": \"echo $WHO\"}\n");
        shop.write("sample/docs/left-out.md", "<!-- step runShell: exit 1 -->");
    }

    @Test
    void itsConfigurationAndFlagsApplyAndItsResultsAreWritten() throws IOException {
        configure("{\"send\": false}");
        shop.write(
                "sample/docs/deep/b.json",
                "{\"tests\": [{\"id\": \"b\", \"actions\": [" + open()
                        + ", {\"action\": \"screenshot\", \"filename\": \"b.png\"}, {\"action\": \"type\", \"css\": \"#password\", \"keys\": \"hunter22\"}, {\"action\": \"runShell\", \"command\": \"exit 4\"}]}]}");

        shop.rehearse("run", "-c", "sample/config.json", "--browserWidth", "500", "-a", "false")
                .exits(1);

        List<Value.Table> tests = ((Value.Table) Json.read(shop.read("sample/results.json"))).tables("tests");
        assertThat(tests).extracting(test -> test.text("status").orElseThrow()).containsExactly("PASS", "FAIL");
        assertThat(tests.get(0).tables("actions").get(0)).isEqualTo(Json.read("""
                {"action": "runShell", "command": "echo $WHO", "line": 2,
                 "result": {"status": "PASS", "description": "Run “echo $WHO”", "stdout": "Ada", "stderr": "", "exitCode": 0}}"""));
        assertThat(shop.read("sample/results.json"))
                .contains("\"exitCode\": 4", "sample/b.png")
                .doesNotContain("hunter22");
        BufferedImage picture = ImageIO.read(shop.path("sample/b.png").toFile());
        assertThat(List.of(picture.getWidth(), picture.getHeight())).containsExactly(500, 600);

        shop.write("other.env", "WHO=Grace");
        Outcome shallow = shop.rehearse(
                        "run",
                        "-c",
                        "sample/config.json",
                        "-r",
                        "false",
                        "-e",
                        "other.env",
                        "-o",
                        "r.json",
                        "-v",
                        "true")
                .exits(0);
        assertThat(shop.read("r.json")).contains("Grace").doesNotContain("exit 4");
        assertThat(shallow.out()).contains("\"stdout\": \"Grace\"");
    }

    @Test
    void analyticsGoOnlyWhenAskedAndNeverFailARun() {
        shop.site()
                .on(
                        "/stats",
                        exchange -> Site.send(
                                exchange,
                                "42".equals(exchange.getRequestHeaders().getFirst("header_secret")) ? 200 : 403,
                                "text/plain",
                                ""));
        configure("""
                {"send": false, "userId": "team", "detailLevel": "test", "customServers": [
                  {"name": "Ours", "method": "post", "url": "%1$s/stats", "params": {"param_secret": "Life"}, "headers": {"header_secret": "${STATS}"}},
                  {"name": "Unset", "url": "%1$s/stats", "headers": {"header_secret": "${UNSET}"}},
                  {"name": "Gone", "url": "%1$s/gone"}, {"name": "Wrong", "url": "not an address"}]}""".formatted(shop.site().origin()));

        shop.environment().put("STATS", "42");
        shop.rehearse("run", "-c", "sample/config.json").exits(0);
        assertThat(shop.site().requests()).isEmpty();

        Outcome sent =
                shop.rehearse("run", "-c", "sample/config.json", "-a", "true").exits(0);
        assertThat(sent.err())
                .contains("“Gone”: it answered 404", "“Wrong”", "“Unset”")
                .doesNotContain("Ours");
        assertThat(shop.site().requests())
                .anyMatch(
                        request -> request.matches(
                                "POST /stats\\?param_secret=Life \\{\"version\":\".*\",\"userId\":\"team\",\"detailLevel\":\"test\",\"tests\":\\{\"numberTests\":1,\"passed\":1,\"failed\":0}}"));
    }

    @Test
    void eachDetailLevelAddsItsCounts() {
        Value.Table results = (Value.Table) Json.read("""
                {"tests": [{"status": "FAIL", "actions": [
                  {"action": "find", "css": "a", "type": {"keys": "x", "envs": "v.env"}, "result": {"status": "PASS"}},
                  {"action": "goTo", "uri": "https://secret.example", "result": {"status": "FAIL"}}]}]}""");

        assertThat(Analytics.LEVELS)
                .extracting(
                        level -> Analytics.of(results, "1", "", level).entries().size())
                .containsExactly(3, 4, 5, 6);
        Value.Table details = Analytics.of(results, "1", "", "action-detailed").table("actionDetails");
        assertThat(details.entries()).hasSize(13);
        assertThat(details.table("goTo").asText())
                .isEqualTo("{\"numberInstances\":1,\"passed\":0,\"failed\":1,\"uri\":1}");
        assertThat(details.table("find").table("type").asText())
                .isEqualTo("{\"numberInstances\":1,\"keys\":1,\"trailingSpecialKey\":0,\"env\":1}");
    }
}
