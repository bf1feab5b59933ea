package dev.rehearse.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.system.Probes;
import dev.rehearse.system.ProcessTree;
import dev.rehearse.testing.Site;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeStepsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void servePage() {
        shop.page("<title>Home</title><p>Price $5</p>");
    }

    private void assertEnded(String pidFile) {
        assertThat(ProcessHandle.of(Long.parseLong(shop.read(pidFile).strip())).filter(ProcessTree::isRunning))
                .isEmpty();
    }

    @Test
    void variablesReachACommandThroughItsEnvironmentOnly() {
        shop.passes(
                "set: {NAME: \"a; touch made $(touch made)\"}",
                "runShell: {command: echo \"$NAME\" $NAME, stdio: \"a; touch made\", saveAs: SAID}",
                "runShell: {command: exit 3, exitCodes: 3}");
        assertThat(shop.path("made")).doesNotExist();
        assertThat(shop.fails("runShell: echo broken; exit 1")).contains("exit code 1", "broken");
        assertThat(shop.fails("runShell: {command: echo a, stdio: b}")).contains("did not print “b”");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            runShell: {command: ls, stdio: ""}                     | “stdio” is empty, so anything would pass
            wait: {webSocket: ""}                                  | “webSocket” is empty, so anything would pass
            runShell: {command: ls, background: true, saveAs: OUT} | Remove “saveAs” and “path”
            runCode: {code: ls, background: true, path: out.txt}   | Remove “saveAs” and “path”
            """)
    void aCheckThatCouldNeverFailIsRefused(String step, String message) {
        shop.guide("guide.md", step);
        assertThat(shop.rehearse("run").exits(1).out()).contains("guide.md:1", message);
    }

    @Test
    void aCommandIsNotRunWithQuestionMarksForWhatTheLocaleLacks() throws Exception {
        shop.write("cafe", "kept");
        shop.guide("command.md", "runShell: rm café");
        shop.guide("variable.md", "set: {FILE: café}", "runShell: rm $FILE");
        shop.environment().put("LC_ALL", "C");
        Process run = shop.process("run").start();
        assertThat(new String(run.getInputStream().readAllBytes(), UTF_8))
                .contains("of the command. Set LC_ALL=C.UTF-8", "of the variable FILE");
        assertThat(run.waitFor()).isEqualTo(1);
        assertThat(shop.path("cafe")).exists();
    }

    @Test
    void aCommandThatOverrunsIsEndedWithItsWholeTree() {
        assertThat(
                        shop.fails(
                                "runShell: {command: \"(setsid sleep 300 & echo $! > orphan); sleep 300 & echo $! > child; wait\", timeout: 1500}"))
                .contains("did not finish");
        assertEnded("orphan");
        assertEnded("child");
    }

    @Test
    void aBackgroundCommandIsAwaitedAndEndedWithTheTest() {
        Site free = new Site();
        free.close();
        String serve =
                "require('http').createServer((q, r) => r.end('up')).listen(%d, '127.0.0.1')".formatted(free.port());
        shop.passes(
                "runShell: {command: \"echo $$ > pid; echo ready; exec sleep 300\", background: {waitUntil: {stdio: ready}}}",
                "runCode: {language: javascript, code: \"" + serve + "\", background: {waitUntil: {port: " + free.port()
                        + "}}}",
                "checkLink: " + free.origin());
        assertEnded("pid");
        assertThat(Probes.listens(free.port())).isFalse();
        assertThat(shop.fails("runShell: {command: exit 4, background: {waitUntil: {stdio: ready}}}"))
                .contains("exit code 4 before it was ready");
    }

    @Test
    void codeRunsInThreeLanguagesAndIsRefusedWithoutAShell() {
        shop.passes(
                "runCode: {language: python, code: print(6 * 7), stdio: '42'}",
                "runCode: {language: bash, code: echo $((6 * 7)), stdio: '42'}");
        assertThat(shop.fails("runCode: {language: javascript, code: throw new Error('broken')}"))
                .contains("Error: broken");
        shop.guide("guide.md", "runShell: touch made");
        shop.guide("code.md", "runCode: touch made");
        assertThat(shop.rehearse("run", "--no-shell").exits(1).out())
                .contains("guide.md:1: This step was not run: --no-shell", "code.md:1: This step was not run");
        assertThat(shop.path("made")).doesNotExist();
    }

    @Test
    void pageScriptsGiveResultsAndCanRunBeforeThePage() {
        shop.passes(
                "runBrowserScript: {script: document.title, output: Home, saveAs: TITLE}",
                "page: {title: $TITLE}",
                "runBrowserScript: {script: window.early = 1, onEveryPage: true}",
                "history: reload",
                "runBrowserScript: {script: return early + 1, output: '2'}");
        assertThat(shop.fails("runBrowserScript: {script: document.title, output: Away}"))
                .contains("The script gave “Home”");
        assertThat(shop.fails("runBrowserScript: nothing.here")).contains("nothing is not defined");
    }

    @Test
    void variablesComeFromStepsFilesAndTheEnvironmentAndAPriceSurvives() {
        shop.write("more.env", "WORD=Price");
        shop.environment().put("AMOUNT", "5");
        shop.passes("find: Price $5", "loadVariables: more.env", "find: ${WORD} \\$$AMOUNT");
        assertThat(shop.fails("find: ${NOPE}")).contains("The variable NOPE has no value");
        assertThat(shop.fails("loadVariables: gone.env")).contains("There is no file");
    }

    @Test
    void anotherTestsStepsRunInPlaceAndNameTheirOwnLine() {
        shop.settings("include: guide.md")
                .write(
                        "parts/a.md",
                        "<!-- test testId: good -->\n<!-- step set: {A: Home} -->\n<!-- test testId: bad -->\n<!-- step find: {text: Gone, timeout: 60} -->");
        shop.passes("run: parts/a.md#good", "page: {title: $A}");
        assertThat(Workshop.describe(shop.steps("run: parts/a.md#bad"))).contains("It failed at parts/a.md:4");
        assertThat(shop.fails("run: parts/a.md#god")).contains("Did you mean “good”?");
    }

    @Test
    void anOptionalStepOnlyWarnsAndAFailureSkipsTheRestOfItsTestAlone() {
        shop.guide("other.md", "set: {A: 1}");
        RunResult result = shop.steps(
                "click: {text: Gone, optional: true, timeout: 60}",
                "click: {text: Gone, disabled: true}",
                "find: {text: Gone, timeout: 60}",
                "set: {A: 1}");
        assertThat(result.steps())
                .extracting(StepResult::status)
                .containsExactly(Status.PASS, Status.WARNING, Status.SKIPPED, Status.FAIL, Status.SKIPPED, Status.PASS);
    }
}
