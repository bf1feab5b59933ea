package dev.rehearse.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.rehearse.guide.registry.Guides;
import dev.rehearse.plan.Problem;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuideTest {
    private static Guide guide(String name, String text) {
        return Guides.of(TextFile.of(Path.of(name), text));
    }

    private static List<String> steps(Guide guide) {
        return guide.statements().all().stream().map(Statement::payload).toList();
    }

    private static List<String> destinations(Guide guide) {
        return guide.outline().references().stream().map(Reference::destination).toList();
    }

    @Test
    void oneVersionOfATextIsParsedOnce() {
        TextFile file = TextFile.of(Path.of("a.md"), "# Title");
        assertThat(Guides.of(file).root()).isSameAs(Guides.of(file).root());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "!!! note",
                "!!! tip inline end \"Try it\"",
                "??? example \"More\"",
                "???+ note",
                "=== \"Web\"",
                "===+ \"Web\""
            })
    void stepsLinksAndPicturesInANoteOrATabCount(String opening) {
        Guide guide =
                guide("a.md", opening + "\n\n    1. See [it](a.md) ![it](b.png).\n       <!-- step click: A -->\n");
        assertThat(steps(guide)).containsExactly("click: A");
        assertThat(destinations(guide)).containsExactly("a.md", "b.png");
    }

    @Test
    void notesAndTabsNestInEachOtherAndInLists() {
        assertThat(steps(guide("a.md", """
                1. Choose a way.

                    === "Web"

                        !!! note
                            Click **A**.

                            <!-- step click: A -->

                            ```
                            <!-- step click: Example -->
                            ```
                """))).containsExactly("click: A");
    }

    @Test
    void aNewLineInATabStaysInIt() {
        String text = "=== \"Web\"\n\n    1. Click **A**.\n\nAfter\n";
        assertThat(guide("a.md", text)
                        .placeAfter(text.indexOf("Click"))
                        .insert("New")
                        .applyTo(text))
                .isEqualTo("=== \"Web\"\n\n    1. Click **A**.\n       New\n\nAfter\n");
    }

    @Test
    void aStepInOtherIndentedCodeIsAWarningAndDoesNotRun() {
        Guide guide = guide("a.md", "Text\n\n    <!-- step click: A -->\n    <!-- a remark -->\n");
        assertThat(steps(guide)).isEmpty();
        assertThat(guide.statements().problems())
                .extracting(problem -> problem.location().line(), Problem::isError)
                .containsExactly(tuple(3, false));
    }

    static Stream<Named<String>> longPieces() {
        String filler = "a".repeat(90_000);
        return Stream.of(
                Named.of("a line of underscores", "_".repeat(90_000)),
                Named.of("a comment within a line", "Text <!-- " + filler + " --> more"),
                Named.of("a picture as a definition", "![x][i]\n\n[i]: <data:image/png;base64," + filler + ">"),
                Named.of("a picture in angle brackets", "![x](<data:image/png;base64," + filler + ">)"),
                Named.of("a remark as a definition", "[comment]: # (" + filler + ")"));
    }

    @ParameterizedTest
    @MethodSource("longPieces")
    void aVeryLongPieceIsReadAndRendered(String piece) {
        Guide guide = guide("a.md", piece + "\n\nClick **A**.\n<!-- step click: A -->\n");
        assertThat(steps(guide)).containsExactly("click: A");
        assertThat(guide.html().orElseThrow()).contains("<strong>A</strong>");
    }

    static Stream<Named<String>> tooMuch() {
        return Stream.of(
                Named.of("a tag on its own line", "<a " + "b ".repeat(90_000) + ">"),
                Named.of("a tag within a line", "Text <a " + "b ".repeat(90_000) + ">"),
                Named.of("quotations", ">".repeat(90_000) + " a"),
                Named.of("lists", "- ".repeat(90_000) + "a"));
    }

    @ParameterizedTest
    @MethodSource("tooMuch")
    void whatOverflowsTheParserIsAMessageWithItsLine(String piece) {
        assertThatThrownBy(() -> guide("a.md", "# Title\n\n" + piece).root())
                .isInstanceOfSatisfying(
                        InputException.class, fault -> assertThat(fault.line()).isEqualTo(3));
    }

    @ParameterizedTest
    @CsvSource({
        "a.md, <!-- step %s -->",
        "a.mdx, {/* step %s */}",
        "a.md, {/* step %s */}",
        "a.md, [comment]: # (step %s)"
    })
    void aParagraphKnowsItsPicturesAndSteps(String name, String form) {
        Guide guide = guide(
                name,
                String.join(
                        "\n",
                        "Click **A**.",
                        form.formatted("click: A"),
                        form.formatted("wait: 1"),
                        "![It](a.png)",
                        form.formatted("screenshot: a.png"),
                        "",
                        "## Next",
                        form.formatted("wait: 2")));
        assertThat(guide.paragraphs())
                .extracting(
                        Paragraph::words,
                        paragraph -> paragraph.pictures().size(),
                        paragraph -> paragraph.steps().stream()
                                .map(Statement::payload)
                                .toList())
                .containsExactly(
                        tuple("Click A.", 0, List.of("click: A", "wait: 1")),
                        tuple("It", 1, List.of("screenshot: a.png")));
    }

    @Test
    void aNewStepGoesUnderThoseThatItsParagraphHas() {
        String text = "- Enter the following text.\n  ```text\n  a\n  ```\n  <!-- step type: a -->\n- Next\n";
        Guide guide = guide("a.md", text);
        assertThat(guide.placeUnder(guide.paragraphBefore(5).orElseThrow()))
                .isEqualTo(new Placement(text.indexOf("\n- Next"), "  "));
    }

    @Test
    void theLinesOfAStepInBracesAreNoProse() {
        Guide guide = guide("a.mdx", "Pick.\n{/* step select:\n  label: A\n\n  option:\n  - \"[a](b)\"\n*/}\nDone.\n");
        assertThat(guide.paragraphs()).extracting(Paragraph::words).containsExactly("Pick.", "Done.");
    }

    @Test
    void aTableMayStandRightUnderAParagraph() {
        assertThat(guide("a.md", "Sizes:\n| a | b |\n|---|---|\n| 1 | 2 |\n").all(GuideNode.Kind.CELL))
                .extracting(GuideNode::words)
                .containsExactly("a", "b", "1", "2");
    }

    @Test
    void addressesWithoutMarksAreLinks() {
        assertThat(destinations(guide(
                        "a.md", "See **https://example.org/a_b**, a@example.org and `https://example.org/code`.")))
                .containsExactly("https://example.org/a_b", "mailto:a@example.org");
    }

    @Test
    void aSentenceInAsciiDocLosesItsMarks() {
        Guide guide = guide("a.adoc", ". Click *Save* in `snake_case`.\n// (step click: Save)\n");
        assertThat(guide.sentenceOf(guide.statements().all().get(0))).isEqualTo("Click Save in snake_case.");
    }
}
