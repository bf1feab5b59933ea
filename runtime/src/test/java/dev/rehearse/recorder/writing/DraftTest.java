package dev.rehearse.recorder.writing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.guide.CommonMark;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.Edit;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.commonmark.node.OrderedList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DraftTest {
    private static final Path GUIDE = Path.of("guide.md");

    private static RecordedEntry click(String name) {
        return new RecordedEntry(
                "Click **" + name + "**.",
                List.of(Actions.CATALOGUE.step("click", name, Location.of(GUIDE, 0))),
                name,
                "");
    }

    /** The caret is the bar in the text. */
    private static String record(String marked, boolean stepsOnly, RecordedEntry... entries) {
        String text = marked.replace("|", "");
        return Edit.applyAll(
                text, new Draft(TextFile.of(GUIDE, text), marked.indexOf('|'), stepsOnly).edits(List.of(entries)));
    }

    @Test
    void aNewListBeginsUnderTheParagraphAtTheCaret() {
        assertThat(record("Int|ro\nmore\n# Next\n", false, click("A"), click("B")))
                .isEqualTo(
                        "Intro\nmore\n\n1. Click **A**.\n    <!-- step click: A -->\n2. Click **B**.\n    <!-- step click: B -->\n\n# Next\n");
        assertThat(record("|", false, click("A"))).isEqualTo("1. Click **A**.\n    <!-- step click: A -->\n");
    }

    @Test
    void theListAtTheCaretGoesOnAfterItsItemAlsoPastNine() {
        String text = record("> 8) Eight\n> 9) Ni|ne\n>\n>    More\n> 10) Last\n", false, click("A"));
        assertThat(text)
                .isEqualTo(
                        "> 8) Eight\n> 9) Nine\n>\n>    More\n>\n> 10) Click **A**.\n>     <!-- step click: A -->\n> 10) Last\n");
        assertThat(CommonMark.nodes(text))
                .filteredOn(OrderedList.class::isInstance)
                .hasSize(1);
    }

    @Test
    void stepsAloneGoUnderTheSentencesThatNameTheirElements() {
        assertThat(record(
                        "|# Order\n\n1. Choose New.\n2. Read the form.\n3. Press **Next**.\n4. Press **Next** again.\n",
                        true,
                        click("New"),
                        click("Hidden"),
                        click("Next"),
                        click("Next")))
                .isEqualTo("""
                        # Order

                        1. Choose New.
                           <!-- step click: New -->
                           <!-- step click: Hidden -->
                        2. Read the form.
                        3. Press **Next**.
                           <!-- step click: Next -->
                        4. Press **Next** again.
                           <!-- step click: Next -->
                        """);
    }

    @Test
    void whatAnEditorSavesDuringARecordingIsKept(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("first-order.md");
        GuideFile file = new GuideFile(path, false);
        file.save(List.of(click("A")));
        Files.writeString(path, Files.readString(path).replace("order\n", "order\n\nBy hand.\n"));
        file.save(List.of(click("A"), click("B")));
        assertThat(path)
                .hasContent(
                        "# First order\n\nBy hand.\n\n1. Click **A**.\n    <!-- step click: A -->\n2. Click **B**.\n    <!-- step click: B -->\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1. Click *X*.~   <!-- step click: X -->~1. Click *Y*.|~; 1. Click *A*.~   <!-- step click: A -->~
            1.  Click __X__.~~2.  Read.|~; ~3.  Click __A__.~    <!-- step click: A -->~
            1. Click **X**.|~   {/* step click: X */}~; 2. Click **A**.~   {/* step click: A */}~
            === "Web"~~    1. Read.|~; '    2. Click **A**.~        <!-- step click: A -->~'
            """)
    void aListGoesOnAsItIsWritten(String before, String added) {
        assertThat(record(before.replace('~', '\n'), false, click("A")))
                .isEqualTo((before.replace("|", "") + added).replace('~', '\n'));
    }

    @Test
    void aNewGuideInDocusaurusHasCommentsThatMdxTakes(@TempDir Path site) throws IOException {
        Files.writeString(site.resolve("docusaurus.config.js"), "");
        assertThat(new GuideFile(Files.createDirectory(site.resolve("docs")).resolve("a.md"), false)
                        .text(List.of(click("A"))))
                .contains("{/* step click: A */}");
    }
}
