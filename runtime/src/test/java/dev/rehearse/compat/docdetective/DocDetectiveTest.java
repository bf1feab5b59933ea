package dev.rehearse.compat.docdetective;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.PictureChange;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.testing.Outcome;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DocDetectiveTest {
    private static final String PAGE = """
            <title>Shop</title><body style="height: 3000px">
            <button id=save-one class="btn primary" data-testid=save aria-label="Save it" data-n=1 onclick="out.textContent = 'first'">Save</button>
            <button class="btn" disabled>Save</button>
            <label>Search <input id=q onkeyup="event.key == 'Enter' && (out.textContent = 'Found ' + value)"></label>
            <p id=out>Order 42</p><script>document.cookie = 'session=abc'</script>
            """;

    @RegisterExtension
    final Workshop shop = new Workshop();

    @BeforeEach
    void serve() {
        shop.page(PAGE).site().file("/api", "application/json", "{\"items\": [{\"id\": 7, \"name\": \"tea\"}]}");
    }

    private RunResult spec(String yaml) {
        shop.write("a.spec.yaml", yaml.replace("ORIGIN", shop.site().origin()));
        return shop.run();
    }

    private void configure(String settings) {
        shop.write(".doc-detective.yaml", settings.replace("ORIGIN", shop.site().origin()));
    }

    @Test
    void criteriaCombineAndFindGoesOnToAct() {
        RunResult result = Workshop.passed(spec("""
                specId: a
                tests:
                - steps:
                  - goTo: {url: /, params: {a: b c}, waitUntil: {networkIdleTime: null, domIdleTime: 10, find: {elementId: q}}}
                  - find: {elementText: Save, elementClass: [btn, /^prim/], elementAttribute: {data-n: 1, id: true, disabled: false}, moveTo: true, click: true}
                  - find: first
                  - find: {selector: "//button", elementTestId: save, elementAria: Save it}
                  - click: true
                  - find: {elementClass: prim, absent: true}
                  - find: {elementId: /^q$/, click: {button: left}, type: {keys: [tea, $ENTER$], inputDelay: 1}}
                  - find: {selector: "#out", elementText: /Found tea/}
                    variables: {WHAT: 'extract($$element.text, "Found (\\w+)")'}
                    assertions: $$outputs.element.tag == p
                  - swipe: up
                  - runBrowserScript: {script: "return scrollY + arguments[0]", args: [$WHAT], output: 360tea}
                  - wait: false
                """));

        assertThat(Verdicts.ofSteps(result)).isEqualTo("PPPPPPPPPPS");
        assertThat(shop.site().requests()).contains("GET /?a=b+c");
    }

    @Test
    void tabsBrowsersCookiesAndProcessesAreSurfaces() {
        shop.site()
                .page("/who", "<title>Who is it</title><p id=who><script>who.textContent = document.cookie</script>");

        Workshop.passed(spec("""
                tests:
                - steps:
                  - goTo: /
                  - saveCookie: session
                  - saveCookie: {name: session, path: jar.txt, directory: kept}
                  - goTo: {url: /who, newTab: second}
                  - find: {elementText: Order 42, surface: {browser: chrome, tab: 0}}
                  - find: {elementText: session=abc, surface: {browser: chrome, tab: {title: Who}}}
                  - closeSurface: {browser: chrome, tab: second}
                  - find: Order 42
                  - startSurface: {process: {name: echo, command: "echo ready; cat", waitUntil: {stdio: ready}}}
                - steps:
                  - loadCookie: session
                  - goTo: /who
                  - find: session=abc
                  - startSurface: {browser: {name: guest, viewport: {width: 500, height: 400}}}
                  - loadCookie: kept/jar.txt
                  - goTo: /who
                  - runBrowserScript: {script: innerWidth + document.cookie, output: 500session=abc}
                  - type: {keys: [ping, $ENTER$], surface: echo, waitUntil: {stdio: ping}}
                  - closeSurface: [echo, guest]
                """));

        assertThat(shop.read("kept/jar.txt")).contains("127.0.0.1\tFALSE\t/\tFALSE\t0\tsession\tabc");
        assertThat(shop.read("kept/.gitignore")).contains("jar.txt");
    }

    @Test
    void outputsFeedVariablesConditionsAndAssertions() {
        RunResult result = spec("""
                tests:
                - testId: first
                  steps:
                  - stepId: api
                    httpRequest: {url: /api, request: {headers: "X-A: b"}, response: {body: {items: [{id: 7}]}}}
                    outputs: {name: "$$response.body.items[0].name"}
                    variables: {ID: 'jq($$response.body, ".items[0].id")', LABEL: "{{$$outputs.name}} no. {{$$response.statusCode}}"}
                  - {runShell: exit 1, if: $$steps.api.outputs.name != tea}
                  - {runCode: {language: js, code: console.log(process.env.LABEL)}, assertions: ["$$stdio.stdout contains no. 200", $$exitCode == 0]}
                - testId: second
                  if: $ID > 6 && $$platform oneOf [linux, mac, windows]
                  steps:
                  - {runShell: echo $ID, assertions: {statement: $$stdio.stdout == 8, severity: warning}}
                  - {runShell: echo $ID, assertions: $$stdio.stdout matches /^8/}
                - {testId: third, if: $ID == 1, after: [{runShell: exit 1}], steps: [{runShell: exit 1}]}
                """);

        assertThat(Verdicts.ofSteps(result)).as(Workshop.describe(result)).isEqualTo("PSPWFS");
        assertThat(Verdicts.ofTests(result)).containsExactly("first PASS", "second FAIL", "third SKIPPED");
        assertThat(result.steps().get(4).message()).endsWith("$$stdio.stdout is “7”.");
    }

    @Test
    void routesRetryJumpAndStopWithoutHidingAFailure() {
        shop.write("b.spec.yaml", "tests: [{testId: next file, steps: [{runShell: 'true', onPass: {stop: run}}]}]");
        shop.write("c.spec.yaml", "tests: [{testId: after the end, steps: [{runShell: exit 1}]}]");

        RunResult result = spec("""
                tests:
                - testId: retried
                  steps:
                  - runShell: echo >> tries; test $(wc -l < tries) = 3
                    onFail: [{retry: {limit: 2, delay: 1, backoff: exponential}}]
                - testId: goes on
                  steps:
                  - {runShell: exit 3, onFail: [{if: $$exitCode == 2, stop: run}, {goToStep: last}]}
                  - {runShell: exit 1}
                  - {stepId: last, runShell: exit 1, onFail: [{retry: {limit: 1}}, {continue: true}]}
                  - {runShell: "true"}
                  onFail: {goToTest: loops}
                - {testId: passed over, steps: [{runShell: exit 1}]}
                - {testId: loops, steps: [{stepId: again, set: {A: b}, onPass: {goToStep: again}}], onFail: {stop: spec}}
                - {testId: stopped, steps: [{runShell: exit 1}]}
                """);

        assertThat(Verdicts.ofTests(result))
                .containsExactly(
                        "retried PASS",
                        "goes on FAIL",
                        "passed over SKIPPED",
                        "loops FAIL",
                        "stopped SKIPPED",
                        "next file PASS",
                        "after the end SKIPPED");
        assertThat(Verdicts.ofSteps(result)).startsWith("PFSFPS");
        assertThat(result.tests().get(3).firstFailure().orElseThrow().message()).contains("jumped 1000 times");
    }

    @Test
    void aConfigurationBringsFirstMatchesTolerancesAndItsSetUp() {
        String guide =
                "<!-- step goTo: /page -->\n<!-- step click: Save -->\n<!-- step find: save-one -->\n<!-- step screenshot: a.png -->";
        shop.settings("timeout: 200").site().page("/base/page", PAGE).page("/page", PAGE);
        shop.write("docs/a.md", guide);
        assertThat(Workshop.describe(shop.run())).contains("2 elements match");
        shop.settings("");

        configure(
                "{origin: ORIGIN/base, originParams: {v: $WHO}, input: docs, loadVariables: v.env, beforeAny: docs/up.spec.json, afterAll: down.json}");
        shop.write("v.env", "WHO=ada");
        shop.write("README.md", "Click **Nothing**");
        shop.write("docs/up.spec.json", "{\"tests\": [{\"steps\": [{\"runShell\": \"echo $WHO >> log\"}]}]}");
        shop.write("down.json", "{\"tests\": [{\"steps\": [{\"runShell\": \"echo down >> docs/log\"}]}]}");
        assertThat(Verdicts.ofTests(Workshop.passed(shop.run()))).containsExactly("a PASS");
        assertThat(shop.read("docs/log")).isEqualTo("ada\ndown\n");
        assertThat(shop.site().requests()).contains("GET /base/page?v=ada");

        shop.site().page("/base/page", PAGE + "<hr>");
        assertThat(shop.run().status().passed()).isTrue();
        shop.site().page("/base/page", PAGE + "<style>body {background: teal}</style>");
        assertThat(shop.run().pictures()).singleElement().matches(PictureChange::awaitsApproval);
    }

    @Test
    void stepsAreDetectedInProseUnlessIgnored() {
        configure("");
        shop.write("a.md", """
                Go to [the shop](https://shop.example/a), then click **Save** and type "tea".
                ![Shop](shop.png){ .screenshot } `click **Code**` <!-- click **Remark** -->

                ```http
                POST https://shop.example/api HTTP/1.1
                Accept: text/plain

                {"a": 1}
                ```

                ```bash
                echo hi
                ```

                ```bash testIgnore
                echo no
                ```

                <!-- test ignore start -->
                **Ignored**
                <!-- test ignore end -->
                <!-- test testId="manual" detectSteps=false -->
                **Undetected** <!-- step find.elementText="A b" find.timeout=9 -->
                """);

        assertThat(Verdicts.steps(shop.plan()))
                .extracting(step -> step.replace("\"", "").replaceAll(", (maxVariation|threshold): [\\d.]+", ""))
                .containsExactly(
                        "checkLink: https://shop.example/a",
                        "goTo: https://shop.example/a",
                        "find: {target: Save, nth: 0}",
                        "click: {target: Save, nth: 0}",
                        "type: tea",
                        "screenshot: {path: shop.png}",
                        "httpRequest: {method: POST, url: https://shop.example/api, request: {headers: {Accept: text/plain}, body: {a: 1}}}",
                        "runCode: {language: bash, code: echo hi\\n, disabled: true}",
                        "find: {timeout: 9, text: A b, nth: 0}");
        assertThat(Verdicts.problems(shop.plan()))
                .singleElement()
                .asString()
                .startsWith("WARNING 11")
                .contains("--allow-unsafe");
    }

    @Test
    void everyKindOfFileHasItsStatements() {
        configure("""
                fileTypes:
                - markdown
                - {extensions: [rst], inlineStatements: {step: '\\.\\. step (.*)'}, markup: [{name: gui, regex: [':gui:`([^`]+)`'], actions: [click]}]}
                - {extensions: [.sh], runShell: {command: sh $1}}
                """);
        shop.write("a.adoc", "// (step {\"wait\": 1})");
        shop.write("b.dita", """
                <task><?doc-detective test testId="dita" ?><?doc-detective step wait: 2 ?><!-- step wait: 3 --><!-- test this later -->
                <data name="doc-detective" value="step {&quot;wait&quot;: 4}"/><data name="step">wait: 5</data>
                <cmd>Click <uicontrol>Save</uicontrol>.</cmd><?doc-detective test end ?></task>""");
        shop.write("c.html", "<!-- step wait: 6 -->");
        shop.write("d.mdx", "{/* step wait: 7 */}\n\n[comment]: # 'step wait: 8'");
        shop.write("e.rst", ".. step wait: 9\nPress :gui:`Go`");
        shop.write("f $x.sh", "echo from the file");

        assertThat(shop.plan().problems()).isEmpty();
        assertThat(Verdicts.steps(shop.plan()))
                .startsWith(
                        "wait: 1",
                        "wait: 2",
                        "wait: 3",
                        "wait: 4",
                        "wait: 5",
                        "find: {target: Save, nth: 0}",
                        "click: {target: Save, nth: 0}",
                        "wait: 6",
                        "wait: 7",
                        "wait: 8",
                        "wait: 9",
                        "click: {target: Go, nth: 0}");
        assertThat(shop.rehearse("run", "-t", "^f ", "-l", "debug", "-e", "-r", "json", "-o", "out")
                        .exits(0)
                        .out())
                .contains("1 passed");
        assertThat(shop.read("out/results.json")).contains("from the file");
    }

    @Test
    void version2RunsInSpecsAndInline() {
        shop.write("v.env", "WHO=ada");
        shop.write("setup.json", "{\"tests\": [{\"steps\": [{\"action\": \"setVariables\", \"path\": \"v.env\"}]}]}");
        shop.write("old.md", """
                [comment]: # (test start {"id": "inline", "setup": "setup.json"})
                [comment]: # (step {"action": "runShell", "command": "echo $WHO $ID", "output": "/ada 7/"})
                [comment]: # (test end)
                <!-- test ignore -->
                <!-- step {"action": "runShell", "command": "exit 1"} -->
                <!-- test end -->
                """);

        RunResult result = Workshop.passed(spec("""
                id: old
                contexts: [{app: {name: chrome, options: {viewport_width: 640, viewport_height: 480}}, platforms: [linux, mac, windows]}]
                tests:
                - id: v2
                  steps:
                  - {action: goTo, url: /, origin: ORIGIN}
                  - {action: checkLink, url: ORIGIN}
                  - {action: find, selector: "#out", matchText: Order 42, setVariables: [{name: ORDER, regex: '\\d+'}]}
                  - {action: find, selector: button, moveTo: true, click: true}
                  - {action: find, selector: "#q", typeKeys: {keys: $ORDER, delay: 1}}
                  - {action: typeKeys, keys: [$ENTER$]}
                  - {action: find, selector: "#out", matchText: Found 42}
                  - {action: wait, duration: 1}
                  - {action: saveScreenshot, path: a.png, directory: shots, maxVariation: 5, crop: {selector: "#q", padding: 4}}
                  - {action: httpRequest, url: /api, method: post, requestData: {a: 1}, responseData: {items: [{name: tea}]}, envsFromResponseData: [{name: ID, jqFilter: ".items[0].id"}]}
                """));

        assertThat(Verdicts.ofTests(result)).containsExactly("v2 PASS", "inline PASS", "setup PASS");
        assertThat(shop.path("shots/a.png")).exists();
        assertThat(Verdicts.steps(shop.plan())).anyMatch(step -> step.contains("maxVariation: 0.05"));
        assertThat(shop.site().requests()).contains("POST /api {\"a\":1}");
    }

    @Test
    void annotationsAndRecordingsAreTranslated() {
        configure("");

        RunResult result = spec("""
                tests:
                - steps:
                  - goTo: /
                  - record: {path: a.gif, directory: films, engine: {name: ffmpeg, fps: 5}}
                  - annotate: {add: [{id: n, callout: {elementText: Save}, label: One, style: {color: teal}}, {blur: {elementId: out}}]}
                  - annotate: {update: [{id: n, label: Two, transition: fade}]}
                  - screenshot: {crop: {elementTestId: save, padding: 9}, annotations: [{outline: Save}]}
                  - stopRecord: true
                """);

        assertThat(Verdicts.ofSteps(result)).as(Workshop.describe(result)).isEqualTo("PPPPPP");
        assertThat(Verdicts.problems(shop.plan()))
                .containsExactly("WARNING 6: “transition” is unsupported, and has no effect.");
        assertThat(List.of(shop.path("a-1.png"), shop.path("films/a.gif"))).allMatch(Files::exists);
    }

    @Test
    void whatIsUnsupportedIsNamedAndARunOfNothingDoesNotPass() {
        RunResult result = spec("""
                tests:
                - {testId: firefox, runOn: [{browsers: [firefox]}], steps: [{goTo: /}]}
                - {testId: phone, runOn: [{platforms: [android]}], steps: [{click: {tapCount: 2}}]}
                - {testId: app, steps: [{startSurface: {app: Calculator}}, {runShell: "true"}]}
                - {testId: api, steps: [{httpRequest: {openApi: listOrders}}]}
                - {testId: needs, runOn: [{requires: {commands: [no-such-program]}}], steps: [{runShell: "true"}]}
                """);

        assertThat(result.tests()).hasSize(5).allMatch(test -> test.status() == Status.SKIPPED);
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(Workshop.describe(result))
                .contains(
                        "2: The browser firefox is unsupported",
                        "3: The platform android",
                        "4: Native apps",
                        "5: OpenAPI");
    }

    @Test
    void faultsInRoutesAndExpressionsAreProblems() {
        shop.write("a.spec.yaml", """
                tests:
                - steps: [{wait: 1, onFail: {goToStep: nowhere}}]
                - steps: [{wait: 1, if: always}]
                - steps: [{wait: 1, assertions: "$$a ==  (1"}]
                - steps: [{wait: 1, variables: {A: 'jq($$a, "to_entries")'}}]
                - steps: [{find: {elementTxt: a}}]
                - steps: [{do: [{do: [{wait: 1}]}]}]
                """);

        assertThat(Verdicts.problems(shop.plan()))
                .zipSatisfy(
                        List.of(
                                "stepId “nowhere”",
                                "tests nothing",
                                "there should be “)”",
                                "“to_entries” is unsupported",
                                "no field “elementTxt”",
                                "cannot hold another"),
                        (problem, words) ->
                                assertThat(problem).startsWith("ERROR").contains(words));
    }

    @Test
    void aNamedConfigurationAndItsFlagsChooseWhatRuns() {
        shop.write(
                "ci/settings.json",
                "{\"input\": \"../specs\", \"detectSteps\": false, \"relativePathBase\": \"cwd\", \"crawl\": true}");
        shop.write("specs/one.json", """
                {"specId": "first",
                 "autoRecord": true, "tests": [{"steps": [{"unsafe": true, "runShell": "touch made"}]}]}""");
        shop.write("specs/two.yml", "tests: [{testId: second, steps: [{runShell: exit 1}]}]");

        Outcome listed = shop.rehearse("run", "-c", "ci/settings.json", "-n").exits(0);
        assertThat(listed.out())
                .contains("second", "one.json:2: warning: “autoRecord”", "settings.json:1: warning: “crawl”");
        shop.rehearse("run", "-c", "ci/settings.json", "-s", "FIRST").exits(2);
        assertThat(shop.path("ci/made")).doesNotExist();
        shop.rehearse("run", "-c", "ci/settings.json", "-s", "FIRST", "--allow-unsafe")
                .exits(0);
        assertThat(shop.path("ci/made")).exists();
    }

    @Test
    void aBrokenConfigurationStopsTheRunWithItsLine() {
        shop.write(".doc-detective.json", "{\n\"input\": }");
        shop.guide("a.md", "wait: 1");

        assertThat(shop.rehearse("run").exits(2).err()).contains(".doc-detective.json:2");
    }
}
