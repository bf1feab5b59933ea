package dev.rehearse.compat.textrunner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.plan.ActionNames;
import dev.rehearse.result.RunResult;
import dev.rehearse.result.StepResult;
import dev.rehearse.testing.Verdicts;
import dev.rehearse.testing.Workshop;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextRunnerTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private List<String> logs(RunResult result) {
        return result.steps().stream().flatMap(step -> step.log().stream()).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "HelloWorld,hello-world",
        "hello_world,hello-world",
        "hello world,hello-world",
        "checkHTMLPage,check-html-page",
        "listAPIs,list-apis",
        "step2Go,step2-go",
        "HTML5,html-5",
        "a.b,a-b",
        "a&b,a-and-b",
        "Größe,groesse",
        "myPlugin/newFile,myPlugin/new-file"
    })
    void namesAreNormalised(String written, String name) {
        assertThat(ActionNames.normalize(written)).isEqualTo(name);
    }

    @Test
    void theManualsExamplesRun() {
        shop.write(
                "hello.md",
                "<a type=\"hello-world\"></a>\n\n<input type=\"checkbox\"> <button type=\"submit\">Go</button> <ol type=\"a\"></ol>");
        shop.write("text-run/hello-world.js", "export default action => {\n  action.log(\"Hello world!!\")\n}");
        shop.write("execute.md", "<pre type=\"console-command\" level=\"2\">\necho \"Hello world\"\n</pre>");
        shop.write("text-run/console-command.ts", """
                import * as child_process from "child_process"
                import * as textRunner from "text-runner"

                export function consoleCommand(action: textRunner.actions.Args) {
                  const result = child_process.execSync(action.region.text(), { encoding: "utf8" })
                  action.log(result.trim(), action.region[0].attributes.level)
                }
                """);
        shop.write("text-run/spare.js", "module.exports = { spareOne: (action) => {} }");

        RunResult result = Workshop.passed(shop.run());

        assertThat(logs(result)).containsExactly("Hello world 2", "Hello world!!");
        assertThat(result.steps()).extracting(StepResult::sentence).containsExactly("Console command", "Hello world");
        assertThat(shop.rehearse("run", "hello.md", "--format=dot").exits(0).out())
                .containsSubsequence("hello.md:1 -- Hello world", "Hello world!!");
        assertThat(shop.rehearse("unused").exits(0).out())
                .isEqualToNormalizingNewlines("Unused actions:\n- spare-one (text-run/spare.js)\n");
    }

    @Test
    void theArgumentHasItsFieldsAndHelpers() {
        shop.write(
                "text-runner.jsonc",
                "{ // settings\n\"regionMarker\": \"run\", \"workspace\": \"work\", \"files\": \"docs/*.md\", \"exclude\": \"draft\" }");
        shop.write("README.md", "<a run=\"nothing\"></a>");
        shop.write("docs/draft.md", "<a run=\"nothing\"></a>");
        shop.write(
                "docs/a.md",
                "# Top\n\n<a run=\"inspect\">Make **b.txt** with `x`, ok</a>\n<a run=\"skipped\"></a> <b run=\"later\"></b> <i run=\"test\">said</i>");
        shop.write("text-runner/all.js", """
                import assert from "node:assert/strict";
                import { UserError } from "text-runner";
                export function inspect({ region, document, location, configuration, linkTargets }) {
                  assert.equal(region.text(), "Make b.txt with x , ok");
                  assert.equal(region.textInNode(region[0]), "Makeb.txtwithx, ok");
                  assert.equal(region.textInNodeOfType("em", "strong"), "b.txt");
                  assert.equal(region.textInNodeOfTypes("code"), "x");
                  assert.deepEqual(region.textInNodesOfType("code"), ["x"]);
                  assert.equal(region.nodesFor(region.nodeOfTypes("strong")).length, 3);
                  assert.equal(region.nodesOfTypes("strong", "code").length, 2);
                  assert.throws(() => region.nodeOfTypes("strong", "code"), /Found 2 nodes/);
                  assert.ok(region.hasNodeOfType("code") && !region.hasNodeOfType("fence") && Array.isArray(region));
                  assert.deepEqual([region[0].tag, region.at(-1).tag, region[0].endType(), document[0].type], ["a", "/a", "anchor_close", "h1_open"]);
                  assert.deepEqual([location.file.unixified(), location.line, region[1].location.line], ["docs/a.md", 3, 3]);
                  assert.equal(configuration.workspace.platformified(), process.cwd());
                  assert.equal(configuration.sourceDir.joinStr("work"), process.cwd());
                  assert.equal(linkTargets.anchorType(location.file, "top"), "heading");
                  assert.equal(new UserError("a", "b").guidance, "b");
                }
                export const skipped = async (action) => action.SKIPPING;
                export const later = (action, done) => setTimeout(done, 5);
                """);

        RunResult result = Workshop.passed(shop.run());

        assertThat(Verdicts.ofSteps(result)).isEqualTo("PSPP");
        assertThat(logs(result)).containsExactly("said");
    }

    @Test
    void debugListsTheExactNodeTypes() {
        shop.write(
                "a.md",
                "_a_ <b type=\"x\">b</b>  \n~~c~~ [d](e) ![f](g)<br>\n\n- h\n\n```sh\ni\n```\n\n| j |\n|---|\n| k |\n\n---\n");

        String listed = shop.rehearse("debug", "--ast", "a.md").exits(0).out();

        assertThat(listed).contains("a.md:1  bold_open (x)", "a.md:7  text (\"i\")");
        assertThat(listed.lines()
                        .skip(1)
                        .map(line -> line.split(" ", 4)[2])
                        .filter(type -> !type.endsWith("_close"))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(
                        "paragraph_open em_open text text bold_open text hardbreak s_open text text link_open text text image linebreak"
                                + " bullet_list_open list_item_open paragraph_open text fence_open text"
                                + " table_open thead_open tr_open th_open text tbody_open tr_open td_open text hr");
    }

    @Test
    void theBuiltInPluginsNeedNoConfiguration() {
        shop.write(
                "package.json",
                "{\"name\": \"kettle\", \"bin\": {\"boil\": \"b.js\"}, \"scripts\": {\"lint\": \"x\"}}");
        shop.write("Makefile", "build: deps\n\techo\n");
        shop.write("node_modules/.bin/tool", "");
        assertThat(shop.write("run.sh", "echo hi\n").toFile().setExecutable(true))
                .isTrue();
        shop.write("a.md", """
                <a type="workspace/new-file">Create _a.txt_ with `one`</a>
                <a type="workspace/append-file">_a.txt_ `+two`</a> <a type="workspace/additional-file-content">_a.txt_ `+3`</a>
                <a type="workspace/existing-file">_a.txt_ `one+two+3`</a> <a type="workspace/existing-file">a.txt</a>
                <a type="workspace/existing-file-with-content" filename="a.txt" partial-match>two</a>
                <a type="workspace/new-directory">sub</a> <a type="workspace/existing-directory">sub</a> <a type="workspace/empty-file" dir="sub">e</a>
                <a type="workspace/copy-file" src="a.txt" dst="b.txt"></a> <a type="workspace/compare-files" have="a.txt" want="b.txt"></a>
                <a type="workspace/working-dir">sub</a>

                <a type="shell/command">

                ```
                $ cat a.txt
                $ echo; ls sub
                ```

                </a>

                <pre type="shell/command-output">
                one+two+3
                e
                </pre>

                <a type="shell/command" command="exit 2" allow-error></a>
                <a type="shell/command-with-input">`read a; echo got $a`<table><tr><td>got tea</td><td>tea</td></tr></table></a>
                <a type="shell/server">echo up; sleep 600</a> <a type="shell/server-output">up</a> <a type="shell/stop-server"></a>
                <a type="repo/existing-file">Makefile</a> <a type="repo/executable">run.sh</a> <a type="repo/existing-file-content">_run.sh_ `echo hi`</a>
                <a type="npm/install">npm i kettle</a> <a type="npm/exported-executable">boil</a> <a type="npm/installed-executable">tool</a>
                <a type="npm/script-name">lint</a> <a type="npm/script-call">npm run lint</a>
                <a type="make/target">build</a> <a type="make/command">make build</a>
                <a type="javascript/runnable">`const n = 2`</a> <a type="javascript/runnable">`setTimeout(n === 2 ? <CALLBACK> : 0, 1)`</a>
                <a type="javascript/non-runnable">`launch()`</a>
                """);

        assertThat(Workshop.passed(shop.run()).steps()).hasSize(32);
        assertThat(shop.read("tmp/a.txt")).isEqualTo("one+two+3");
    }

    @Test
    void eachPluginFailsWhenItsClaimIsWrongAndOtherFilesGoOn() {
        shop.write("package.json", "{\"name\": \"kettle\"}");
        shop.write("Makefile", "build:\n");
        shop.write("text-run.yml", "");
        Map<String, String> wrong = new TreeMap<>(Map.of(
                "<pre type='shell/command'>\n(exit 2)\ntrue; true\n</pre>", "exit code 2",
                "<a type='shell/command'>echo a</a><a type='shell/command-output'>b</a>", "did not print the line “b”",
                "<a type='workspace/existing-file'>nope</a>", "does not exist",
                "<a type='workspace/empty-file'>../../outside-the-project</a>", "outside the workspace",
                "<a type='npm/script-name'>lint</a>", "no script in package.json",
                "<a type='make/target'>test</a>", "It has: build",
                "<a type='javascript/non-runnable'>if (</a>", "Unexpected",
                "<a type='shell/comand'></a>", "Did you mean “shell/command”?",
                "<a type='absent/thing'></a>", "textrun-absent is not installed",
                "<a type='shell/command' timeout='200'>sleep 600</a>", "did not finish within 200 ms"));
        List<String> documents = List.copyOf(wrong.keySet());
        IntStream.range(0, documents.size()).forEach(i -> shop.write(i + ".md", documents.get(i)));

        assertThat(shop.run().tests())
                .zipSatisfy(
                        wrong.values(),
                        (test, message) -> assertThat(
                                        test.firstFailure().orElseThrow().message())
                                .contains(message));
    }

    @Test
    void otherPluginsLoadFromNodeModules() {
        shop.write("text-run.yml", "");
        shop.write("node_modules/textrun-tea/package.json", "{\"type\": \"module\", \"exports\": \"./main.js\"}");
        shop.write(
                "node_modules/textrun-tea/main.js",
                "export const textrunActions = { makePot: (action) => action.log('brewed') }");
        shop.write("a.md", "<a type=\"tea/make pot\"></a>");

        assertThat(logs(Workshop.passed(shop.run()))).containsExactly("brewed");
    }

    @Test
    void onlyAWorkspaceThatRehearseMadeIsEmptied() {
        shop.write("a.md", "<a type='shell/command'>test ! -e made && touch made</a>");
        Workshop.passed(shop.run());
        Workshop.passed(shop.run());

        shop.write("text-run.yml", "workspace: .");
        assertThat(logs(Workshop.passed(shop.run()))).singleElement().asString().contains("will not empty it");
        assertThat(shop.path("a.md")).exists();
        assertThat(shop.path(".rehearse-tmp/made")).exists();
    }

    @Test
    void linksAndPicturesAreCheckedThroughPublications() {
        shop.write("text-run.yml", """
                online: true
                defaultFile: index.md
                ignoreLinkTargets: ["^/api"]
                publications:
                  - {localPath: /content/posts, publicPath: /blog, publicExtension: .html}
                """);
        shop.site().page("/", "ok");
        shop.write("guide/index.md", "# Größe (new)\n\n<a name=\"Old\"></a>");
        shop.write("content/posts/two.md", "Two");
        shop.write("content/posts/one.md", """
                [a](two.html) [b](../guide#größe-new) [c](/guide/index.md?x#old) [d](/api/x) [e](mailto:a@example.com) [f](%1$s)

                [g](three.html) [h](/guide#nope) ![i](gone.png) [j]() [k](%1$s/gone)
                """.formatted(shop.site().origin()));

        assertThat(Verdicts.ofSteps(shop.run())).isEqualTo("PPPPFFFFF");
    }

    @ParameterizedTest
    @CsvSource({
        "--region,<a type='my-check'>Hi</a>",
        "--region --ts,<a type='my-check'>Hi</a>",
        "--ts,<!-- step custom: my-check -->"
    })
    void aScaffoldedActionRuns(String flags, String use) {
        String[] command = ("scaffold myCheck " + flags).split(" ");
        shop.rehearse(command).exits(0);
        shop.write("a.md", use);

        assertThat(logs(Workshop.passed(shop.run()))).hasSize(2);
        assertThat(shop.rehearse(command).exits(2).err()).contains("exists already");
    }
}
