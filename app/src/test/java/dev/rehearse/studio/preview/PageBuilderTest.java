package dev.rehearse.studio.preview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.rehearse.guide.HtmlPart;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.testing.Desk;
import dev.rehearse.text.Edit;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageBuilderTest {
    private static List<HtmlPart> blocks(String name, String text) {
        return new PageBuilder(Path.of("").toAbsolutePath())
                .build(Desk.analysis(name, text), false)
                .blocks();
    }

    private static org.jsoup.nodes.Document page(String name, String text) {
        return Jsoup.parse(blocks(name, text).stream().map(HtmlPart::html).collect(Collectors.joining()));
    }

    @Test
    void itRendersWhatGitHubDoes() {
        org.jsoup.nodes.Document page = page("a.md", """
                ---
                title: <b>Orders</b>
                ---
                | A |
                |---|
                | 1 |

                - [x] Done[^1]

                > [!WARNING]
                > Careful

                [^1]: Really.
                """);
        assertThat(page.select("h1, td").eachText()).containsExactly("<b>Orders</b>", "1");
        assertThat(page.select("li.task input[checked]")).hasSize(1);
        assertThat(page.select(".box.warning").text()).isEqualTo("Warning Careful");
        assertThat(page.select(".footnotes").text()).startsWith("Really.");
    }

    @Test
    void everyFormOfStepIsAChipWhoseWordsStayTextAndHideSecrets() {
        org.jsoup.nodes.Document page = page("a.md", """
                <!-- step click: "<img src=x>" -->

                [comment]: # (step wait: 5)

                <!-- step fill: {label: Key, value: hush, secret: true} -->
                <!-- step clik: A -->

                `<!-- step click: Example -->`
                """);
        assertThat(page.select(".chip")).hasSize(4);
        assertThat(page.select(".chip").get(0).text()).isEqualTo("Click “<img src=x>”");
        assertThat(page.select(".chip.broken").text()).contains("clik");
        assertThat(page.select("img")).isEmpty();
        assertThat(page.text()).doesNotContain("hush");
    }

    @Test
    void aSpecFileIsShownAsItsTestsAndSteps() {
        assertThat(page("a.spec.yaml", "tests:\n  - testId: pay\n    steps:\n      - click: Pay\n")
                        .select("h3, .chip")
                        .eachText())
                .containsExactly("pay", "Click “Pay”");
    }

    @Test
    void anEditAboveLeavesTheBlocksOfALongListAsTheyWere() {
        String list = "1. Item\n   <!-- step wait: 1 -->\n".repeat(100);
        List<String> before = blocks("a.md", list).stream().map(HtmlPart::html).toList();
        assertThat(before).hasSize(4);
        assertThat(before.get(3)).contains("start=\"91\"");
        assertThat(blocks("a.md", "Intro\n\n" + list))
                .extracting(HtmlPart::html)
                .endsWith(before.toArray(String[]::new));
    }

    @Test
    void aSketchAfterAnEditInTheProseLooksLikeTheFullRenderingAndNoEditBreaksIt() {
        String text =
                "# Top\n\nZero\n\nOne\n<!-- step wait: 1 -->\n\nTwo\n\n[comment]: # (step wait: 2)\n\n<!-- step clik: A -->\n";
        Analysis before = Desk.analysis("a.md", text);
        Function<String, List<HtmlPart>> guessed = changed -> Sketch.of(
                before,
                MarkdownBlocks.of(before),
                before.movedTo(TextFile.of(before.file().path(), changed)));
        String longer = text.replace("Two", "Two\n\nand more");
        assertThat(guessed.apply(longer)).isEqualTo(MarkdownBlocks.of(Desk.analysis("a.md", longer)));

        Random random = new Random(5);
        for (int round = 0; round < 500; round++) {
            int start = random.nextInt(text.length() + 1);
            Edit edit =
                    new Edit(start, start + random.nextInt(text.length() + 1 - start), "x\n".repeat(random.nextInt(3)));
            assertThatCode(() -> guessed.apply(edit.applyTo(text)))
                    .as("%s", edit)
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void aPictureCopiedFromAWordProcessorAsALongAddressIsShown() {
        String address = "data:image/png;base64," + "A".repeat(500_000);
        assertThat(page("a.md", "![][one]\n\n[one]: <" + address + ">\n")
                        .select("img")
                        .attr("src"))
                .isEqualTo(address);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "javascript:alert(1)",
                " JavaScript:x",
                "file://server/share/a.png",
                "vbscript:x",
                "jar:file:/a!/b"
            })
    void unsafeAddressesAreRefused(String address) {
        assertThat(Address.of(address, Path.of("a.md"), Path.of(""))).isInstanceOf(Address.Refused.class);
    }
}
