package dev.rehearse.export.word;

import dev.rehearse.project.Urls;
import dev.rehearse.text.Causes;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.awt.Dimension;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Base64;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.apache.poi.common.usermodel.PictureType;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.util.Units;
import org.apache.poi.xwpf.usermodel.VerticalAlign;
import org.apache.poi.xwpf.usermodel.XWPFHyperlinkRun;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTBookmark;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTHyperlink;

/** Writes what is within a paragraph: formatted words, links, anchors and pictures. */
final class WordText {
    private static final Pattern PICTURE = Pattern.compile("data:image/(png|jpeg|gif);base64,");
    private static final int TALLEST_PIXELS = 720;
    private static final int TWIPS_PER_PIXEL = 15;

    private final WordStyles styles;
    private final Consumer<String> warnings;
    private final Map<String, Integer> anchors = new HashMap<>();

    WordText(WordStyles styles, Consumer<String> warnings) {
        this.styles = styles;
        this.warnings = warnings;
    }

    /** @param width what the paragraph has, in twentieths of a point */
    void add(XWPFParagraph paragraph, Node node, int width) {
        if (node instanceof TextNode text) {
            words(paragraph, text);
        } else if (node instanceof Element element) {
            anchor(paragraph, element.id());
            switch (element.normalName()) {
                case "br" -> paragraph.createRun().addBreak();
                case "img", "video" -> picture(paragraph, element, width);
                case "input" -> paragraph.createRun().setText(element.hasAttr("checked") ? "☑" : "☐");
                default -> element.childNodes().forEach(child -> add(paragraph, child, width));
            }
        }
    }

    /** Word's bookmarks have short names of letters and digits, so anchors are numbered. */
    void anchor(XWPFParagraph paragraph, String id) {
        if (!id.isEmpty()) {
            CTBookmark bookmark = paragraph.getCTP().addNewBookmarkStart();
            bookmark.setName(bookmarkOf(id));
            bookmark.setId(BigInteger.valueOf(10_000L + Objects.requireNonNull(anchors.get(id))));
            paragraph.getCTP().addNewBookmarkEnd().setId(bookmark.getId());
        }
    }

    private String bookmarkOf(String id) {
        anchors.putIfAbsent(id, anchors.size());
        return "_Ref" + anchors.get(id);
    }

    private void words(XWPFParagraph paragraph, TextNode text) {
        Element around = (Element) Objects.requireNonNull(text.parent());
        if (around.closest("pre") != null) {
            XWPFRun run = paragraph.createRun();
            String[] lines = (text.nextSibling() == null ? text.getWholeText().stripTrailing() : text.getWholeText())
                    .split("\n", -1);
            for (int i = 0; i < lines.length; i++) {
                if (i > 0) {
                    run.addBreak();
                }
                run.setText(lines[i]);
            }
            return;
        }
        XWPFRun run = runIn(paragraph, around.closest("a[href]"));
        run.setText(paragraph.getRuns().size() == 1 ? text.text().stripLeading() : text.text());
        if (around.closest("strong, b, th, summary, dt, .box-title") != null) {
            run.setBold(true);
        }
        if (around.closest("em, i") != null) {
            run.setItalic(true);
        }
        if (around.closest("del, s, strike") != null) {
            run.setStrikeThrough(true);
        }
        if (around.closest("sup, sub") != null) {
            run.setSubscript(around.closest("sup") != null ? VerticalAlign.SUPERSCRIPT : VerticalAlign.SUBSCRIPT);
        }
        if (around.closest("a[href], code, kbd") != null) {
            run.setStyle(styles.id(around.closest("a[href]") != null ? "hyperlink" : "inline code"));
        }
    }

    private XWPFRun runIn(XWPFParagraph paragraph, @Nullable Element link) {
        String address = link == null ? "" : link.attr("href");
        if (address.startsWith("#")) {
            CTHyperlink inner = paragraph.getCTP().addNewHyperlink();
            inner.setAnchor(bookmarkOf(address.substring(1)));
            XWPFRun run = new XWPFHyperlinkRun(inner, inner.addNewR(), paragraph);
            paragraph.addRun(run);
            return run;
        }
        try {
            return address.isEmpty()
                    ? paragraph.createRun()
                    : paragraph.createHyperlinkRun(Urls.toUri(address).toString());
        } catch (InputException e) {
            warnings.accept(e.reason() + " Its link became plain text.");
            return paragraph.createRun();
        }
    }

    private void picture(XWPFParagraph paragraph, Element picture, int width) {
        Matcher data = PICTURE.matcher(picture.attr("src"));
        String description = picture.attr("alt");
        try {
            if (!data.lookingAt()) {
                throw new IOException("it is no PNG, JPEG or GIF in the project");
            }
            byte[] bytes = Base64.getMimeDecoder().decode(picture.attr("src").substring(data.end()));
            Dimension size = sizeOf(bytes);
            double wanted = picture.attr("width").matches("[1-9]\\d{0,3}")
                    ? Integer.parseInt(picture.attr("width"))
                    : size.width;
            double tallest = picture.closest("header") == null ? TALLEST_PIXELS : TALLEST_PIXELS / 9.0;
            double scale =
                    Math.min(Math.min(wanted, (double) width / TWIPS_PER_PIXEL) / size.width, tallest / size.height);
            XWPFRun run = paragraph.createRun();
            run.addPicture(
                    new ByteArrayInputStream(bytes),
                    PictureType.valueOf(data.group(1).toUpperCase(Locale.ROOT)),
                    description,
                    (int) (size.width * scale * Units.EMU_PER_PIXEL),
                    (int) (size.height * scale * Units.EMU_PER_PIXEL));
            run.getCTR().getDrawingArray(0).getInlineArray(0).getDocPr().setDescr(description);
        } catch (IOException | InvalidFormatException | IllegalArgumentException e) {
            warnings.accept("The picture " + Words.quote(description) + " cannot go into Word: " + Causes.of(e)
                    + ". Its description stands in its place.");
            paragraph.createRun().setText("[" + description + "]");
        }
    }

    private static Dimension sizeOf(byte[] picture) throws IOException {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(picture))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new IOException("its file is damaged");
            }
            ImageReader reader = readers.next();
            reader.setInput(in);
            Dimension size = new Dimension(reader.getWidth(0), reader.getHeight(0));
            reader.dispose();
            return size;
        }
    }
}
