package dev.rehearse.studio.preview;

import dev.rehearse.guide.HtmlPart;
import dev.rehearse.studio.document.Analysis;
import java.util.ArrayList;
import java.util.List;

/** A guide as its syntax renders it, with a chip for each step. The HTML still has to be made safe. */
final class MarkdownBlocks {
    private MarkdownBlocks() {}

    static List<HtmlPart> of(Analysis analysis) {
        Chips chips = new Chips(analysis);
        List<HtmlPart> parts = analysis.guide().parts();
        List<HtmlPart> blocks = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            HtmlPart part = parts.get(i);
            String html = part.labelled((line, alone) -> chips.take(line, part.line(), alone))
                    + chips.takeAbove(i + 1 < parts.size() ? parts.get(i + 1).line() : Integer.MAX_VALUE, part.line());
            if (!html.isBlank()) {
                blocks.add(new HtmlPart(part.line(), html.strip()));
            }
        }
        return blocks;
    }
}
