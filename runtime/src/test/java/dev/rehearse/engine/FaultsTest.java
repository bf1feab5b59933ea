package dev.rehearse.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.engine.schedule.Runner;
import dev.rehearse.log.Log;
import dev.rehearse.project.RunOptions;
import dev.rehearse.report.ResultsJson;
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.TestResult;
import dev.rehearse.system.ProcessTree;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault ends in a clear message and costs one test at most. */
class FaultsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private void assertOnlyTheFirstFails(RunResult result, String message) {
        assertThat(result.tests())
                .extracting(TestResult::status)
                .as(Workshop.describe(result))
                .containsExactly(Status.FAIL, Status.PASS);
        assertThat(Workshop.describe(result)).contains(message);
    }

    @ParameterizedTest
    @CsvSource({
        "type=renderer, The page crashed",
        "remote-debugging-pipe, The browser was closed",
        "run-driver, The browser was closed"
    })
    void aKilledPageBrowserOrDriverFailsThatTestOnlyAndLeavesNoProcess(String victim, String message) {
        Set<ProcessHandle> before = ProcessHandle.current().descendants().collect(Collectors.toSet());
        List<ProcessHandle> started = new CopyOnWriteArrayList<>();
        shop.page("<button onclick=\"fetch('/kill')\">Go</button>").site().on("/kill", exchange -> {
            ProcessHandle.current()
                    .children()
                    .filter(child -> !before.contains(child))
                    .forEach(driver -> {
                        started.add(driver);
                        driver.descendants().forEach(started::add);
                    });
            started.stream()
                    .filter(process -> commandOf(process).contains(victim)
                            && (victim.startsWith("type") || !commandOf(process).contains("--type=")))
                    .forEach(ProcessHandle::destroyForcibly);
        });
        shop.guide("a.md", "goTo: /", "click: Go", "find: {text: Never, timeout: 20000}");
        shop.guide("b.md", "goTo: /", "find: Go");
        try (Runner runner = new Runner(RunOptions.DEFAULT)) {
            assertOnlyTheFirstFails(runner.run(shop.project(), shop.plan(), new RunControl(), event -> {}), message);
        }
        assertThat(started).isNotEmpty();
        Workshop.await("its processes to end", () -> started.stream().noneMatch(ProcessTree::isRunning));
    }

    private static String commandOf(ProcessHandle process) {
        try {
            return Files.readString(Path.of("/proc", String.valueOf(process.pid()), "cmdline"));
        } catch (IOException gone) {
            return "";
        }
    }

    @Test
    void aPageInAnEndlessLoopFailsThatTestOnly() {
        shop.page("<button onclick='setTimeout(() => { for (;;); }, 30)'>Go</button>");
        shop.guide("a.md", "goTo: /", "click: Go", "find: {text: Never, timeout: 300}");
        shop.guide("b.md", "goTo: /", "find: Go");
        assertOnlyTheFirstFails(shop.run(), "endless loop");
    }

    @Test
    void aFaultOfRehearsesOwnFailsThatTestOnlyAndIsLogged() {
        shop.guide("a.md", "set: {A: 1}");
        shop.guide("b.md", "set: {B: 1}");
        RunControl control = new RunControl();
        control.setBreakpoints(step -> {
            if (step.fields().has("A")) {
                throw new IllegalStateException("broken between steps");
            }
            return false;
        });

        RunResult result = shop.run(control, event -> {});

        assertThat(Verdicts.ofTests(result)).containsExactly("a FAIL", "b PASS");
        assertThat(result.tests().get(0).message())
                .contains("a bug", "broken between steps", Log.file().toString());
        assertThat(Log.file()).content().contains("broken between steps", "RunControl.awaitTurn");
    }

    @Test
    void theLogHasTheBrowsersWholeErrorWithoutTheSecretInIt() {
        String secret = "pass-" + UUID.randomUUID();
        shop.page("<input aria-label=Key readonly>")
                .fails("fill: {label: Key, value: " + secret + ", secret: true, timeout: 60}");

        assertThat(Log.file())
                .content()
                .contains("TimeoutError", "fill(\"•••\")", "rehearse=•••")
                .doesNotContain(secret);
    }

    @Test
    void aSecondRunInOneProjectIsRefusedAndTheFirstIsUnharmed() {
        shop.guide("a.md", "set: {A: 1}");
        List<Outcome> second = new ArrayList<>();
        RunResult first = shop.run(new RunControl(), event -> {
            if (event instanceof RunEvent.TestStarted) {
                second.add(shop.rehearse("run"));
                second.add(shop.rehearse("run", "--out", "other"));
            }
        });
        assertThat(second.get(0).exits(2).err()).contains("Another run is writing to");
        second.get(1).exits(0);
        Workshop.passed(first);
    }

    @Test
    void ctrlCWritesThePartialReportAndLeavesNoProcess() throws Exception {
        shop.page("").guide("a.md", "goTo: /");
        shop.guide(
                "b.md",
                "goTo: /",
                "runShell: {command: sleep 300, background: true}",
                "goTo: /?waiting",
                "find: {text: Never, timeout: 200000}");
        shop.guide("c.md", "goTo: /");
        Process run = shop.process("run").start();
        Workshop.await("the wait", () -> shop.site().requests().contains("GET /?waiting"));
        List<ProcessHandle> started = run.descendants().toList();
        // SIGTERM takes the same way as SIGINT, which a test's own processes are often set to ignore.
        run.toHandle().destroy();
        assertThat(new String(run.getInputStream().readAllBytes(), UTF_8))
                .contains("The run was stopped before its end.");
        assertThat(run.waitFor()).isEqualTo(1);
        assertThat(ResultsJson.read(shop.project().lastRun(), shop.folder()).tests())
                .extracting(TestResult::status)
                .containsExactly(Status.PASS, Status.SKIPPED, Status.SKIPPED);
        assertThat(started).hasSizeGreaterThan(2);
        Workshop.await("its processes to end", () -> started.stream().noneMatch(ProcessTree::isRunning));
    }
}
