package dev.rehearse.guide.html;

import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.Outline;
import dev.rehearse.guide.Syntax;
import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.Optional;
import org.jsoup.Jsoup;

/** Guides that are web pages. They have no blocks in which a statement would be an example. */
public final class HtmlSyntax implements Syntax {
    @Override
    public Parsed parse(TextFile file) {
        return new ParsedHtml(file, GuideNode.document(file, List.of()));
    }

    private record ParsedHtml(TextFile file, GuideNode root) implements Parsed {
        @Override
        public Outline outline() {
            HtmlOutline outline = new HtmlOutline(file);
            outline.addPage();
            return outline.finish();
        }

        @Override
        public String words(int from, int to) {
            return Jsoup.parse(file.text().substring(from, to)).text();
        }

        @Override
        public Optional<String> html() {
            return Optional.of(file.text());
        }
    }
}
