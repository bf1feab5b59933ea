package dev.rehearse.guide.markdown;

import com.vladsch.flexmark.ast.BlockQuote;
import com.vladsch.flexmark.ast.BulletList;
import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.DelimitedLinkNode;
import com.vladsch.flexmark.ast.Emphasis;
import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.HardLineBreak;
import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.HtmlBlockBase;
import com.vladsch.flexmark.ast.HtmlEntity;
import com.vladsch.flexmark.ast.HtmlInlineBase;
import com.vladsch.flexmark.ast.Image;
import com.vladsch.flexmark.ast.ImageRef;
import com.vladsch.flexmark.ast.IndentedCodeBlock;
import com.vladsch.flexmark.ast.InlineLinkNode;
import com.vladsch.flexmark.ast.LinkNodeBase;
import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.ast.MailLink;
import com.vladsch.flexmark.ast.OrderedList;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.RefNode;
import com.vladsch.flexmark.ast.Reference;
import com.vladsch.flexmark.ast.SoftLineBreak;
import com.vladsch.flexmark.ast.StrongEmphasis;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.ast.ThematicBreak;
import com.vladsch.flexmark.ext.footnotes.Footnote;
import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.ext.gfm.strikethrough.Strikethrough;
import com.vladsch.flexmark.ext.tables.TableBlock;
import com.vladsch.flexmark.ext.tables.TableBody;
import com.vladsch.flexmark.ext.tables.TableCell;
import com.vladsch.flexmark.ext.tables.TableHead;
import com.vladsch.flexmark.ext.tables.TableRow;
import com.vladsch.flexmark.ext.tables.TableSeparator;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import com.vladsch.flexmark.util.sequence.Escaping;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.GuideNode.Kind;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Turns flexmark's tree into the nodes that the rest of Rehearse knows. */
final class TreeBuilder {
    private static final Map<Class<?>, Kind> PLAIN = Map.ofEntries(
            Map.entry(Paragraph.class, Kind.PARAGRAPH),
            Map.entry(BlockQuote.class, Kind.QUOTE),
            Map.entry(BulletList.class, Kind.BULLET_LIST),
            Map.entry(ThematicBreak.class, Kind.RULE),
            Map.entry(Hidden.class, Kind.HTML_BLOCK),
            Map.entry(Reference.class, Kind.LINK_DEFINITION),
            Map.entry(TableBlock.class, Kind.TABLE),
            Map.entry(TableHead.class, Kind.TABLE_HEAD),
            Map.entry(TableBody.class, Kind.TABLE_BODY),
            Map.entry(TableRow.class, Kind.ROW),
            Map.entry(TableCell.class, Kind.CELL),
            Map.entry(StrongEmphasis.class, Kind.BOLD),
            Map.entry(Emphasis.class, Kind.ITALIC),
            Map.entry(Strikethrough.class, Kind.STRUCK),
            Map.entry(Inlines.Comment.class, Kind.COMMENT),
            Map.entry(SoftLineBreak.class, Kind.SOFT_BREAK),
            Map.entry(HardLineBreak.class, Kind.HARD_BREAK));
    private static final Pattern LINE_BREAK = Pattern.compile("\\n[ \\t]*+");

    private final TextFile file;
    private final Document document;
    private int depth;

    /** The end of the last node, for those that have no text of their own, such as a missing cell. */
    private int reached;

    TreeBuilder(TextFile file, Document document) {
        this.file = file;
        this.document = document;
    }

    GuideNode root() {
        return GuideNode.document(file, childrenOf(document));
    }

