package dev.rehearse.compat.jsbehave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.RunResult;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import java.util.EnumSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BehaveTest {
    static final String FORM = """
            <title>Form</title><input name=user><input id=note value=old>
            <button data-test-id=go onclick="out.innerHTML = `<b>${document.querySelector('[name=user]').value}</b>`">Save</button>
            <button onclick="out.textContent = 'draft'">Save draft</button>
            <div id=pad style="width: 99px; height: 99px" onclick="out.textContent = event.offsetX + ',' + event.offsetY"></div>
            <p id=out></p><li>a<li hidden>b</li><a href=/other target=_blank>Other</a>
            <input type=file id=file onchange="out.textContent = files[0].name"><i id="copy it" onclick="navigator.clipboard.writeText('page').then(() => out.textContent = 'copied')">©</i>
            <select id=size><option>S<option>M</select>
            """;

    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void serve() {
        shop.page(FORM).site().page("/other", "<title>Other</title>");
    }

    private RunResult run(String script) {
        shop.write("a.behave", script.replace("ORIGIN", shop.site().origin()));
        return shop.run();
    }

    @Test
    void everyOperationRuns() {
        shop.write("settings.txt", "site=" + shop.site().origin() + "\r\nquery=a=b #1\r\n");
        String script = """
                load settings.txt
                [before all]
                open chrome
                navigate to $site
                [endbefore]
                [before each]
                  reload page
                [endbefore]
                [action fill]
                  type "go into town" into name=user
                  type left into name=user
                  type ! into name=user
                  click data-id=go
                [endaction]
                # A comment
                [test form]
                  wait for title to be "Form"
                  run action fill
                  wait until located selector=#out b
                  expect element id=out to have text "go into tow!n"
                  expect element id=out to have content "<b>go into tow!n</b>"
                  expect element xpath=//input[@id="note"] to have contents old
                  click selector=#pad with offset ( 12.7, 30 )
                  expect element id=out to have text 12,30
                  click text=Save
                  expect element text=into to exist
                  expect element text=Sav to not exist
                  expect elements selector=li to have count of 2
                  sleep 0.01
                  concat variable runs with x
                [endtest]
                [test variables]
                  require test form
                  run test form
                  expect variable $runs to match xx
                  set variable timeout to "go to bed"
                  expect variable timeout to match /^go to/
                  expect variable query to match "a=b #1"
                  set variable id to uuid
                  expect variable id to match /^[0-9a-f-]{36}$/
                  expect variable today_date to match /^[1-9]\\d?-[1-9]\\d?-\\d{4}$/
                  type settings.txt into id=file
                  expect element id=out to have text settings.txt
                  click id=copy it
                  expect element id=out to have text copied
                  expect variable clipboard to match page
                  set variable clipboard to "copied"
                  concat variable clipboard with " twice"
                  type $clipboard into id=note
                  expect element id=note to have text "oldcopied twice"
                [endtest]
                [test windows]
                  click text=Other
                  switch to window 1
                  wait for title to be "Other"
                  switch to window 0
                  open chrome as second
                  navigate to ORIGIN/other
                  set active browser to default
                  expect element name=user to exist
                  close browser second
                [endtest]
                [after each]
                  concat variable after with y
                [endafter]
                [after all]
                  expect variable after to match yyyy
                  close browser
                [endafter]
                """;

        assertThat(Verdicts.ofTests(Workshop.passed(run(script.replace("\n", "\r\n")))))
                .containsExactly("form PASS", "variables PASS", "windows PASS");
        assertThat(script.lines()
                        .flatMap(line -> Operation.of(line.strip()).stream())
                        .map(Operation.Match::operation)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(EnumSet.complementOf(EnumSet.of(Operation.LOAD_FUNCS)));
        assertThat(Operation.values()).hasSize(36);
    }

    @Test
    void theManualsBlocksRun() {
        assertThat(Verdicts.ofTests(run("""
                [before all]
                open chrome
                [endbefore]

                [before each]
                reload page
                [endbefore]

                [test blah]

                [endtest]

                [action some action]
                open chrome
                [endaction]

                [test a test]
                run action some action
                [endtest]

                [after each]
                # cleanup
                [endafter]

                [after all]
                close browser
                [endafter]
                """))).containsExactly("blah PASS", "a test PASS");
    }

    @Test
    void failuresInActionsAndHooksCountAndLeaveAPicture() {
        shop.write(
                "b.behave",
                "[before each]\nexpect variable unset to match x\n[endbefore]\n[test hooked]\nsleep 0\n[endtest]");

        RunResult result = run("""
                set variable screenshotDirectory to shots
                navigate to ORIGIN
                [action broken]
                click selector=li[
                [endaction]
                [test first one]
                run action broken
                click data-id=go
                [endtest]
                [test quiet]
                set variable screenshotOnFailure to false
                set active browser to nobody
                [endtest]
                [test last]
                expect element name=user to exist
                [endtest]
                """);

        assertThat(Verdicts.ofTests(result))
                .containsExactly("first one FAIL", "quiet FAIL", "last PASS", "hooked FAIL");
        assertThat(result.tests().get(0).firstFailure().orElseThrow().location().line())
                .isEqualTo(4);
        assertThat(shop.path("shots").toFile().list()).containsExactly("test_first_one_failure_default.png");
    }

    @Test
    void whatMatchesNothingIsAProblemWithItsLine() {
        shop.write("a.behave", """
                open firefox
                [test a]
                clik id=save
                click label=Save
                run action nope
                type “hi” into id=a
                [test a]
                [endaction]
                """);

        assertThat(Verdicts.problems(shop.plan()))
                .satisfiesExactly(
                        problem -> assertThat(problem).startsWith("WARNING 1").contains("Chromium runs in its place"),
                        problem -> assertThat(problem).startsWith("ERROR 2").contains("[endtest]"),
                        problem -> assertThat(problem).startsWith("ERROR 3").endsWith("click SELECTOR"),
                        problem -> assertThat(problem).startsWith("ERROR 4").contains("no kind of selector “label”"),
                        problem -> assertThat(problem).startsWith("ERROR 5").contains("no action “nope”"),
                        problem -> assertThat(problem).startsWith("ERROR 6").contains("curly quotes"),
                        problem -> assertThat(problem).startsWith("ERROR 7").contains("line 2"),
                        problem -> assertThat(problem).startsWith("ERROR 8").contains("ends no block"));
    }

    @Test
    void funcsGetTheSdkAndTheCommonWebDriverCalls() {
        shop.write("shared.behave", "[action save]\nclick data-id=go\n[endaction]");
        shop.write("funcs.js", """
                const assert = require("assert");
                const { By, Key, until } = require("selenium-webdriver");
                module.exports = {
                  selectors: { "selector-type": ({ By, getVariable }, text) => By.name(getVariable("prefix") + text) },
                  operations: {
                    "greet (.+) and (.+)": async ([first, second], sdk) => {
                      await sdk.handleLines([`type "${first}" into name=user`]);
                      await sdk.runAction("save");
                      await sdk.runTest("tiny");
                      sdk.setVariable("said", await sdk.executeJS("return out.textContent") + second + sdk.getVariable("tiny"));
                    },
                    "use the driver": async (_, { driver }) => {
                      const note = await driver.findElement(By.id("note"));
                      await note.sendKeys("er", Key.BACK_SPACE);
                      assert.equal(await note.getAttribute("value"), "olde");
                      await note.clear();
                      await driver.findElement(By.id("size")).findElement(By.xpath("./option[2]")).click();
                      assert.equal(await driver.executeScript("return arguments[0].value", await driver.findElement({id: "size"})), "M");
                      const items = await driver.findElements(By.css("li"));
                      assert.deepEqual(await Promise.all(items.map((item) => item.isDisplayed())), [true, false]);
                      await driver.manage().addCookie({name: "a", value: "b"});
                      assert.equal((await driver.manage().getCookie("a")).value, "b");
                      await driver.manage().window().setRect({width: 640, height: 480});
                      assert.equal((await driver.manage().window().getRect()).width, 640);
                      assert.equal(await (await driver.wait(until.elementLocated(By.linkText("Other")), 1000)).getText(), "Other");
                      await driver.get(new URL("/other", await driver.getCurrentUrl()).href);
                      await driver.wait(until.titleIs("Other"), 1000);
                      await driver.navigate().back();
                      assert.equal(await driver.getTitle(), "Form");
                    },
                    "do the rare thing": (_, { driver }) => driver.actions(),
                    "miss": (_, { driver }) => { driver.findElement(By.id("nothing")).click(); },
                    "sleep (.+)": ([seconds], { setVariable }) => setVariable("slept", seconds),
                  },
                };
                """);

        RunResult result = run("""
                load funcs funcs.js
                navigate to ORIGIN
                [test sdk]
                set variable prefix to us
                type Blah into selector-type=er
                greet Ada and Grace
                expect variable said to match BlahAdaGrace!
                sleep 600
                expect variable slept to match 600
                [endtest]
                [test tiny]
                set variable tiny to !
                [endtest]
                [test driver]
                use the driver
                [endtest]
                [test rare]
                do the rare thing
                [endtest]
                [test missed]
                miss
                [endtest]
                [test typo]
                use teh driver
                [endtest]
                """);

        assertThat(Verdicts.ofTests(result))
                .as(Workshop.describe(result))
                .containsExactly("sdk PASS", "tiny PASS", "driver PASS", "rare FAIL", "missed FAIL", "typo FAIL");
        assertThat(Workshop.describe(result))
                .contains(
                        "driver.actions is unsupported",
                        "(funcs.js:31)",
                        "No element matches",
                        "No built-in or custom operation matches");
    }
}
