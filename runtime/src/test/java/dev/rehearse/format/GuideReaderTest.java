package dev.rehearse.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.rehearse.data.Value;
import dev.rehearse.data.YamlWriter;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Project;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuideReaderTest {
    /** In a folder that does not exist, so that readers find no other files. */
    static Path pathOf(String name) {
        return Path.of("no-project", name).toAbsolutePath();
    }

    static Suite read(String name, String text) {
        Path file = pathOf(name);
        return new Documents(
                        new Project(file.getParent(), null, Value.Table.EMPTY, Map.of(), Map.of()), Actions.CATALOGUE)
                .read(TextFile.of(file, text));
    }

    private static List<String> steps(String name, String text) {
        Suite suite = read(name, text);
        assertThat(suite.problems()).isEmpty();
        return suite.steps()
                .map(step -> step.location().line() + " " + YamlWriter.entries(StepWriter.written(step)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<!-- step click: li:nth-child(2) -->", "<!--step {\"click\": \"li:nth-child(2)\"}-->",
                        "{/* step click: li:nth-child(2) */}",
                "[comment]: # (step click: li:nth-child(2))", "[comment]: # (step click: li:nth-child\\(2\\))",
                        "[comment]: # 'step click: li:nth-child(2)'",
                "[//]: # \"step click: li:nth-child(2)\"", "// (step click: li:nth-child(2))",
                        "Text <!-- step click: li:nth-child(2) --> more"
            })
    void everyCommentFormHoldsTheSameStep(String comment) {
        assertThat(steps("a.md", "# Title\n\n" + comment + "\n")).containsExactly("3 click: \"li:nth-child(2)\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<!-- step\nclick:\n  text: Save\ntimeout: 9\n-->",
                        "1. A\n   <!-- step click:\n     text: Save\n     timeout: 9\n   -->",
                "<!-- step click:\n            text: Save\n          timeout: 9 -->",
                        "> <!-- step click: {text: Save,\n> timeout: 9} -->",
                "<!-- step click:\n\ttext: Save\n\ttimeout: 9 -->",
                        "<!-- step {\n \"click\": {\"text\": \"Save\"},\n \"timeout\": 9,\n} -->"
            })
    void aStepMayTakeSeveralLines(String comment) {
        assertThat(steps("a.md", comment)).singleElement().asString().endsWith("click: {text: Save, timeout: 9}");
    }

    @Test
    void stepsInCodeAndFrontMatterAreExamples() {
        assertThat(steps("a.md", """
                ---
                note: <!-- step click: A -->
                ---
                Write `<!-- step click: B -->` or \\<!-- step click: C -->.

                - ```md
                  <!-- step click: D -->
                  ```

                <!-- step click: Real -->
                """)).containsExactly("10 click: Real");
        assertThat(
                        steps(
                                "a.mdx",
                                "<Tabs>\n    ```md\n    {/* step click: A */}\n    ```\n\n    {/* step click: Real */}\n</Tabs>"))
                .containsExactly("6 click: Real");
        assertThat(steps("a.adoc", "----\n// (step click: A)\n----\n// (step click: Real)"))
                .containsExactly("4 click: Real");
    }

    @Test
    void neitherAStrayBacktickNorAnUnclosedRuleHidesAStep() {
        assertThat(steps("a.mdx", "{/* step click: \"a`\" */}\n{/* step click: B */} and `code`"))
                .hasSize(2);
        assertThat(steps("a.md", "---\n\n<!-- step click: A -->")).hasSize(1);
    }

    @Test
    void valuesComeBackAsTyped() {
        assertThat(read("a.md", "<!-- step set: {A: No, B: 007, C: 1.10, D: Order #12} -->\n<!-- step click: #save -->")
                        .steps()
                        .map(step -> step.fields().values().asText()))
                .containsExactly(
                        "{\"A\":\"No\",\"B\":\"007\",\"C\":1.10,\"D\":\"Order #12\"}", "{\"target\":\"#save\"}");
    }

    @Test
    void stepsOutsideATestFormOneNamedAfterTheFileAndKnowTheirSentence() {
        Suite suite = read("orders.md", """
                1. Open **the**
                   page.
                   <!-- step goTo: / -->
                <!-- test testId: second -->
                <!-- step click: A -->
                <!-- test end -->
                <!-- step 2: an ordinary remark -->
                <!-- test ignore start --> <!-- step click: No --> <!-- test ignore end -->
                <!-- step click: B -->""");
        assertThat(suite.tests())
                .extracting(TestCase::id, test -> test.steps().size())
                .containsExactly(tuple("orders", 2), tuple("second", 1));
        assertThat(suite.tests().get(0).steps().get(0).prose()).isEqualTo("Open the page.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            <!-- step click: {role: button -->             | This is not valid YAML
            <!-- step {"click": "a" "timeout": 1} -->      | This is not valid JSON
            <!-- step clik: Save -->                       | Did you mean “click”?
            <!-- step click: {rol: button} -->             | Did you mean “role”?
            <!-- step click: Save                          | This comment is not closed. End it with -->
            <!-- a remark                                  | This comment is not closed
            <!-- step click: Save —>                       | it ends in a dash
            <!— step click: Save -->                       | two plain hyphens
            {/* step click: Save                           | End it with */}
            [comment]: # (step click: Save                 | End it with )
            <!-- Step click: Save -->                      | would never run
            <!--- step click: Save --->                    | would never run
            <!-- Step {"action": "wait"} -->               | would never run
            Click it. [comment]: # (step click: Save)      | a line of its own
            <!-- step click: “Save” -->                    | curly quotes
            <!-- step click Save -->                       | a colon and a space
            <!-- step wait: {ms: soon} -->                 | must be a whole number
            <!-- test testid: a -->                        | Did you mean “testId”?
            <!-- test browser: {viewport: wide} -->        | a width and a height
            """)
    void aFaultGivesItsLineAndCauseAndSpoilsItsTest(String comment, String cause) {
        Suite suite = read("a.md", "# Title\n\n" + comment + "\n\n<!-- step click: Next -->\n");
        assertThat(suite.problems()).singleElement().satisfies(problem -> {
            assertThat(problem.location().line()).isEqualTo(3);
            assertThat(problem.message()).contains(cause);
        });
        assertThat(suite.tests().get(0).problems()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<!-- Step\nclick: Save -->",
                "```sh\nmake\n\n<!-- step click: Save -->\n",
                "```\n[comment]: # (test {\"action\": \"stopRecording\"})"
            })
    void aStepThatASlipHidesIsAFault(String text) {
        assertThat(read("a.md", "<!-- step goTo: / -->\n\n" + text).problems())
                .singleElement()
                .matches(problem -> problem.isError() && problem.message().contains("would never run"));
    }

    @Test
    void anUnderlinedAsciiDocTitleOrANestedListingHidesNoStep() {
        assertThat(steps("a.adoc", "Sign in\n-------\n// (step click: A)\n\nSign out\n--------\n// (step click: B)"))
                .hasSize(2);
        assertThat(steps("a.adoc", "----\n------\n----\n// (step click: A)\n\n[sh]\n----\n// (step click: B)\n----"))
                .containsExactly("4 click: A");
    }

    @Test
    void twoTestsOfOneNameAreAFault() {
        assertThat(read("a.md", "<!-- test testId: x -->\n<!-- test testId: x -->")
                        .problems())
                .singleElement()
                .extracting(Problem::message)
                .asString()
                .contains("line 1");
    }

    @Test
    void specFilesGiveEachStepItsLine() {
        assertThat(steps("a.spec.yaml", "tests:\n  - testId: a\n    steps:\n      - goTo: /\n      - click: #save\n"))
                .containsExactly("4 goTo: /", "5 click: \"#save\"");
        assertThat(steps("A.SPEC.JSON", "{\"tests\": [{\"steps\": [\n{\"goTo\": \"/\"},\n{\"click\": \"Save\"}]}]}"))
                .containsExactly("2 goTo: /", "3 click: Save");
        assertThat(read("a.spec.yaml", "tests:\n  - steps:\n      - clik: A\n").problems())
                .singleElement()
                .extracting(problem -> problem.location().line())
                .isEqualTo(3);
    }

    @Test
    void aSpecFileWithMixedIndentationOrItsCodeFenceNamesThatCause() {
        assertThat(read("a.spec.yaml", "tests:\n\t- testId: a\n    steps: []\n").problems())
                .singleElement()
                .satisfies(problem -> assertThat(problem.location().line() + " " + problem.message())
                        .startsWith("2 This line is indented with a tab"));
        assertThat(read("a.spec.json", "```json\n{\"tests\": []}\n```")
                        .problems()
                        .get(0)
                        .message())
                .contains("It begins with ```");
    }

    @Test
    void longRunsOfUnderscoresAndLongDataAddressesAreOrdinary() {
        assertThat(steps(
                        "a.md",
                        "_".repeat(20_000) + "a\n\n![x][i]\n\n[i]: <data:image/png;base64," + "A".repeat(2_000_000)
                                + ">\n\n<!-- step click: A -->"))
                .hasSize(1);
    }

    @Test
    void aStepInIndentedCodeWarnsAndSpoilsNoTest() {
        Suite suite = read("a.md", "<!-- step goTo: / -->\n\n    <!-- step click: A -->\n");
        assertThat(suite.problems())
                .singleElement()
                .matches(problem -> !problem.isError() && problem.location().line() == 3);
        assertThat(suite.tests())
                .singleElement()
                .matches(test -> test.problems().isEmpty() && test.steps().size() == 1);
    }
}
