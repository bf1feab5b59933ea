package dev.rehearse.export.word;

import dev.rehearse.text.Causes;
import dev.rehearse.text.SetupException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ooxml.POIXMLException;
import org.apache.poi.ooxml.util.POIXMLUnits;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.util.Units;
import org.apache.poi.wp.usermodel.HeaderFooterType;
import org.apache.poi.xwpf.usermodel.Borders;
import org.apache.poi.xwpf.usermodel.ParagraphAlignment;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRelation;
import org.apache.poi.xwpf.usermodel.XWPFTable;
import org.apache.poi.xwpf.usermodel.XWPFTableCell;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageMar;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageSz;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTSectPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTblGrid;

/** Makes a Word document of a manual's page, with Word's own headings, lists and tables. */
public final class WordDocument {
    private static final Pattern BLOCK = Pattern.compile(
            "p|h[1-6]|pre|ul|ol|li|blockquote|table|div|section|article|header|nav|details|summary|figure|figcaption|dl|dt|dd|hr");
    private static final int A4_TEXT_WIDTH = 9638;

    /**
     * Where a block goes.
     *
     * @param depth how many lists it is in
     * @param width of the page or the cell, in twentieths of a point
     */
    private record Place(Supplier<XWPFParagraph> paragraphs, String style, int depth, int width) {
        Place styled(String other) {
            return new Place(paragraphs, other, depth, width);
        }
    }

    private final XWPFDocument document;
    private final WordStyles styles;
    private final WordText text;

    /** These wait for the next paragraph: an item's number, anchors of what it begins, and a new page. */
    private @Nullable BigInteger numbering;

    private final List<String> anchors = new ArrayList<>();
    private boolean newPage;
    private @Nullable XWPFParagraph last;

    private WordDocument(XWPFDocument document, Consumer<String> warnings) {
        this.document = document;
        styles = new WordStyles(document);
        text = new WordText(styles, warnings);
    }

