package dev.rehearse.testing;

import dev.rehearse.format.Documents;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.text.Edit;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One small file of each other tool's formats, and a seeded way to damage them. */
public final class ToolSamples {
    public static final Map<String, String> FILES = new TreeMap<>(Map.of(
            "unit.md", """
                    # Größe
                    [comment]: # (test {"testId": "a", "action": "goTo", "uri": "shop.example"})
                    <!-- test {"testId": "a", "action": "find", "css": "#a", "wait": {"duration": "5"}, "moveMouse": {"alignH": "left"}, "type": {"keys": "Größe", "env": "a.env"}} -->
                    """,
            "unit.json", """
                    {"tests": [{"id": "b", "actions": [
                      {"action": "screenshot", "filename": "é.png", "matchPrevious": true, "matchThreshold": 0.1},
                      {"action": "startRecording", "filename": "a.gif", "gifFps": 5}, {"action": "checkLink", "uri": "$U", "statusCodes": [200]}]}]}
                    """,
            "detective.spec.yaml", """
                    runOn: [{platforms: [linux, mac, windows], browsers: [{name: chrome, viewport: {width: 800}}], requires: {files: [.]}}]
                    tests:
                    - testId: c
                      before: unit.json
                      onFail: [{stop: spec}]
                      steps:
                      - goTo: {url: /a, newTab: b, waitUntil: {find: {elementId: a}}}
                      - find: {elementText: Größe, elementClass: [a, /^b/], elementAttribute: {c: false}, click: true, surface: {browser: chrome, tab: 0}}
                        variables: {A: 'jq($$element.text, ".a[0] | select(.b == 1)")', B: "{{$$found}}"}
                        if: $A oneOf [1, 2] && !($$platform matches /x/)
                        onFail: [{retry: {limit: 2}}]
                      - swipe: {from: {x: 1, y: 2}, to: {x: 3, y: 4}}
                      - annotate: {add: [{id: a, blur: b}], update: [{id: a, label: c}]}
                      - screenshot: {path: a.png, directory: b, crop: {elementId: a, padding: 1}}
                      - startSurface: [{process: {name: p, command: cat}}, {browser: {name: b}}]
                      - type: {keys: [a, $ENTER$], surface: p}
                      - closeSurface: [p, b]
                      - httpRequest: {url: /a, request: {headers: "A: b", body: "{}"}}
                      - {action: runShell, command: echo, maxVariation: 5, savePath: a, setVariables: [{name: A, regex: a}]}
                    """,
            "detective.md", """
                    <!-- test testId="d" detectSteps=true -->
                    Go to [it](https://shop.example), click **Größe** and type "tea". ![a](a.png){.screenshot}
                    ```http
                    GET /a
                    A: b

                    {"a": 1}
                    ```
                    """,
            "detective.dita", """
                    <task><?doc-detective test testId="e" ?><data name="step">find: Größe</data>
                    <data name="doc-detective" value="step wait: 1"/></task>
                    """,
            "steps.behave", """
                    load a.txt
                    [action a]
                    click id=a with offset (1, 2.5)
                    [endaction]
                    [test Größe]
                    \ttype "Größe" into name=$a
                    run action a
                    expect variable a to match /b/
                    set variable clipboard to uuid
                    expect element text=a to have content $b
                    sleep 0.5
                    [endtest]
                    """,
            "regions.md", """
                    <a type="shell/command">echo Größe</a> [a](b%20c.md#d) ![e](/f.png)

                    <div type="workspace/new-file">

                    _a_ `b` <table><tr><td>c</table>
                    </div>
                    """));

    private static final List<String> PIECES = List.of(
            "{",
            "}",
            "[",
            "]",
            "\"",
            "'",
            ":",
            ",",
            "\n",
            " ",
            "\t",
            "\\",
            "/",
            "$",
            "$$",
            "${",
            "=",
            "(",
            ")",
            "<",
            ">",
            "<!--",
            "-->",
            "?>",
            "#",
            "%",
            "`",
            "```",
            "*",
            "null",
            "true",
            "false",
            "{}",
            "[]",
            "\"\"",
            "-1",
            "1e999",
            "99999999999",
            "\0",
            "\u00A0",
            "“",
            "\uD83D\uDE00",
            "\uD83D",
            "..",
            ".");
    private static final Pattern TOKEN = Pattern.compile("\"[^\"\\n]*\"|\\{[^{}]*}|\\[[^\\[\\]]*]|[\\w$]+|\\S");

    private ToolSamples() {}

    /** The text with a few of its words, values or brackets removed, doubled or replaced. */
    public static String damage(String text, Random random) {
        String damaged = text;
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            Matcher token = TOKEN.matcher(damaged);
            if (token.find(random.nextInt(damaged.length() + 1))) {
                String piece = PIECES.get(random.nextInt(PIECES.size()));
                List<String> choices = List.of(
                        "",
                        piece,
                        piece,
                        piece + token.group(),
                        token.group() + piece,
                        token.group().repeat(2));
                damaged = new Edit(token.start(), token.end(), choices.get(random.nextInt(choices.size())))
                        .applyTo(damaged);
            }
        }
        return damaged;
    }

    /** Reads a damaged sample and words its steps, and throws with the text if anything else throws. */
    public static Suite readDamaged(Documents documents, Path folder, Random random) {
        String name = List.copyOf(FILES.keySet()).get(random.nextInt(FILES.size()));
        String text = damage(FILES.get(name), random);
        try {
            Suite suite = documents.read(TextFile.of(folder.resolve(name), text));
            suite.allSteps().forEach(Step::sentence);
            return suite;
        } catch (RuntimeException | StackOverflowError e) {
            throw new AssertionError(name + " made a reader throw:\n" + text, e);
        }
    }
}