    private List<GuideNode> childrenOf(Node parent) {
        if (!parent.hasChildren()) {
            return List.of();
        }
        if (++depth > MarkdownSyntax.DEEPEST) {
            throw MarkdownSyntax.tooDeep(file.lines().lineOf(parent.getStartOffset()));
        }
        List<GuideNode> nodes = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
            add(child, nodes);
        }
        depth--;
        return nodes;
    }

    private void add(Node node, List<GuideNode> nodes) {
        Kind plain = PLAIN.get(node.getClass());
        if (node instanceof Text || node instanceof HtmlEntity) {
            addText(node.getChars(), nodes);
        } else if (plain != null) {
            nodes.add(container(plain, node, "", "", 0));
        } else if (node instanceof RefNode link && !link.isDefined()) {
            addUndefined(node, nodes);
        } else if (node instanceof Footnote mark && !mark.isDefined()) {
            addUndefined(node, nodes);
        } else if (!(node instanceof TableSeparator)) {
            (node instanceof Block ? block(node) : inline(node)).ifPresent(nodes::add);
        }
    }

    private Optional<GuideNode> block(Node node) {
        GuideNode made = null;
        if (node instanceof ListItem item) {
            int indent = Lists.INDENTS.get(document).getOrDefault(item.getStartOffset(), 2);
            made = container(Kind.ITEM, node, item.getOpeningMarker().toString(), "", indent);
        } else if (node instanceof HtmlBlockBase html) {
            made = leaf(Kind.HTML_BLOCK, node, html.getContentChars().trimEOL().toString(), "");
        } else if (node instanceof OrderedList list) {
            made = container(Kind.NUMBERED_LIST, node, "", "", list.getStartNumber());
        } else if (node instanceof Heading heading) {
            made = container(Kind.HEADING, node, "", "", heading.getLevel());
        } else if (node instanceof FencedCodeBlock code) {
            Kind kind = code.getClosingMarker().isEmpty() ? Kind.UNCLOSED_CODE : Kind.FENCED_CODE;
            made = leaf(
                    kind,
                    node,
                    code.getContentChars().toString(),
                    code.getInfo().unescape());
        } else if (node instanceof IndentedCodeBlock code) {
            made = leaf(Kind.INDENTED_CODE, node, code.getContentChars().toString(), "");
        } else if (node instanceof NoteOrTab box) {
            made = container(Kind.BOX, node, box.name, box.title, box.indent);
        } else if (node instanceof FootnoteBlock note) {
            made = container(Kind.FOOTNOTE, node, note.getText().toString(), "", 4);
        } else if (node instanceof FrontMatter matter) {
            made = leaf(Kind.FRONT_MATTER, node, matter.yaml, "");
        }
        return Optional.ofNullable(made);
    }

    private Optional<GuideNode> inline(Node node) {
        GuideNode made = null;
        if (node instanceof Code code) {
            made = leaf(Kind.CODE, node, contentOf(code), "");
        } else if (node instanceof InlineLinkNode link) {
            made = link(node instanceof Image ? Kind.PICTURE : Kind.LINK, node, link);
        } else if (node instanceof RefNode link) {
            made = link(node instanceof ImageRef ? Kind.PICTURE : Kind.LINK, node, link.getReferenceNode(document));
        } else if (node instanceof BareLinks.BareLink link) {
            made = container(Kind.BARE_LINK, node, link.destination, "", 0);
        } else if (node instanceof DelimitedLinkNode link) {
            String address = link.getText().toString();
            String destination = (node instanceof MailLink ? "mailto:" : "") + address;
            made = new GuideNode(
                    Kind.LINK,
                    node.getStartOffset(),
                    node.getEndOffset(),
                    destination,
                    "",
                    0,
                    List.of(GuideNode.leaf(Kind.TEXT, node.getStartOffset() + 1, node.getEndOffset() - 1, address)));
        } else if (node instanceof HtmlInlineBase) {
            made = leaf(Kind.HTML, node, node.getChars().toString(), "");
        } else if (node instanceof Inlines.Mark) {
            made = leaf(Kind.DIRECTIVE, node, node.getChars().toString(), "");
        } else if (node instanceof Inlines.Checkbox) {
            made = leaf(Kind.CHECKBOX, node, node.getChars().toString(), "");
        } else if (node instanceof Footnote mark) {
            made = leaf(Kind.FOOTNOTE_MARK, node, mark.getText().toString(), "");
        }
        return Optional.ofNullable(made);
    }

    private GuideNode link(Kind kind, Node node, LinkNodeBase target) {
        return container(
                kind, node, target.getUrl().unescape(), target.getTitle().unescape(), 0);
    }

    /** A code span has its line breaks as spaces, and loses one space at each end if it has both. */
    static String contentOf(Code code) {
        String text = code.getText().toString();
        String line = text.indexOf('\n') < 0 ? text : LINE_BREAK.matcher(text).replaceAll(" ");
        return line.startsWith(" ") && line.endsWith(" ") && !line.isBlank()
                ? line.substring(1, line.length() - 1)
                : line;
    }

    /** Brackets that name no definition are text. */
    private void addUndefined(Node link, List<GuideNode> nodes) {
        int done = link.getStartOffset();
        for (GuideNode child : childrenOf(link)) {
            addText(link.baseSubSequence(done, Math.max(done, child.start())), nodes);
            if (child.is(Kind.TEXT)) {
                addText(child.start(), child.end(), child.text(), nodes);
            } else {
                nodes.add(child);
            }
            done = Math.max(done, child.end());
        }
        addText(link.baseSubSequence(done, Math.max(done, link.getEndOffset())), nodes);
    }

    private void addText(BasedSequence chars, List<GuideNode> nodes) {
        if (!chars.isEmpty()) {
            String text = chars.toString().replace('\0', '\uFFFD');
            boolean escapes = text.indexOf('\\') >= 0 || text.indexOf('&') >= 0;
            addText(
                    chars.getStartOffset(),
                    chars.getEndOffset(),
                    escapes ? Escaping.unescapeString(text) : text,
                    nodes);
        }
    }

    /** Only a few pieces are joined, so that a line of a million entities is not copied for each. */
    private void addText(int start, int end, String text, List<GuideNode> nodes) {
        GuideNode last = nodes.isEmpty() ? null : nodes.get(nodes.size() - 1);
        if (last != null && last.is(Kind.TEXT) && last.text().length() < 10_000) {
            nodes.set(nodes.size() - 1, GuideNode.leaf(Kind.TEXT, last.start(), end, last.text() + text));
        } else {
            nodes.add(GuideNode.leaf(Kind.TEXT, start, end, text));
        }
        reached = end;
    }

    private GuideNode leaf(Kind kind, Node node, String text, String title) {
        return make(kind, node, text, title, 0, List.of());
    }

    private GuideNode container(Kind kind, Node node, String text, String title, int number) {
        return make(kind, node, text, title, number, childrenOf(node));
    }

    private GuideNode make(Kind kind, Node node, String text, String title, int number, List<GuideNode> children) {
        boolean placed = !node.getChars().isEmpty();
        int start = placed ? node.getStartOffset() : reached;
        int end = placed ? node.getEndOffset() : reached;
        if (kind.isBlock()) {
            while (start < end && " \t".indexOf(file.text().charAt(start)) >= 0) {
                start++;
            }
            while (end > start && file.text().charAt(end - 1) == '\n') {
                end--;
            }
        }
        if (!children.isEmpty()) {
            start = Math.min(start, children.get(0).start());
            // flexmark counts the blank lines of a quotation to the items in it.
            int last = children.get(children.size() - 1).end();
            end = kind == Kind.ITEM || kind == Kind.NUMBERED_LIST || kind == Kind.BULLET_LIST
                    ? last
                    : Math.max(end, last);
        }
        reached = end;
        return new GuideNode(kind, start, end, text, title, number, children);
    }
}
