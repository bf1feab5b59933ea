package dev.rehearse.studio.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.rehearse.steps.registry.Actions;
import dev.rehearse.studio.document.Change;
import dev.rehearse.text.Edit;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditingTest {
    /** The text with its selection in brackets, or its caret as a bar. */
    private static String after(String marked, Function<Formatting, Change> how) {
        String text = marked.replace("~", "\n").replace("|", "«»");
        Formatting place = new Formatting(text.replaceAll("[«»]", ""), text.indexOf('«'), text.indexOf('»') - 1);
        Change change = how.apply(place);
        return new StringBuilder(Edit.applyAll(place.text(), change.edits()))
                .insert(change.caret(), "»")
                .insert(change.anchor(), "«")
                .toString()
                .replace("«»", "|")
                .replace("\n", "~");
    }

    private static List<String> completions(String before) {
        return Completion.at(Path.of("a.md"), before, before.length(), Actions.CATALOGUE).stream()
                .map(Completion::label)
                .toList();
    }

    private static List<String> looks(String name, String text, Token.Look look) {
        return Lexer.tokens(TextFile.of(Path.of(name), text)).stream()
                .filter(token -> token.look() == look)
                .map(token -> text.substring(token.start(), token.end()).strip())
                .toList();
    }

    @Test
    void aMarkAroundWordsIsAppliedAndTakenAwayAgain() {
        assertThat(after("a wo|rd b", place -> place.surround("**"))).isEqualTo("a **«word»** b");
        assertThat(after("a **«word»** b", place -> place.surround("**"))).isEqualTo("a «word» b");
        assertThat(after("**«word»**", place -> place.surround("*"))).isEqualTo("***«word»***");
        assertThat(after("«word »b", place -> place.surround("`"))).isEqualTo("`«word»` b");
    }

    @Test
    void aLinkSelectsTheAddressThatIsStillToBeTyped() {
        assertThat(after("«docs»", Formatting::link)).isEqualTo("[docs](«https://»)");
    }

    @Test
    void aMarkBeforeLinesIsAppliedAndTakenAwayAgain() {
        assertThat(after("«a~b»", place -> place.prefix("1. "))).isEqualTo("«1. a~2. b»");
        assertThat(after("## a|", place -> place.prefix("## "))).isEqualTo("a|");
    }

    @Test
    void anItemIsIndentedByTheWidthOfItsMark() {
        assertThat(after("1. a|", place -> place.indent(true))).isEqualTo("   1. a|");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "9. a|; 9. a~10. |",
                "- [x] a|; - [x] a~- [ ] |",
                "> a|; > a~> |",
                "- a~- |; - a~|",
                "1. a~   <!-- step wait: 1 -->|; 1. a~   <!-- step wait: 1 -->~2. |",
                "|a; ~|a",
                "1. a|~2. b~~3. c~~End~~4. d; 1. a~2. |~3. b~~4. c~~End~~4. d",
                "1. a|~1. b; 1. a~2. |~1. b",
                "> 1. a|~> 2. b; > 1. a~> 2. |~> 3. b",
                "1. a~2. |~3. b; 1. a~|~2. b",
                "8. a|~9. b~   <!-- step wait: 1 -->; 8. a~9. |~10. b~    <!-- step wait: 1 -->"
            })
    void enterGoesOnWithAList(String before, String expected) {
        assertThat(after(before, place -> NewLine.at(place, true))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1. a~2. b|~   <!-- step wait: 1 -->~3. c; 1. a~   1. b|~      <!-- step wait: 1 -->~2. c",
                "1. a~   1. b~2. c|~3. d; 1. a~   1. b~   2. c|~2. d",
                "1. a~2. b|~   1. c; 1. a~   1. b|~      1. c",
                "- a~- |b; - a~  - |b"
            })
    void tabNestsAnItemWithItsStepsAndShiftTabTakesItOutAgain(String flat, String nested) {
        assertThat(after(flat, place -> Nesting.at(place, true).orElseThrow())).isEqualTo(nested);
        assertThat(after(nested, place -> Nesting.at(place, false).orElseThrow()))
                .isEqualTo(flat);
    }

    @Test
    void noListMakesEnterOrTabChangeItsWords() {
        List<String> parts = List.of("\n", "\n", "\n   ", "\n ", "1. ", "2. ", "9. ", "10. ", "- ", "> ", "a", "b");
        Random random = new Random(7);
        for (int round = 0; round < 20_000; round++) {
            String text = random.ints(random.nextInt(16), 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(Collectors.joining());
            int caret = random.nextInt(text.length() + 1);
            Formatting place = new Formatting(text, caret, caret);
            for (Change change : List.of(
                    NewLine.at(place, true),
                    Nesting.at(place, true).orElse(Change.NONE),
                    Nesting.at(place, false).orElse(Change.NONE))) {
                assertThat(Edit.applyAll(text, change.edits()).replaceAll("[^ab]", ""))
                        .as("%s at %d", text, caret)
                        .isEqualTo(text.replaceAll("[^ab]", ""));
            }
        }
    }

    @Test
    void completionKnowsActionsFieldsAndChoicesAndOnlyInsideSteps() {
        assertThat(completions("<!-- step scr")).startsWith("scroll").contains("screenshot");
        assertThat(completions("<!-- step click: {role: link, within: {ro")).containsExactly("role");
        assertThat(completions("<!-- step click: {button: ")).contains("left", "right");
        assertThat(completions("<!-- step click: Save --> cli")).isEmpty();
        assertThat(completions("<!-- step fill: {value: \"a, ")).isEmpty();
    }

    @Test
    void aStepInACodeBlockIsColouredAsCode() {
        assertThat(looks("a.md", "```\n<!-- step wait: 1 -->\n```\n<!-- step\nclick: Save -->", Token.Look.ACTION))
                .containsExactly("click");
    }

    @Test
    void behaveLinesAreColouredByTheirOperation() {
        String script = "[test One]\n  type \"Ada\" into id=name\n# note\n[endtest]";
        assertThat(looks("a.behave", script, Token.Look.ACTION)).containsExactly("type", "into");
        assertThat(looks("a.behave", script, Token.Look.VALUE)).containsExactly("\"Ada\"", "id=name");
        assertThat(looks("a.behave", script, Token.Look.HEADING)).containsExactly("[test One]", "[endtest]");
    }

    @Test
    void noTextMakesColouringCompletionOrEnterThrow() {
        List<String> parts = List.of(
                "<!--", "-->", " step ", "{/*", "*/}", "```", "\n", "---", "1. ", "> ", "**", "_", "[", "](", "\"", "{",
                "}", ": ", "click", "😀", "// (", "\\");
        Random random = new Random(7);
        for (int round = 0; round < 1500; round++) {
            String text = random.ints(random.nextInt(14), 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(Collectors.joining());
            int caret = random.nextInt(text.length() + 1);
            assertThatCode(() -> {
                        Lexer.tokens(TextFile.of(Path.of("a.md"), text))
                                .forEach(token -> assertThat(token.end()).isLessThanOrEqualTo(text.length()));
                        completions(text.substring(0, caret));
                        Edit.applyAll(
                                text,
                                NewLine.at(new Formatting(text, caret, caret), true)
                                        .edits());
                    })
                    .as("%s at %d", text, caret)
                    .doesNotThrowAnyException();
        }
    }
}
