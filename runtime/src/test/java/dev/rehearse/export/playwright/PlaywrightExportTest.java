package dev.rehearse.export.playwright;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.browser.BrowserFinder;
import dev.rehearse.browser.Driver;
import dev.rehearse.project.Sample;
import dev.rehearse.system.ChildProcess;
import dev.rehearse.system.Deadline;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs exported specs with the real {@code @playwright/test}. */
class PlaywrightExportTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    @TempDir
    Path out;

    private Outcome playwright() throws IOException {
        Files.createSymbolicLink(
                out.resolve("node_modules"), Workshop.checkout().resolve("config/node_modules"));
        List<String> command =
                List.of(Driver.node().toString(), "node_modules/@playwright/test/cli.js", "test", "--reporter=list");
        Map<String, String> variables = Map.of(
                "BROWSER_PATH",
                BrowserFinder.choose(shop.project().browser(), false).toString(),
                "FORCE_COLOR",
                "0");
        try (ChildProcess process = ChildProcess.start(command, out, variables)) {
            return new Outcome(process.awaitExit(new Deadline(200_000)).orElse(-1), process.output(), "");
        } finally {
            Files.delete(out.resolve("node_modules"));
        }
    }

    @Test
    void theSamplePassesWithItsOwnPictures() throws IOException {
        Files.delete(shop.path("rehearse.yaml"));
        Sample.copyTo(shop.folder());
        assertThat(shop.run().status().passed()).isTrue();
        assertThat(shop.rehearse("export", "--format", "playwright", "--out", out.toString())
                        .exits(0)
                        .out())
                .doesNotContain("warning");
        assertThat(out.resolve("tests/create-order.spec.mjs"))
                .content()
                .contains("await page.getByRole(\"button\", { name: \"New order\", exact: true }).click();");
        assertThat(playwright().exits(0).out()).contains("4 passed");
    }

    @Test
    void aStepThatWouldMeanSomethingElseIsListed() {
        shop.settings("selectors: part");
        shop.write("other.spec.yaml", "tests: []\nroutines: [{testId: r, steps: [goTo: /]}]");
        shop.guide(
                "a.md",
                "{run: other.spec.yaml#r, if: $$platform == none}",
                "run: {test: other.spec.yaml#r, once: true}",
                "find: {target: part/error, absent: true}",
                "find: {text: Error, within: any/form, absent: true}",
                "click: {target: Map, position: {x: 1, y: 1, from: bottom-right}}",
                "screenshot: {path: a.png, crop: {target: Map, padding: $ROOM}}");

        assertThat(shop.rehearse("export", "--format", "playwright", "--out", out.toString())
                        .exits(0)
                        .out()
                        .lines()
                        .filter(line -> line.contains("not translated")))
                .hasSize(6);
    }

    @Test
    void stepsKeepTheirMeaningAndThoseWithoutAnEqualAreListed() throws IOException {
        shop.settings(
                "env: {WHO: Ada}\ntimeout: 10000\nbefore: {all: [checkLink: /first], each: [goTo: /]}\nafter: {all: [checkLink: /last]}");
        shop.write("my docs/note.txt", "hello");
        shop.page("""
                <title>Start</title><h1>Save</h1><p id=said></p><script>const say = text => said.textContent = text</script>
                <button onclick="say(prompt('Name?'))">Save</button><button ondblclick="say('twice')" data-cy=two>`${x}` "q" \\</button>
                <label>Name * <input onkeyup="say(this.value)"></label><label>Size <select><option>S<option>M</select></label>
                <label><input type=checkbox>Wrap</label><input type=file hidden id=file onchange="say(this.files[0].name)">
                <table><tr><td>Bo<td><button onclick="say('bo')">Edit</button><tr><td>Cy<td><button onclick="say('cy')">Edit</button></table>
                <iframe title=Pay srcdoc="<button onclick='this.innerText=`Paid`'>Pay now</button>"></iframe>
                <a href=/help target=_blank>Help</a> <a href=/data download=d.json>Get</a><p draggable=true>Card</p>
                <p ondragover="event.preventDefault()" ondrop="say('dropped')">Done</p><div style=height:2000px></div>
                """);
        shop.site()
                .page("/first", "")
                .page("/last", "")
                .page("/help", "<title>Help</title>")
                .file("/data", "application/json", "{\"a\": 1, \"b\": 2}");
        shop.guide(
                "my docs/all.md",
                "page: {title: Start, url: /}",
                "dialog: {message: Name, input: $WHO}",
                "click: Save",
                "find: {selector: \"#said\", matchText: Ada, saveAs: SAID}",
                "click: {text: '`\\${x}` \"q\" \\', count: 2}",
                "find: twice",
                "hover: {testId: two, position: {x: 2, y: 3, from: top-left}}",
                "fill: {label: Name, value: \"${SAID}-${NONE:-x}\"}",
                "type: {label: Name, keys: yz$BACKSPACE$}",
                "find: {label: Name, value: Ada-xy}",
                "press: ctrl+a",
                "select: {label: Size, option: M}",
                "find: {label: Size, value: M}",
                "check: Wrap",
                "find: {label: Wrap, checked: true}",
                "upload: {selector: \"#file\", files: note.txt}",
                "wait: text/note.t",
                "click: {target: Edit, within: {role: row, has: Cy}}",
                "find: /^cy$/",
                "click: {target: Pay now, frame: Pay}",
                "find: {text: Paid, frame: iframe}",
                "find: {role: row, count: 2}",
                "find: {text: Gone, absent: true}",
                "dragAndDrop: {source: Card, target: Done}",
                "find: dropped",
                "click: Help",
                "tab: newest",
                "page: {title: Help}",
                "tab: close",
                "download: {target: Get, contains: '\"a\"'}",
                "route: {url: /api, respond: {json: {n: 7}}}",
                "runBrowserScript: {script: \"(await (await fetch('/api')).json()).n\", output: \"7\"}",
                "scroll: bottom",
                "wait: {function: scrollY > 0}",
                "httpRequest: {url: /data, response: {body: {a: 1}}}",
                "history: reload",
                "click: {target: Nowhere, optional: true, timeout: 100}",
                "setContent: <b>New</b>",
                "find: New",
                "trace: t.json");
        shop.guide("shell.md", "runShell: echo hello", "find: Never reached");
        shop.guide("stale.md", "find: {text: Gone, timeout: 100}");

        assertThat(shop.rehearse("export", "--format", "playwright", "--out", out.toString())
                        .exits(0)
                        .out()
                        .lines()
                        .filter(line -> line.contains("warning")))
                .satisfiesExactly(
                        line -> assertThat(line).contains("all.md:40", "“trace”"),
                        line -> assertThat(line).contains("shell.md:1", "fixme"));

        assertThat(out.resolve("README.md")).content().contains("shell.md:1", "all.md:40");
        assertThat(playwright().exits(1).out())
                .contains("1 failed\n    [guides] › tests/stale.spec.mjs", "1 skipped", "3 passed");
        assertThat(shop.site().requests()).startsWith("GET /first").endsWith("GET /last");
    }
}
