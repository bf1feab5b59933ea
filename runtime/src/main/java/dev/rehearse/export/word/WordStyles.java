package dev.rehearse.export.word;

import dev.rehearse.text.Resources;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.poi.xwpf.usermodel.XWPFAbstractNum;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFNumbering;
import org.apache.poi.xwpf.usermodel.XWPFStyle;
import org.apache.poi.xwpf.usermodel.XWPFStyles;
import org.apache.xmlbeans.XmlException;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTAbstractNum;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTInd;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTLvl;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTStyle;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STNumberFormat;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.StylesDocument;

/** A document's styles and list numberings: a template's own where it has them, and otherwise Rehearse's. */
final class WordStyles {
    /** How far each level of a list is indented, in twentieths of a point. */
    static final int INDENT = 480;

    private final XWPFDocument document;

    /** A template in another language has other ids for Word's own styles, under the same names. */
    private final Map<String, String> idsByName = new HashMap<>();

    WordStyles(XWPFDocument document) {
        this.document = document;
        XWPFStyles styles = document.createStyles();
        styles.getStyles()
                .forEach(style ->
                        idsByName.put(String.valueOf(style.getName()).toLowerCase(Locale.ROOT), style.getStyleId()));
        for (CTStyle usual : usualStyles()) {
            String name = usual.getName().getVal().toLowerCase(Locale.ROOT);
            if (idsByName.putIfAbsent(name, usual.getStyleId()) == null && !styles.styleExist(usual.getStyleId())) {
                if (usual.isSetBasedOn()) {
                    usual.getBasedOn().setVal(id("normal"));
                }
                styles.addStyle(new XWPFStyle(usual, styles));
            }
        }
    }

    private static List<CTStyle> usualStyles() {
        try {
            return StylesDocument.Factory.parse(Resources.text(WordStyles.class, "styles.xml"))
                    .getStyles()
                    .getStyleList();
        } catch (XmlException e) {
            throw new IllegalStateException("The styles that come with Rehearse are damaged", e);
        }
    }

    /** @param name in small letters, such as {@code heading 1} */
    String id(String name) {
        return Objects.requireNonNull(idsByName.get(name));
    }

    /**
     * A numbering for one list, so that Word counts its items by itself.
     *
     * @param first negative for bullets
     */
    BigInteger newList(int first, int depth) {
        XWPFNumbering numbering = document.createNumbering();
        CTAbstractNum definition = CTAbstractNum.Factory.newInstance();
        definition.setAbstractNumId(numbering.getAbstractNums().stream()
                .map(other -> other.getCTAbstractNum().getAbstractNumId())
                .reduce(BigInteger.ZERO, BigInteger::max)
                .add(BigInteger.ONE));
        CTLvl level = definition.addNewLvl();
        level.setIlvl(BigInteger.ZERO);
        level.addNewStart().setVal(BigInteger.valueOf(Math.max(0, first)));
        level.addNewNumFmt().setVal(first < 0 ? STNumberFormat.BULLET : STNumberFormat.DECIMAL);
        level.addNewLvlText().setVal(first < 0 ? "•" : "%1.");
        CTInd indent = level.addNewPPr().addNewInd();
        indent.setLeft(BigInteger.valueOf((long) INDENT * depth));
        indent.setHanging(BigInteger.valueOf(INDENT - 80));
        return numbering.addNum(numbering.addAbstractNum(new XWPFAbstractNum(definition, numbering)));
    }
}
