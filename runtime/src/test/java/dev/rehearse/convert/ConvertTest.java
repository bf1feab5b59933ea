package dev.rehearse.convert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.RunResult;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void serve() {
        shop.page(
                        "<title>Shop</title><input name=q><button id=go onclick='document.cookie = `a=b`; this.textContent = q.value'>Go</button><script>q = document.querySelector('input')</script>")
                .site()
                .page("/who", "<p id=who><script>who.textContent = document.cookie</script>");
    }

    private void keepsVerdicts(String... verdicts) {
        RunResult before = shop.run();
        assertThat(Verdicts.ofTests(before)).as(Workshop.describe(before)).containsExactly(verdicts);
        shop.rehearse("convert", "--write").exits(0);
        RunResult after = shop.run();
        assertThat(Verdicts.ofTests(after)).as(Workshop.describe(after)).containsExactlyInAnyOrder(verdicts);
        assertThat(Verdicts.ofSteps(after).chars())
                .containsExactlyInAnyOrderElementsOf(
                        Verdicts.ofSteps(before).chars().boxed().toList());
        assertThat(shop.rehearse("convert").exits(2).err()).contains("nothing to convert");
    }

    @Test
    void docUnitTestKeepsItsVerdictsAndTheProseItsBytes() throws IOException {
        shop.write("a.md", """
                # Größe

                [comment]: # (test {"testId": "buy", "action": "goTo", "uri": "/"})
                [comment]: # (test {"testId": "buy", "action": "find", "css": "#go:not(a)", "click": {}})

                Done. <!-- test {"testId": "wrong", "action": "runShell", "command": "exit 1"} -->
                <!-- test {"testId": "wrong", "action": "wait", "duration": 1} -->
                """.replace("\n", "\r\n"));
        shop.write("b.json", """
                {"tests": [{"id": "cookie", "actions": [{"action": "goTo", "uri": "/who"}, {"action": "matchText", "css": "#who", "text": "a=b"}]}]}""");
        shop.write("c.md", """
                One
                <!-- test {"testId": "x", "action": "wait", "duration": 1} -->
                <!-- test {"testId": "y", "action": "wait", "duration": 2} -->
                <!-- test {"testId": "x", "action": "wait", "duration": 3} -->
                Two
                """);

        keepsVerdicts("buy PASS", "wrong FAIL", "cookie PASS", "x PASS", "y PASS");

        assertThat(Files.readString(shop.path("a.md")))
                .startsWith(
                        "# Größe\r\n\r\n[comment]: # (test {testId: buy, keepGoing: true, share: cookies})\r\n[comment]: # (step goTo: /)\r\n");
        assertThat(shop.read("c.md")).isEqualTo("One\nTwo\n");
        assertThat(shop.path("b.json")).doesNotExist();
    }

    @Test
    void docDetectiveVersion2KeepsItsVerdicts() {
        shop.write(
                "setup.spec.json",
                "{\"id\": \"first\", \"description\": \"Counts\", \"tests\": [{\"id\": \"up\", \"steps\": [{\"action\": \"runShell\", \"command\": \"echo 42\", \"setVariables\": [{\"name\": \"N\", \"regex\": \".+\"}]}]}]}");
        shop.write("a.md", """
                <!-- test start {"id": "typed", "setup": "setup.spec.json"} -->
                <!-- step {"action": "goTo", "url": "/"} -->
                <!-- step {"action": "find", "selector": "input", "typeKeys": "$N", "matchText": "/^$/"} -->
                <!-- step {"action": "find", "selector": "input", "matchText": "43", "timeout": 100} -->
                <!-- test end -->
                """);

        keepsVerdicts("typed FAIL", "up PASS");

        assertThat(shop.read("a.md") + shop.read("setup.spec.json"))
                .doesNotContain("action")
                .contains("\"specId\": \"first\"", "Counts");
    }

    @Test
    void jsbehaveKeepsItsVerdictsHooksAndActions() {
        shop.write("lib.behave", "[action go]\nclick id=go\n[endaction]");
        shop.write("a.behave", """
                [before all]
                open chrome
                navigate to /
                [endbefore]
                [after each]
                concat variable n with x
                [endafter]
                [action enter]
                type "$5: a" into name=q
                [endaction]
                [test first]
                run action enter
                run action go
                [endtest]
                [test second]
                require test first
                expect element id=go to have text "$5: a"
                expect variable n to match x
                [endtest]
                [test third]
                expect variable n to match y
                [endtest]
                """);

        keepsVerdicts("first PASS", "second PASS", "third FAIL");
    }

    @Test
    void originalsAreKeptAndNothingIsReplacedWithoutWrite() {
        String guide = "<!-- test {\"action\": \"wait\", \"duration\": 1} -->\n";
        shop.write("a.md", guide);
        shop.write("b.behave", "sleep 1");
        shop.write("b.spec.yaml", "tests: []");
        shop.write("c.behave", "slep 1");

        Outcome outcome = shop.rehearse("convert").exits(1);

        assertThat(outcome.all()).contains("a.md → a.converted.md", "b.spec.yaml exists already", "c.behave:1");
        assertThat(shop.read("a.md")).isEqualTo(guide);
        assertThat(shop.read("a.converted.md")).contains("<!-- step wait: 1 -->");
        assertThat(shop.read("b.spec.yaml")).isEqualTo("tests: []");
    }

    @Test
    void aNativeFileThatOnlyMentionsAnActionIsLeftAlone() {
        String spec = "# Mine\ntests: [{steps: [httpRequest: {url: /, request: {body: {action: find}}}]}]\n";
        shop.write("a.spec.yaml", spec);
        shop.guide("b.md", "find: 'Next action: save'");

        assertThat(shop.rehearse("convert", "--write").exits(2).err()).contains("nothing to convert");
        assertThat(shop.read("a.spec.yaml")).isEqualTo(spec);
    }

    @Test
    void aFileWhoseTestWouldLoseItsConditionIsRefused() {
        String spec = "tests: [{if: $$platform == none, steps: [{action: runShell, command: exit 1}]}]";
        shop.write("a.spec.yaml", spec);

        assertThat(shop.rehearse("convert", "--write").exits(1).out()).contains("would not read back the same");
        assertThat(shop.read("a.spec.yaml")).isEqualTo(spec);
    }

    @Test
    void whatRunsBeforeAllTestsStillRunsOnce() {
        shop.write("a.spec.yaml", """
                before: {all: [runShell: echo >> once]}
                tests:
                - {testId: a, steps: [{action: runShell, command: test $(wc -l < once) = 1}], after: [runShell: rm once]}
                - {testId: b, steps: [runShell: test ! -e once]}
                """);

        keepsVerdicts("a PASS", "b PASS");
    }

    @Test
    void aResultIsNotMovedAwayFromItsBaselines() {
        shop.write("a.spec.yaml", "tests: [{steps: [{action: saveScreenshot, path: a.png}]}]");

        assertThat(shop.rehearse("convert", "--output", "new/a.spec.yaml")
                        .exits(1)
                        .out())
                .contains("a name beside it");
        assertThat(shop.path("new")).doesNotExist();
    }

    @Test
    void anOutputNeverReplacesItsOriginal() {
        String flow = "{\"title\": \"A\", \"steps\": [{\"type\": \"close\"}]}";
        shop.write("flow.json", flow);

        assertThat(shop.rehearse("convert", "flow.json", "--output", "flow.json")
                        .exits(2)
                        .err())
                .contains("keeps the original");
        assertThat(shop.read("flow.json")).isEqualTo(flow);
    }

    @ParameterizedTest
    @ValueSource(strings = {"#passwordInput", "#user_passwd2", "aria/Kennwort"})
    void aFlowIsWordedByTheProjectAndLosesItsPassword(String field) {
        shop.settings("recorder: {sentences: {password: 'Gib in {target} dein Passwort ein.'}}");
        shop.write("flow.json", """
                {"title": "Sign in", "steps": [
                 {"type": "change", "value": "tin-kettle", "selectors": [["%1$s"], ["text/tin-kettle"]]},
                 {"type": "click", "selectors": [["%1$s"], ["text/tin-kettle"]]}]}
                """.formatted(field));

        shop.rehearse("convert", "flow.json").exits(0);

        assertThat(shop.read("flow.md"))
                .contains("dein Passwort ein.", "${PASSWORD}")
                .doesNotContain("tin-kettle");
    }

    @Test
    void aRecorderFlowBecomesAGuideThatRuns() {
        shop.page("""
                <title>Sign in</title><form action=/home><label>Name <input id=n name=n></label><label>Password <input type=password name=p></label>
                <label>Size <select name=s><option value=s>Small<option value=m>Medium</select></label><button><svg width=9 height=9></svg>Go *now*</button></form>""");
        shop.site().page("/home", "<h1>Welcome</h1><iframe srcdoc='<a data-testid=help href=#>?</a>'></iframe>");
        shop.write(".env", "PASSWORD=tea-time-42");
        shop.write("flow.json", """
                {"title": "Sign in", "steps": [
                  {"type": "setViewport", "width": 900, "height": 700},
                  {"type": "navigate", "url": "%s/", "assertedEvents": [{"type": "navigation", "title": "Sign in"}]},
                  {"type": "click", "target": "main", "selectors": [["aria/Name"], ["#n"]], "offsetX": 1, "offsetY": 1},
                  {"type": "change", "value": "A", "selectors": [["aria/Name"], ["#n"]]},
                  {"type": "keyUp", "key": "a"},
                  {"type": "change", "value": "Ada $HOME", "selectors": [["aria/Name"], ["#n"]]},
                  {"type": "keyDown", "key": "Tab"}, {"type": "keyUp", "key": "Tab"},
                  {"type": "change", "value": "recorded-secret", "selectors": [["xpath///input[2]"], ["aria/Password"]]},
                  {"type": "change", "value": "m", "selectors": ["aria/Size"]},
                  {"type": "emulateNetworkConditions", "latency": 9},
                  {"type": "click", "selectors": [["aria/Go *now*", "aria/[role=\\"image\\"]"], ["svg"]]},
                  {"type": "waitForElement", "selectors": ["text/Welcome"]},
                  {"type": "hover", "frame": [0], "selectors": [["a:nth-of-type(1)"], ["[data-testid='help']"]]},
                  {"type": "scroll", "x": 0, "y": 9},
                  {"type": "waitForExpression", "expression": "innerWidth === 900"}]}
                """.formatted(shop.site().origin()));

        assertThat(shop.rehearse("convert", "flow.json").exits(0).all())
                .contains("flow.json:11", "Slowing the network");

        assertThat(shop.read("flow.md").lines().filter(line -> line.matches("\\d.*")))
                .containsExactly(
                        "1. Open [the Sign in page](" + shop.site().origin() + "/).",
                        "2. In **Name**, enter `Ada $HOME`.",
                        "3. Press **Tab**.",
                        "4. In **Password**, enter your password.",
                        "5. In **Size**, enter `m`.",
                        "6. Click **Go \\*now\\***.",
                        "7. Check that **Welcome** appears.",
                        "8. Point to the item.",
                        "9. Scroll down.");
        assertThat(shop.read("flow.md")).doesNotContain("recorded-secret");
        Workshop.passed(shop.run());
        assertThat(shop.site().requests()).contains("GET /home?n=Ada+%24HOME&p=tea-time-42&s=m");
    }
}
