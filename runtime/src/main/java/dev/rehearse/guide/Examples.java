package dev.rehearse.guide;

import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.TextFile;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.front.matter.YamlFrontMatterBlock;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;

/** The parts of a document in which a statement is only an example: code and front matter. */
public final class Examples {
    private static final Pattern FENCE = Pattern.compile("[\\h>]*+(`{3,}+|~{3,}+)([^`]*+)");
    private static final Pattern LISTING = Pattern.compile("(`{3}|-{4,}+|\\.{4,}+)((?<=`)\\w*+)?\\h*+");

    private final TreeMap<Integer, Integer> ranges = new TreeMap<>();
    private final Set<Integer> unclosed = new HashSet<>();

    public Examples(TextFile file, Markup markup) {
        if (markup.isMarkdown()) {
            for (Node node : Markdown.walk(Markdown.parse(file.text()))) {
                boolean indented = node instanceof IndentedCodeBlock && markup != Markup.MDX;
                if (indented || node instanceof Code || node instanceof FencedCodeBlock || isFrontMatter(node, file)) {
                    ranges.put(Markdown.start(node), Markdown.end(node));
                }
                if (node instanceof FencedCodeBlock fence && fence.getClosingFenceLength() == null) {
                    unclosed.add(Markdown.start(node));
                }
            }
        }
        if (markup == Markup.MDX || markup == Markup.ASCIIDOC) {
            // MDX allows a fence at any depth and right inside an element, where Markdown sees none.
            addDelimited(file, markup);
        }
    }

    /** A rule on the first line that is never closed is no front matter, whatever the parser made of it. */
    private static boolean isFrontMatter(Node node, TextFile file) {
        return node instanceof YamlFrontMatterBlock
                && Pattern.compile("(?m)^(---|\\.\\.\\.)\\h*$")
                        .matcher(file.text())
                        .find(Math.min(3, file.text().length()));
    }

    private void addDelimited(TextFile file, Markup markup) {
        boolean asciiDoc = markup == Markup.ASCIIDOC;
        Pattern delimiter = asciiDoc ? LISTING : FENCE;
        LineIndex lines = file.lines();
        String open = null;
        int start = 0;
        for (int line = 1; line <= lines.count(); line++) {
            Matcher found = delimiter.matcher(file.text()).region(lines.startOf(line), lines.endOf(line));
            if (!found.matches()) {
                continue;
            }
            if (open == null) {
                int covered = endOfOneAt(found.start(1), 0);
                if ((covered < 0 || covered > found.end()) && !(asciiDoc && underlinesTitle(file, line))) {
                    open = found.group(1);
                    start = found.start();
                }
            } else if ((asciiDoc ? found.group(1).equals(open) : found.group(1).startsWith(open))
                    && (found.group(2) == null || found.group(2).isBlank())) {
                ranges.subMap(start, found.end()).clear();
                ranges.put(start, found.end());
                unclosed.remove(start);
                open = null;
            }
        }
    }

    /** In AsciiDoc, hyphens that are as long as the words above them, give or take one, make those a title. */
    private static boolean underlinesTitle(TextFile file, int line) {
        IntFunction<String> textOf = number -> file.text()
                .substring(file.lines().startOf(number), file.lines().endOf(number))
                .stripTrailing();
        return line > 1
                && textOf.apply(line).startsWith("-")
                && textOf.apply(line - 1).matches("[\\p{L}\\p{N}].*")
                && (line == 2 || textOf.apply(line - 2).matches("|\\[.*|//.*"))
                && Math.abs(textOf.apply(line).length() - textOf.apply(line - 1).length()) <= 1;
    }

    /** Whether an offset is in a fenced block that is never closed, and so takes in whatever follows it. */
    boolean isUnclosed(int offset) {
        return endOfOneAt(offset, 0) >= 0 && unclosed.contains(ranges.floorKey(offset));
    }

    /**
     * The end of the example that holds an offset, or -1.
     *
     * @param notBefore an example that begins earlier does not count, as when a backtick in a comment opened it
     */
    public int endOfOneAt(int offset, int notBefore) {
        Map.Entry<Integer, Integer> range = ranges.floorEntry(offset);
        return range != null && range.getKey() >= notBefore && offset < range.getValue() ? range.getValue() : -1;
    }
}