    /** @param template whose styles, headers, footers and page size are taken, without its text; null for Rehearse's */
    public static byte[] of(Document manual, @Nullable Path template, Consumer<String> warnings) throws IOException {
        // Without a logger of its own, the library would say on the console that it has none.
        System.getProperties().putIfAbsent("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
        try (XWPFDocument document = template == null ? blank() : emptied(template)) {
            document.getProperties().getCoreProperties().setTitle(manual.title());
            new WordDocument(document, warnings)
                    .blocks(manual.body(), new Place(document::createParagraph, "normal", 0, textWidth(document)));
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.write(bytes);
            return bytes.toByteArray();
        }
    }

    private static XWPFDocument blank() {
        XWPFDocument document = new XWPFDocument();
        document.getProperties().getCoreProperties().setCreator("");
        XWPFParagraph footer = document.createFooter(HeaderFooterType.DEFAULT).createParagraph();
        footer.setAlignment(ParagraphAlignment.CENTER);
        footer.getCTP().addNewFldSimple().setInstr("PAGE");
        CTSectPr section = document.getDocument().getBody().getSectPr();
        CTPageSz size = section.addNewPgSz();
        size.setW(BigInteger.valueOf(11_906));
        size.setH(BigInteger.valueOf(16_838));
        CTPageMar margins = section.addNewPgMar();
        Stream.<Consumer<Object>>of(margins::setTop, margins::setBottom, margins::setLeft, margins::setRight)
                .forEach(side -> side.accept(BigInteger.valueOf(1134)));
        Stream.<Consumer<Object>>of(margins::setHeader, margins::setFooter)
                .forEach(side -> side.accept(BigInteger.valueOf(567)));
        margins.setGutter(BigInteger.ZERO);
        return document;
    }

    private static XWPFDocument emptied(Path template) {
        try (InputStream in = Files.newInputStream(template)) {
            OPCPackage parts = OPCPackage.open(in);
            parts.replaceContentType(XWPFRelation.TEMPLATE.getContentType(), XWPFRelation.DOCUMENT.getContentType());
            XWPFDocument document = new XWPFDocument(parts);
            for (int i = document.getBodyElements().size() - 1; i >= 0; i--) {
                document.removeBodyElement(i);
            }
            return document;
        } catch (IOException | InvalidFormatException | POIXMLException | IllegalArgumentException e) {
            throw new SetupException(
                    "The template " + template + " cannot be used: " + Causes.of(e) + ". Name a .docx or .dotx file.",
                    e);
        }
    }

    private static int textWidth(XWPFDocument document) {
        CTSectPr section = document.getDocument().getBody().getSectPr();
        if (section == null || !section.isSetPgSz() || !section.isSetPgMar()) {
            return A4_TEXT_WIDTH;
        }
        long width = POIXMLUnits.parseLength(section.getPgSz().xgetW())
                - POIXMLUnits.parseLength(section.getPgMar().xgetLeft())
                - POIXMLUnits.parseLength(section.getPgMar().xgetRight());
        return width > 0 ? (int) (width / Units.EMU_PER_DXA) : A4_TEXT_WIDTH;
    }

    /** Words that stand between blocks, as in a list item, make a paragraph of their own. */
    private void blocks(Element parent, Place place) {
        XWPFParagraph open = null;
        for (Node node : parent.childNodes()) {
            if (node instanceof Element element
                    && BLOCK.matcher(element.normalName()).matches()) {
                open = null;
                block(element, place);
            } else if (open != null || !(node instanceof TextNode words && words.isBlank())) {
                if (open == null && node.nameIs("img") && last != null) {
                    last.setKeepNext(true);
                }
                open = open == null ? paragraph(place) : open;
                text.add(open, node, place.width - place.depth * WordStyles.INDENT);
            }
        }
    }

    private void block(Element block, Place place) {
        String tag = block.normalName();
        anchors.add(block.id());
        newPage |= tag.equals("article") && block.siblingElements().is("nav");
        switch (tag) {
            case "h1", "h2", "h3", "h4", "h5", "h6" -> blocks(block, place.styled("heading " + tag.charAt(1)));
            case "pre" -> blocks(block, place.styled("source code"));
            case "blockquote" -> blocks(block, place.styled(block.hasClass("box") ? "note" : "quote"));
            case "ul", "ol" -> list(block, place);
            case "table" -> table(block, place);
            case "hr" -> paragraph(place).setBorderBottom(Borders.SINGLE);
            default -> blocks(block, block.is("header > .title") ? place.styled("title") : place);
        }
        if (block.hasClass("box-title") && last != null) {
            last.setKeepNext(true);
        }
    }

    private XWPFParagraph paragraph(Place place) {
        XWPFParagraph paragraph = place.paragraphs.get();
        paragraph.setStyle(styles.id(place.style));
        if (numbering != null) {
            paragraph.setNumID(numbering);
            paragraph.setNumILvl(BigInteger.ZERO);
        } else if (place.depth > 0) {
            paragraph.setIndentationLeft(place.depth * WordStyles.INDENT);
        }
        if (newPage) {
            paragraph.setPageBreak(true);
        }
        anchors.forEach(id -> text.anchor(paragraph, id));
        anchors.clear();
        numbering = null;
        newPage = false;
        last = paragraph;
        return paragraph;
    }

    private void list(Element list, Place around) {
        int first = list.nameIs("ul")
                ? -1
                : list.attr("start").matches("\\d{1,9}") ? Integer.parseInt(list.attr("start")) : 1;
        Place place = new Place(
                around.paragraphs,
                around.style.equals("normal") ? "list paragraph" : around.style,
                around.depth + 1,
                around.width);
        BigInteger own = styles.newList(first, place.depth);
        for (Element item : list.children()) {
            numbering = own;
            block(item, place);
            if (numbering != null) {
                paragraph(place);
            }
        }
    }

    /** One within another keeps its words, without a grid. */
    private void table(Element table, Place place) {
        List<Element> rows = table.select("> tr, > * > tr");
        int columns = rows.stream().mapToInt(Element::childrenSize).max().orElse(0);
        if (columns == 0 || table.parents().is("table")) {
            table.select("th, td").forEach(cell -> blocks(cell, place));
            return;
        }
        int width = Math.max(columns, place.width - place.depth * WordStyles.INDENT);
        XWPFTable grid = document.createTable(rows.size(), columns);
        grid.setWidth(width);
        grid.setIndent(place.depth * WordStyles.INDENT);
        grid.setCellMargins(60, 100, 0, 100);
        CTTblGrid widths = grid.getCTTbl().getTblGrid() == null
                ? grid.getCTTbl().addNewTblGrid()
                : grid.getCTTbl().getTblGrid();
        widths.getGridColList().clear();
        IntStream.range(0, columns).forEach(column -> widths.addNewGridCol().setW(BigInteger.valueOf(width / columns)));
        for (int row = 0; row < rows.size(); row++) {
            grid.getRow(row).setRepeatHeader(rows.get(row).select("> td").isEmpty());
            for (Element source : rows.get(row).children()) {
                XWPFTableCell cell = grid.getRow(row).getCell(source.elementSiblingIndex());
                blocks(source, new Place(cell::addParagraph, "normal", 0, width / columns));
                if (cell.getParagraphs().size() > 1) {
                    cell.removeParagraph(0);
                }
                if (source.nameIs("th")) {
                    cell.setColor("F4F6F8");
                }
            }
        }
        paragraph(place);
    }
}
