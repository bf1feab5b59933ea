package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.util.ast.DelimitedNode;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import org.nibor.autolink.LinkExtractor;
import org.nibor.autolink.LinkSpan;
import org.nibor.autolink.LinkType;

/** Makes links of the web and mail addresses in plain text, as GitHub does. */
final class BareLinks {
    private static final LinkExtractor EXTRACTOR = LinkExtractor.builder().build();

    static final class BareLink extends Node {
        final String destination;

        private BareLink(BasedSequence chars, LinkType type) {
            super(chars);
            destination =
                    (type == LinkType.EMAIL ? "mailto:" : type == LinkType.WWW ? "http://" : "") + chars.unescape();
            appendChild(new Text(chars));
        }

        @Override
        public BasedSequence[] getSegments() {
            return EMPTY_SEGMENTS;
        }
    }

    private BareLinks() {}

    static void addTo(Node parent) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof Text) {
                split(node);
            } else if (node instanceof DelimitedNode && !(node instanceof Code)) {
                addTo(node);
            }
        }
    }

    private static void split(Node text) {
        BasedSequence chars = text.getChars();
        String plain = chars.toString();
        if (!plain.contains("://") && !plain.contains("www.") && plain.indexOf('@') < 0) {
            return;
        }
        int done = 0;
        for (LinkSpan link : EXTRACTOR.extractLinks(plain)) {
            if (link.getBeginIndex() > done) {
                text.insertBefore(new Text(chars.subSequence(done, link.getBeginIndex())));
            }
            text.insertBefore(
                    new BareLink(chars.subSequence(link.getBeginIndex(), link.getEndIndex()), link.getType()));
            done = link.getEndIndex();
        }
        text.setChars(chars.subSequence(done));
    }
}
