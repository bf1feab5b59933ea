package dev.rehearse.studio.editor;

import org.fxmisc.richtext.CodeArea;

/** Asks an editor what is in view, also before it has been laid out. */
final class Viewport {
    private Viewport() {}

    /** From 0. */
    static int firstLine(CodeArea area) {
        if (area.getScene() == null
                || area.getHeight() == 0
                || area.getVisibleParagraphs().isEmpty()) {
            return area.getCurrentParagraph();
        }
        return Math.max(
                0,
                Math.min(
                        area.firstVisibleParToAllParIndex(),
                        area.getParagraphs().size() - 1));
    }

    static boolean shows(CodeArea area, int line) {
        int first = firstLine(area);
        return area.getHeight() > 0
                && line >= first
                && line < first + area.getVisibleParagraphs().size();
    }
}
