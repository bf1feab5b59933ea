package dev.rehearse.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.plan.Problem;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Urls;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What did not run, or ran and went wrong unseen, is never a pass. */
class VerdictTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @Test
    void aHookThatRanDoesNotMakeARunOfSkippedTestsPass() {
        shop.settings("before: {all: {checkVariable: NONE, optional: true}}");
        shop.guide("a.md", "set: {A: 1, disabled: true}");
        assertThat(shop.run().exitCode()).isEqualTo(2);
    }

    @Test
    void aStepWhoseInnerStepsWereAllSkippedIsSkipped() {
        shop.guide("a.md", "run: off.md");
        shop.guide("b.md", "do: [{set: {A: 1}, if: $$platform == none}, {set: {A: 1}, disabled: true}]");
        shop.guide("c.md", "do: [{run: off.md}, {set: {A: 1}}]");
        shop.guide("off.md", "set: {A: 1, disabled: true}");
        assertThat(Verdicts.ofTests(shop.run())).containsExactly("a SKIPPED", "b SKIPPED", "c PASS", "off SKIPPED");
    }

    @Test
    void aRetryThatIsSkippedLeavesTheFailure() {
        shop.settings("retries: 1").write("a.spec.yaml", """
tests:
  - testId: once
    steps:
      - {runShell: exit 1, if: $TRIED != yes, onFail: continue}
      - {set: {TRIED: "yes"}, if: $TRIED != yes}
share: variables
""");
        shop.environment().put("TRIED", "no");
        assertThat(Verdicts.ofTests(shop.run())).containsExactly("once FAIL");
    }

    @Test
    void aSavedOutputThatAFrozenRunLacksIsStillMissingOnARetry() {
        shop.settings("retries: 1").guide("a.md", "runShell: {command: echo a, path: a.txt}");
        RunResult result = shop.run(RunOptions.Flag.FROZEN);
        assertThat(result.status()).isEqualTo(Status.FAIL);
        assertThat(result.steps().get(0).artifacts().get("output")).hasContent("a");
    }

    @Test
    void aSavedOutputMatchesWhateverEndsItsLines() {
        shop.guide("a.md", "runShell: {command: printf '1%%\\r2%%\\r\\n', path: a.txt}");
        Workshop.passed(shop.run());
        Workshop.passed(shop.run());
    }

    @Test
    void aBackgroundCommandThatBreaksDownFailsItsTest() {
        String ended = "runShell: until test -s pid && ! kill -0 $(cat pid); do sleep 0.01; done";
        shop.guide(
                "a.md",
                "runShell: {command: \"until test -e go; do sleep 0.01; done; echo $$ > pid; echo broken; exit 7\", background: true}",
                "runShell: touch go",
                ended);

        RunResult result = shop.run();

        assertThat(Verdicts.ofTests(result)).containsExactly("a FAIL");
        assertThat(result.steps().get(0).message()).contains("exit code 7", "broken");
    }

    @Test
    void aBackgroundCommandMustPrintAllThatIsAsked() {
        shop.guide("a.md", "runShell: {command: echo up, stdio: serving, background: {waitUntil: {stdio: up}}}");

        assertThat(Verdicts.ofTests(shop.run())).containsExactly("a FAIL");
    }

    @Test
    void aStepIsReportedOnceUnlessItsEndAddsSomething() {
        shop.guide("a.md", "runShell: exit 0");
        List<RunEvent> events = new ArrayList<>();
        shop.run(new RunControl(), events::add);
        assertThat(events).filteredOn(RunEvent.StepFinished.class::isInstance).hasSize(1);
    }

    @Test
    void longNumbersInAnAnswerAreComparedToTheirLastDigit() {
        shop.site().file("/api", "application/json", "{\"id\": 1234567890123456789, \"price\": 1.50}");
        shop.guide("a.md", "httpRequest: {url: /api, response: {body: {id: 1234567890123456788}}}");
        shop.guide("b.md", "httpRequest: {url: /api, response: {body: {id: 1234567890123456789, price: 1.5}}}");
        assertThat(Verdicts.ofTests(shop.run())).containsExactly("a FAIL", "b PASS");
    }

    @ParameterizedTest
    @CsvSource({
        "orders, /login?next=/orders, false",
        "/orders/, /login/?next=/orders/, false",
        "orders, /#/login?next=/orders, false",
        "orders, /shop/orders?page=2, true",
        "orders, /#/orders, true",
        "/orders/, /orders/, true",
        "/next=.orders/, /login?next=/orders, true",
        "login?next=/orders, /login?next=/orders, true"
    })
    void aPageIsNotTheOneThatOnlyItsQueryNames(String written, String path, boolean matches) {
        assertThat(Urls.matcher(written).test("http://localhost" + path)).isEqualTo(matches);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "wait: {networkIdle: false} | needs a time",
                "runBrowserScript: {script: a, onEveryPage: true, output: b} | gives no result",
                "tab: {open: /help, title: Help} | does not go with",
                "set: {A: 1, disabled: $OFF} | must be true or false",
                "set: {A: 1, optional: $MAYBE} | must be true or false"
            })
    void aFieldThatWouldBePassedOverIsAProblem(String step, String message) {
        shop.guide("a.md", step);
        assertThat(shop.plan().problems())
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains(message);
    }

    @Test
    void anAddressThatAVariableLeftEmptyIsNotEveryAddress() {
        assertThat(shop.page("").fails("page: {url: \"${UNSET:-}\"}")).contains("address is empty");
    }

    @Test
    void aCheckThatPassesEarlyDoesNotCutOffWhatTheLastActionSent() {
        shop.page(
                "<button onclick=\"this.textContent = 'Saved'; fetch('/save').then(() => location = '/gone')\">Save</button>");
        Semaphore checked = new Semaphore(0);
        shop.site().on("/save", exchange -> {
            checked.acquireUninterruptibly();
            Site.send(exchange, 200, "text/plain", "");
        });
        shop.guide("a.md", "goTo: /", "click: Save", "find: Saved");

        RunResult result = shop.run(new RunControl(), event -> {
            if (event instanceof RunEvent.StepFinished step
                    && step.step().action().equals("find")) {
                checked.release();
            }
        });

        assertThat(Workshop.describe(result)).startsWith("2 click").contains("/gone, which answered 404");
    }

    @Test
    void anErrorPageThatComesLateFailsAlsoAtTheEndAndBeforeAnotherPage() {
        shop.page("<button onclick=\"fetch('/save').then(() => location = '/gone')\">Save</button>");
        shop.site().on("/save", exchange -> {
            Deadline.sleep(200);
            Site.send(exchange, 200, "text/plain", "");
        });
        shop.guide("a.md", "goTo: /", "click: Save");
        shop.guide("b.md", "goTo: /", "click: Save", "goTo: /");

        assertThat(Workshop.describe(shop.run()).lines())
                .satisfiesExactly(
                        last -> assertThat(last).startsWith("2 click").contains("/gone, which answered 404"),
                        next -> assertThat(next).startsWith("2 click").contains("/gone, which answered 404"));
    }

    @Test
    void findReadsEveryMatchOfALongList() {
        shop.page("<li>Paid".repeat(600) + "<li>Overdue");
        assertThat(shop.fails(
                        "find: {selector: li, matchText: Paid, count: 600}",
                        "find: {selector: li, matchText: Overdue, absent: true, timeout: 60}"))
                .contains("still shows");
    }

    @Test
    void aBlankPageNeverReplacesWhatWasSaved() {
        shop.write("kept", "kept");
        List.of("pdf", "saveHtml", "saveState").forEach(action -> shop.guide(action + ".md", action + ": kept"));
        assertThat(shop.run().steps())
                .hasSize(3)
                .allMatch(step -> step.message().startsWith("No page is open"));
        assertThat(shop.read("kept")).isEqualTo("kept");
    }

    @Test
    void aConditionThatCannotBeWorkedOutFailsItsOwnTestOnly() {
        shop.environment().put("WORD", "a");

        shop.environment().put("BAD", "/(/");
        shop.write("a.spec.yaml", """
tests:
  - {testId: test, if: %1$s, steps: [set: {A: 1}]}
  - {testId: route, steps: [{set: {A: 1}, onPass: {stop: test, if: %1$s}}]}
  - {testId: other, steps: [set: {A: 1}]}
""".formatted("\"$WORD matches $BAD\""));
        assertThat(Verdicts.ofTests(shop.run())).containsExactly("test FAIL", "route FAIL", "other PASS");
    }
}
