package dev.rehearse.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.report.ResultsJson;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.TestResult;
import dev.rehearse.system.Threads;
import dev.rehearse.testing.Workshop;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RunCommandTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    /** A run starts its browser before it knows whether a step needs one, which takes a second. */
    private void withoutBrowser() {
        shop.environment().put("REHEARSE_BROWSER", "/no/browser");
    }

    private Value.Table results(String folder) {
        return (Value.Table) Json.read(shop.read(folder + "/results.json"));
    }

    @Test
    void aFailureNamesItsLineAndLeavesItsEvidence() {
        shop.page("<button>Create order</button><img src=/logo.png><script>console.error('Cart is broken')</script>");
        shop.write(
                "orders.md",
                "<!-- test testId: create-order -->\n<!-- step goTo: / -->\n<!-- step click: {role: button, name: New order, timeout: 100} -->\n<!-- step find: Done -->");
        assertThat(shop.rehearse("run", "--out", "out").exits(1).out())
                .contains(
                        "orders.md:3: No button “New order” appeared within 100 ms. The page has button “Create order”.",
                        "Did you mean button “Create order”?",
                        "Cart is broken",
                        "/logo.png answered 404")
                .doesNotContain("\u001B");
        Value.Table results = results("out");
        assertThat(Json.write(results.only(List.of("version", "status", "summary", "problems")::contains)))
                .isEqualTo(
                        "{\"version\":1,\"status\":\"FAIL\",\"summary\":{\"tests\":{\"passed\":0,\"failed\":1,\"skipped\":0},\"steps\":{\"passed\":1,\"failed\":1,\"skipped\":1}},\"problems\":[]}");
        Value.Table test = results.tables("tests").get(0);
        assertThat(Json.write(test))
                .startsWith(
                        "{\"id\":\"create-order\",\"file\":\"orders.md\",\"line\":1,\"status\":\"FAIL\",\"durationMs\":");
        assertThat(Json.write(test.tables("steps").get(1)))
                .contains(
                        "\"action\":\"click\"",
                        "\"line\":3",
                        "\"screenshot\":\"create-order/failure.png\",\"html\":\"create-order/failure.html\"");
        assertThat(shop.path("out/create-order/failure.png")).isNotEmptyFile();
        assertThat(shop.read("out/create-order/failure.html")).contains("Create order");
    }

    @Test
    void aFaultInADocumentIsExitOne() {
        withoutBrowser();
        shop.write("a.md", "# A\n<!-- step clik: Save -->");
        assertThat(shop.rehearse("run").exits(1).out())
                .contains("a.md:2: There is no action “clik”. Did you mean “click”?");
        assertThat(Json.write(results(".rehearse/last-run").list("problems")))
                .startsWith("[{\"file\":\"a.md\",\"line\":2,\"message\":");
    }

    @Test
    void withNoTestToRunItIsExitTwo() {
        withoutBrowser();
        assertThat(shop.rehearse("run").exits(2).err()).contains("No tests were found", "Record a guide");
        shop.guide("a.md", "goTo: {url: /, disabled: true}");
        assertThat(shop.rehearse("run").exits(2).out()).contains("No test ran");
    }

    @Test
    void aMissingBrowserIsExitTwoWithTheRemedy() {

        shop.guide("a.md", "goTo: /");
        assertThat(shop.rehearse("run", "--browser", "/no/chrome").exits(2).err())
                .contains("There is no browser at /no/chrome", "Correct --browser");
    }

    @Test
    void aWrongArgumentIsExitTwoWithTheRemedy() {
        withoutBrowser();
        shop.guide("a.md", "goTo: /");
        assertThat(shop.rehearse("run", "--test", "b").exits(2).err()).contains("There is no test “b”");
        assertThat(shop.rehearse("run", "gone.md").exits(2).err()).contains("There is no file or folder");
        assertThat(shop.rehearse("run", "--shard", "3/2").exits(2).err()).contains("is not a shard");
        assertThat(shop.rehearse("run", "--frozn").exits(2).err()).contains("--frozen");
        assertThat(shop.rehearse("rnu").exits(2).err()).contains("Did you mean “run”?");
    }

    @Test
    void aWrongSettingIsExitTwoWithItsLine() {
        withoutBrowser();
        shop.guide("a.md", "goTo: /");
        shop.settings("timeot: 5");
        assertThat(shop.rehearse("run").exits(2).err()).contains("rehearse.yaml:2:", "Did you mean “timeout”?");
    }

    @Test
    void withNoBrowserOnTheMachineItSaysHowToGetOne() throws Exception {
        shop.guide("a.md", "goTo: /");
        shop.environment()
                .putAll(Map.of(
                        "PATH",
                        shop.folder().toString(),
                        "PLAYWRIGHT_BROWSERS_PATH",
                        shop.folder().toString()));
        Process run = shop.process("run").start();
        assertThat(new String(run.getInputStream().readAllBytes(), UTF_8))
                .contains("No Chromium, Chrome or Edge was found", "rehearse doctor --install")
                .hasLineCount(1);
        assertThat(run.waitFor()).isEqualTo(2);
    }

    @Test
    void theOutputFolderKeepsWhatRehearseDidNotPutThere() {
        withoutBrowser();
        shop.guide("a.md", "set: {A: 1}");
        shop.write("out/notes.txt", "mine");
        shop.rehearse("run", "--out", "out").exits(0);
        shop.rehearse("run", "--out", "out").exits(0);
        assertThat(shop.read("out/notes.txt")).isEqualTo("mine");
        shop.write("site/report.html", "mine");
        shop.rehearse("run", "--out", "site").exits(2);
        assertThat(shop.read("site/report.html")).isEqualTo("mine");
    }

    @Test
    void aResultFileReplacesOnlyEarlierResults() {
        withoutBrowser();
        String tests = "{\"tests\": [{\"actions\": [{\"action\": \"runShell\", \"command\": \"true\"}]}]}";
        shop.write("tests.json", tests);
        shop.write("notes.md", "Mine");

        assertThat(shop.rehearse("run", "-o", "notes.md").exits(2).err()).contains("notes.md", "would be lost");
        shop.rehearse("run", "-o", "tests.json").exits(2);
        assertThat(shop.read("notes.md") + shop.read("tests.json")).isEqualTo("Mine" + tests);

        shop.rehearse("run", "-o", "verdicts.json").exits(0);
        shop.rehearse("run", "-o", "verdicts.json").exits(0);
    }

    @Test
    void aPassOnRetryIsFlaky() {
        withoutBrowser();
        shop.guide("a.md", "runShell: test -e seen || ! touch seen");
        assertThat(shop.rehearse("run", "--retries", "1").exits(0).out()).contains("FLAKY a", "(1 flaky)");
        assertThat(results(".rehearse/last-run").tables("tests").get(0).text("flaky"))
                .contains("true");
    }

    @Test
    void workersRunTestsAtOnce() {
        shop.page("<p>Hello</p>");
        shop.guide(
                "a.md",
                "goTo: /",
                "runShell: {command: \"touch a; until test -e b; do sleep 0.05; done\", timeout: 30000}");
        shop.guide(
                "b.md",
                "goTo: /",
                "runShell: {command: \"touch b; until test -e a; do sleep 0.05; done\", timeout: 30000}");
        assertThat(shop.rehearse("run", "--workers", "2").exits(0).out()).contains("2 passed");
    }

    @Test
    void shardsMergeIntoOneReportAndAMissingOneFailsIt() {
        withoutBrowser();
        List.of("a", "b", "c")
                .forEach(name ->
                        shop.guide(name + ".md", "runShell: {command: echo " + name + ", path: " + name + ".txt}"));
        shop.write("b.txt", "other");
        shop.rehearse("run", "--shard", "1/2", "--out", "parts/1").exits(0);
        assertThat(shop.rehearse("merge", "parts", "--out", "all").exits(1).out())
                .contains("shard 2/2 are missing");
        shop.rehearse("run", "--shard", "2/2", "--out", "parts/2").exits(1);
        assertThat(shop.rehearse("merge", "parts/1", "parts/2", "--out", "all")
                        .exits(1)
                        .out())
                .contains("2 passed, 1 failed")
                .doesNotContain("missing");
        RunResult merged = ResultsJson.read(shop.path("all"), shop.folder());
        assertThat(merged.tests()).extracting(TestResult::id).containsExactly("a", "b", "c");
        assertThat(merged.steps().get(1).artifacts().get("output"))
                .startsWith(shop.path("all"))
                .hasContent("b");
    }

    @Test
    void oneTestCanBeChosenAndAllCanBeListed() {
        withoutBrowser();
        shop.write(
                "a.md",
                "<!-- test testId: good --><!-- step set: {A: 1} -->\n<!-- test testId: bad --><!-- step runShell: exit 1 -->");
        shop.rehearse("run", "--test", "a.md#good").exits(0);
        assertThat(shop.rehearse("list").exits(0).out().lines())
                .containsExactly("a.md:1: good (1 step)", "a.md:2: bad (1 step)");
    }

    @Test
    void watchRunsAgainWhenAGuideChanges() {
        withoutBrowser();
        shop.guide("a.md", "runShell: echo first >> log");
        StringWriter out = new StringWriter();
        Terminal terminal =
                new Terminal(new PrintWriter(out), new PrintWriter(out), shop.folder(), shop.environment(), true);
        CompletableFuture<Integer> code = Threads.supply("watch", () -> Cli.run(terminal, "run", "--watch"));
        Workshop.await("the first run", () -> out.toString().contains("Waiting for changes"));
        shop.guide("a.md", "runShell: echo second >> log; exit 1");
        Workshop.await("the second run", () -> out.toString().split("Waiting for changes").length == 3);
        terminal.interrupt();
        assertThat(code.join()).isEqualTo(1);
        assertThat(shop.read("log").lines()).containsExactly("first", "second");
        assertThat(out.toString()).as("on a terminal").contains("\u001B[1;32mPASS", "[1/1] a.md:1 runShell");
    }

    @Test
    void theDemoRunsTheSampleAndItsSwitchMakesAGuideStale() {
        assertThat(shop.rehearse("demo", "--headless", "--into", "copy")
                        .exits(0)
                        .out())
                .contains("4 passed", "Report: copy/.rehearse/last-run/report.html");
        shop.write("copy/app/release.json", shop.read("copy/app/release.json").replace("1", "2"));
        assertThat(shop.rehearse("refresh", "copy").exits(1).out())
                .contains(
                        "questions.md:3: ## Where is **Create order**?",
                        "2 pictures: The colour",
                        "(also: “New order” is now “Create order”.)",
                        "Of the field “Reason”");
        shop.write(
                "copy/create-order.md",
                shop.read("copy/create-order.md").replace("name: New order}", "name: New order, timeout: 100}"));
        assertThat(shop.rehearse("run", "copy/create-order.md").exits(1).out())
                .containsPattern("copy/create-order.md:\\d+: No button “New order”");
    }
}
