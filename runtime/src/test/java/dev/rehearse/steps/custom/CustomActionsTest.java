package dev.rehearse.steps.custom;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.project.RunOptions;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import dev.rehearse.system.ProcessTree;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CustomActionsTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    /** Runs each step as a test of its own, without a browser. */
    private List<StepResult> each(String... steps) {
        shop.write(
                "guide.md",
                Stream.of(steps)
                        .map(step -> "<!-- test --><!-- step " + step + " -->\n")
                        .collect(Collectors.joining()));
        RunResult result = shop.run();
        assertThat(result.problems()).isEmpty();
        return result.steps();
    }

    private void usePythonExample() throws IOException {
        Files.copy(Workshop.checkout().resolve("docs/examples/host.py"), shop.path("host.py"));
        shop.settings("hosts: python3 host.py");
    }

    @Test
    void actionsOfEveryModuleKindAndCallingStyleRun() {
        shop.write(
                "actions/helloWorld.mjs", "export default (action) => action.log('Hello', action.params.to, {n: 1})");
        shop.write(
                "actions/old.cjs",
                "module.exports = {withCallback: (action, done) => setTimeout(done, 5), skipped: (a) => a.SKIPPING}");
        shop.write("actions/typed.ts", """
                import { Missing } from "./nowhere";
                enum Size { Small = 1 }
                export async function typed_one(action: Missing): Promise<void> {
                  console.log("size", Size.Small);
                  action.name("A better name");
                }
                """);

        List<StepResult> steps = each(
                "custom: {name: hello world, to: Ada}", "custom: with-callback", "custom: skipped", "custom: typedOne");

        assertThat(steps)
                .extracting(StepResult::status)
                .containsExactly(Status.PASS, Status.PASS, Status.SKIPPED, Status.PASS);
        assertThat(steps.get(0).log()).containsExactly("Hello Ada { n: 1 }");
        assertThat(steps.get(3).log()).containsExactly("size 1");
        assertThat(steps.get(3).sentence()).isEqualTo("A better name");
    }

    @Test
    void anActionDrivesThePageAndSetsVariables() {
        shop.page(
                "<label>Name <input></label><button onclick='out.textContent = document.querySelector(`input`).value'>Save</button><p id=out>");
        shop.write("actions/greet.js", """
                module.exports = async ({page, params, getVariable, setVariable}) => {
                  await page.fill({label: "Name"}, params.greeting + " " + getVariable("WHO") + " $HOME");
                  await page.click("Save");
                  setVariable("SAID", await page.text("#out") + await page.count("button") + await page.evaluate((n) => n + 1, 1));
                };
                """);

        shop.passes(
                "set: {WHO: Ada}",
                "custom: {name: greet, greeting: Hi}",
                "checkVariable: {name: SAID, equals: 'Hi Ada \\$HOME12'}");
    }

    @Test
    void aHostThatThrowsHangsOrDiesFailsOneStepAndTheRunGoesOn() {
        shop.write("actions/all.mjs", """
                export function throws() {
                  throw new Error("Out of stock");
                }
                export function spins() { for (;;); }
                export function exits() { console.error("last words"); process.exit(3); }
                export function killed() { process.kill(process.pid, "SIGKILL"); }
                export function forgets(action, done) {}
                export function returns() { return false; }
                export function fine() {}
                """);

        List<StepResult> steps = each(
                "custom: throws",
                "custom: {name: spins, timeout: 300}",
                "custom: exits",
                "custom: killed",
                "custom: forgets",
                "custom: returns",
                "custom: fnie",
                "custom: fine");

        assertThat(steps.subList(0, 7)).allMatch(step -> step.status() == Status.FAIL);
        assertThat(steps.get(0).message()).isEqualTo("Out of stock (actions/all.mjs:2)");
        assertThat(steps.get(1).message()).contains("did not finish within 300 ms");
        assertThat(steps.get(2).message()).contains("exit code 3");
        assertThat(steps.get(2).log()).contains("last words");
        assertThat(steps.get(3).message()).contains("ended with exit code 137");
        assertThat(steps.get(4).message()).contains("can never finish");
        assertThat(steps.get(5).message()).contains("returned false");
        assertThat(steps.get(6).message()).contains("Did you mean “fine”?");
        assertThat(steps.get(7).status()).isEqualTo(Status.PASS);
    }

    @Test
    void whatAKilledHostStartedEndsToo() {
        shop.write("actions/orphan.cjs", """
                module.exports = () => {
                  require("fs").writeFileSync("pid", `${require("child_process").spawn("sleep", ["600"], {detached: true}).pid}`);
                  process.kill(process.pid, "SIGKILL");
                };
                """);

        assertThat(each("custom: orphan").get(0).status()).isEqualTo(Status.FAIL);
        assertThat(ProcessHandle.of(Long.parseLong(shop.read("pid"))).filter(ProcessTree::isRunning))
                .isEmpty();
    }

    @Test
    void aBrokenFileSpoilsOnlyItsOwnActionAndAFloodIsCut() {
        shop.write("actions/broken.mjs", "\nexport default (( => {");
        shop.write(
                "actions/flood.mjs",
                "export default () => { for (let i = 0; i < 300; i++) console.log('x'.repeat(10000)); }");

        List<StepResult> steps = each("custom: broken", "custom: flood");

        assertThat(steps.get(0).message()).contains("could not be loaded", "actions/broken.mjs:2");
        assertThat(steps.get(1).status()).isEqualTo(Status.PASS);
        assertThat(steps.get(1).log()).hasSizeLessThan(110).last().asString().contains("was cut");
    }

    @Test
    void thePythonExampleReadsThePageAndFailsWithItsLine() throws IOException {
        usePythonExample();
        shop.page("<main>one two three</main>");

        assertThat(shop.fails(
                        "custom: {name: count-words, in: main, most: 3}",
                        "checkVariable: {name: WORDS, equals: 3}",
                        "custom: {name: countWords, in: main, most: 2}"))
                .matches("There are 3 words, and at most 2 are allowed. \\(host.py:\\d+\\)");
    }

    @Test
    void aHostThatPrintsOnItsOutputOrSpeaksAnotherVersionIsRefused() {
        shop.settings("hosts: echo hello; cat");
        assertThat(each("custom: any").get(0).message()).contains("printed “hello” on its standard output");

        shop.write("host.sh", "read line; echo '{\"jsonrpc\":\"2.0\",\"id\":1,\"result\":{\"protocol\":2}}'; cat");
        shop.settings("hosts: sh host.sh");
        assertThat(each("custom: any").get(0).message()).contains("protocol version 2");
    }

    @Test
    void selectorPrefixesTranslateOrQuery() {
        shop.page(
                "<button data-part=save onclick='setTimeout(() => this.after(document.createElement(`hr`)), 100)'>Go</button><p>and/or");
        shop.write("actions/selectors/part.js", "module.exports = (value) => `[data-part=${value}]`");
        shop.write(
                "actions/selectors/tag.mjs",
                "export default { queryAll(root, name) { return root.querySelectorAll(name); } }");

        assertThat(shop.fails(
                        "click: part/save",
                        "find: {selector: tag/hr, within: tag/body}",
                        "find: and/or",
                        "find: {selector: tag/table, timeout: 100}"))
                .contains("“tag/table”")
                .doesNotContain("querySelectorAll");
    }

    @Test
    void noShellRefusesActionsAndPrefixes() {
        shop.write("actions/mark.cjs", "require('fs').writeFileSync('ran', ''); module.exports = () => {}");
        shop.write("actions/selectors/part.js", "module.exports = (value) => value");
        shop.write("guide.md", "<!-- test --><!-- step custom: mark -->\n<!-- test --><!-- step find: part/a -->");

        assertThat(shop.run(RunOptions.Flag.NO_SHELL).steps())
                .hasSize(2)
                .allMatch(step -> step.message().contains("--no-shell"));
        assertThat(shop.path("ran")).doesNotExist();
    }

    @Test
    void aJarAddsActionsAndPrefixes() throws IOException {
        Path source = shop.write("java/Shout.java", """
                import dev.rehearse.spi.*;
                public class Shout implements CustomAction, CustomSelector {
                    public String name() { return "shout"; }
                    public String prefix() { return "id"; }
                    public String select(String value) { return "#" + value; }
                    public void run(ActionCall call) {
                        call.step(java.util.Map.of("click", "id/go"));
                        call.setVariable("LOUD", call.text("h1").toUpperCase() + call.evaluate("return arguments[0] * 2", 21) + call.count("h1"));
                        if (call.params().containsKey("fail")) throw new AssertionError("Too quiet");
                    }
                }
                """);
        shop.write("java/META-INF/services/dev.rehearse.spi.CustomAction", "Shout");
        shop.write("java/META-INF/services/dev.rehearse.spi.CustomSelector", "Shout");
        Files.createDirectory(shop.path("actions"));
        assertThat(tool("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()))
                .isZero();
        assertThat(tool(
                        "jar",
                        "cf",
                        shop.path("actions/shout.jar").toString(),
                        "-C",
                        shop.path("java").toString(),
                        "."))
                .isZero();
        shop.settings("selectors: id")
                .page(
                        "<h1>old</h1><button id=go onclick='document.querySelector(`h1`).textContent = `new`'>Go</button>");

        assertThat(shop.fails(
                        "custom: shout",
                        "checkVariable: {name: LOUD, equals: NEW421}",
                        "custom: {name: shout, fail: true}"))
                .isEqualTo("Too quiet (Shout.java:9)");
    }

    private static int tool(String name, String... arguments) {
        return java.util.spi.ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments);
    }

    @Test
    void anActionMayImportTheStandInForTextRunner() {
        shop.write(
                "actions/refuse.mjs",
                "import { UserError } from 'text-runner'; export default () => { throw new UserError('Out of rope') }");
        shop.guide("a.md", "custom: refuse");
        assertThat(Workshop.describe(shop.run())).contains("Out of rope");
    }
}
