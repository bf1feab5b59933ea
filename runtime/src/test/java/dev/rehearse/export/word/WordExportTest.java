package dev.rehearse.export.word;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.rehearse.testing.Workshop;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.poi.wp.usermodel.HeaderFooterType;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFHyperlink;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.apache.poi.xwpf.usermodel.XWPFStyle;
import org.apache.poi.xwpf.usermodel.XWPFTableCell;
import org.apache.poi.xwpf.usermodel.XWPFTableRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTBookmark;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTStyle;

class WordExportTest {
    @RegisterExtension
    Workshop shop = new Workshop();

    @TempDir
    Path out;

    private String said = "";

    private XWPFDocument export(String markdown, String... flags) throws IOException {
        shop.write("a.md", markdown);
        said = shop.rehearse(Stream.concat(
                                Stream.of(
                                        "export", "--out", out.resolve("a.docx").toString()),
                                Stream.of(flags))
                        .toArray(String[]::new))
                .exits(0)
                .out();
        return new XWPFDocument(new ByteArrayInputStream(Files.readAllBytes(out.resolve("a.docx"))));
    }

    @Test
    void headingsNotesAndCodeHaveStylesAndStepsAreLeftOut() throws IOException {
        assertThat(export(
                                "# Lamps\n## Trim\nCut <b>&lt;it&gt;</b>.\n<!-- step click: Hidden -->\n\n> [!TIP]\n> Wait.\n\n```\na\n b\n```\n")
                        .getParagraphs())
                .extracting(XWPFParagraph::getStyle, XWPFParagraph::getText)
                .containsExactly(
                        tuple("Heading1", "Lamps"),
                        tuple("Heading2", "Trim"),
                        tuple("Normal", "Cut <it>."),
                        tuple("Note", "Tip"),
                        tuple("Note", "Wait."),
                        tuple("SourceCode", "a\n b"));
    }

    @Test
    void wordNumbersEachListByItself() throws IOException {
        List<XWPFParagraph> paragraphs = export("3. One\n\n   More\n4. Two\n   - Inner\n\nText\n\n1. Again\n")
                .getParagraphs();
        assertThat(paragraphs)
                .extracting(paragraph -> paragraph.getText().strip(), XWPFParagraph::getNumFmt)
                .containsExactly(
                        tuple("One", "decimal"),
                        tuple("More", null),
                        tuple("Two", "decimal"),
                        tuple("Inner", "bullet"),
                        tuple("Text", null),
                        tuple("Again", "decimal"));
        assertThat(paragraphs.get(0).getNumID())
                .isEqualTo(paragraphs.get(2).getNumID())
                .isNotEqualTo(paragraphs.get(5).getNumID());
    }

    @Test
    void aPictureHasItsDescriptionFitsThePageAndStaysWithItsStep() throws IOException {
        ImageIO.write(
                new BufferedImage(2000, 500, BufferedImage.TYPE_INT_RGB),
                "png",
                shop.path("a.png").toFile());
        List<XWPFParagraph> paragraphs =
                export("1. Look.\n\n   ![The form](a.png)\n").getParagraphs();
        XWPFRun run = paragraphs.get(1).getRuns().get(0);
        assertThat(run.getCTR().getDrawingArray(0).getInlineArray(0).getDocPr().getDescr())
                .isEqualTo("The form");
        assertThat(run.getEmbeddedPictures().get(0).getWidth()).isBetween(400.0, 482.0);
        assertThat(paragraphs.get(0).isKeepNext()).isTrue();
    }

    @Test
    void aPictureThatWordCannotShowIsNamed() throws IOException {
        shop.write("a.svg", "<svg/>");
        assertThat(export("![Flow](a.svg)").getParagraphs().get(0).getText()).isEqualTo("[Flow]");
        assertThat(said).contains("The picture “Flow” cannot go into Word");
    }

    @Test
    void aTableHasItsCellsAndRepeatsItsHead() throws IOException {
        assertThat(export("| A | B |\n|---|---|\n| 1 | |\n").getTables().get(0).getRows())
                .extracting(
                        XWPFTableRow::isRepeatHeader,
                        row -> row.getTableCells().stream()
                                .map(XWPFTableCell::getText)
                                .toList())
                .containsExactly(tuple(true, List.of("A", "B")), tuple(false, List.of("1", "")));
    }

    @Test
    void linksLeadToTheWebAndToHeadings() throws IOException {
        XWPFDocument document = export("[Out](https://example.org/a) [In](#trim)\n\n## Trim\n");
        assertThat(document.getHyperlinks()).extracting(XWPFHyperlink::getURL).containsExactly("https://example.org/a");
        assertThat(document.getParagraphs().get(1).getCTP().getBookmarkStartList())
                .extracting(CTBookmark::getName)
                .contains(document.getParagraphs()
                        .get(0)
                        .getCTP()
                        .getHyperlinkArray(1)
                        .getAnchor());
    }

    @Test
    void aTemplateGivesItsStylesAndHeaderButNotItsText() throws IOException {
        try (XWPFDocument template = new XWPFDocument();
                OutputStream file = Files.newOutputStream(out.resolve("firm.docx"))) {
            CTStyle heading = CTStyle.Factory.newInstance();
            heading.setStyleId("Titre1");
            heading.addNewName().setVal("heading 1");
            template.createStyles().addStyle(new XWPFStyle(heading));
            template.createHeader(HeaderFooterType.DEFAULT)
                    .createParagraph()
                    .createRun()
                    .setText("The firm");
            template.createParagraph().createRun().setText("Sample text");
            template.write(file);
        }
        XWPFDocument document =
                export("# Lamps", "--template", out.resolve("firm.docx").toString());
        assertThat(document.getParagraphs())
                .extracting(XWPFParagraph::getStyle, XWPFParagraph::getText)
                .containsExactly(tuple("Titre1", "Lamps"));
        assertThat(document.getHeaderList().get(0).getText()).contains("The firm");
    }

    @Test
    void aTemplateThatIsNoWordFileIsRefused() {
        shop.write("a.md", "# Lamps");
        assertThat(shop.rehearse(
                                "export",
                                "--out",
                                out.resolve("a.docx").toString(),
                                "--template",
                                shop.write("firm.docx", "text").toString())
                        .exits(2)
                        .err())
                .contains("Name a .docx or .dotx file");
    }
}
