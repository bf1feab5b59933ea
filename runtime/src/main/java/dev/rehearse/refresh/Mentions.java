package dev.rehearse.refresh;

import dev.rehearse.guide.Guide;
import dev.rehearse.guide.GuideNode;
import dev.rehearse.guide.GuideNode.Kind;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.text.Edit;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Entities;

/** Finds where prose names a control. “Click Save” does, and so does “the Save button”; “Save your work” does not. */
final class Mentions {
    private static final Pattern OPENS = Pattern.compile("([*_`\"“„«‘\\[>]|[>→›] ?|&gt; )$");
    private static final Pattern CLOSES = Pattern.compile("(:|…|\\.{3})?([*_`\"”“»’\\]<]| ?([>→›]|&gt;))");
    private static final Pattern KIND = Pattern.compile(
            "(?i)\\s+(button|link|tab|field|box|checkbox|check box|menu|list|option|switch|icon|command|dialog|is)s?\\b");
    private static final Pattern MID_SENTENCE = Pattern.compile("[\\p{L}\\p{N},]\\s+$");
    private static final Pattern CAPITAL_FOLLOWS = Pattern.compile("\\h+\\p{Lu}");
    private static final Pattern IN_ADDRESS =
            Pattern.compile("(?i)(]\\(<?|]: *|(href|src|id|class|name)=[\"']?|[/#=<]/?)[^\\s\"'<>\\[]*$");
    private static final Pattern TITLE_LINE =
            Pattern.compile("(?m)^(title|description|sidebar_label|linkTitle): [^\\n]*\\z");
    private static final int CONTEXT = 200;

    private final Rename rename;
    private final Pattern words;
    private final List<String> longerLabels;

    /** @param labels the words of other controls, of which these may be only a part */
    Mentions(Rename rename, Collection<String> labels) {
        this.rename = rename;
        words = Pattern.compile("(?<![\\p{L}\\p{N}-])"
                + rename.oldWords().codePoints().mapToObj(Mentions::inSource).collect(Collectors.joining())
                + "(?![\\p{L}\\p{N}]|-\\p{L})");
        longerLabels = Stream.concat(labels.stream(), Stream.of(rename.newWords()))
                .filter(label -> label.contains(rename.oldWords()) && !label.equals(rename.oldWords()))
                .toList();
    }

    private static String inSource(int letter) {
        String plain = Character.toString(letter);
        return letter == ' '
                ? "(?:[\\h\\n]+|&nbsp;)"
                : Character.isLetterOrDigit(letter)
                        ? plain
                        : "(?:" + Pattern.quote(Entities.escape(plain)) + "|\\\\?" + Pattern.quote(plain) + ")";
    }

    List<Edit> inPlainText(String text) {
        return matches(text)
                .filter(match -> isName(text, match, false) || match.group().equals(text.strip()))
                .map(match -> new Edit(match.start(), match.end(), rename.newWords()))
                .toList();
    }

    /** In sentences, headings, alt texts, titles and captions; never in a step, an address or a block of code. */
    List<Edit> in(Guide guide) {
        String text = guide.file().text();
        return matches(text)
                .filter(match -> guide.statements().at(match.start()).isEmpty())
                .flatMap(match -> edit(guide, match).stream())
                .toList();
    }

    private Stream<MatchResult> matches(String text) {
        return !rename.changesWords()
                ? Stream.empty()
                : words.matcher(text)
                        .results()
                        .filter(match -> longerLabels.stream()
                                .noneMatch(label ->
                                        text.startsWith(label, match.start() - label.indexOf(rename.oldWords()))));
    }

    private Optional<Edit> edit(Guide guide, MatchResult match) {
        String text = guide.file().text();
        String before = before(text, match);
        GuideNode node = guide.root().at(match.start());
        GuideNode around = node.parent().orElse(node);
        boolean inComment = text.lastIndexOf("<!--", match.start()) > text.lastIndexOf("-->", match.start());
        if (inComment
                || node.is(Kind.COMMENT)
                || node.is(Kind.BARE_LINK)
                || around.is(Kind.BARE_LINK)
                || IN_ADDRESS.matcher(before).find()) {
            return Optional.empty();
        }
        boolean marked = node.is(Kind.CODE) || around.is(Kind.BOLD) || around.is(Kind.ITALIC);
        boolean isCaption = around.is(Kind.ITALIC)
                && around.parent()
                        .filter(line -> line.words().equals(around.words())
                                || line.walk().stream().anyMatch(other -> other.is(Kind.PICTURE)))
                        .isPresent();
        boolean whole = node.is(Kind.TEXT)
                && (around.is(Kind.HEADING) || around.is(Kind.CELL))
                && around.words().equals(rename.oldWords());
        boolean isName = switch (node.kind()) {
            case FENCED_CODE, UNCLOSED_CODE, INDENTED_CODE -> false;
            case FRONT_MATTER ->
                TITLE_LINE.matcher(before).find()
                        && rename.newWords().matches("[\\p{L}\\p{N} ]+")
                        && isName(text, match, false);
            default ->
                whole
                        || isName(text, match, marked && !isCaption)
                        || (around.is(Kind.PICTURE) && text.startsWith(" on the ", match.end()));
        };
        return isName ? Optional.of(new Edit(match.start(), match.end(), written(guide, node))) : Optional.empty();
    }

    /** @param marked whether it is in bold or the like, where any other words beside it make it part of another name */
    private boolean isName(String text, MatchResult match, boolean marked) {
        String before = before(text, match);
        String after = text.substring(match.end(), Math.min(text.length(), match.end() + CONTEXT));
        if (OPENS.matcher(before).find() && CLOSES.matcher(after).lookingAt()) {
            return true;
        }
        boolean capital = Character.isUpperCase(rename.oldWords().codePointAt(0));
        boolean midSentence = MID_SENTENCE.matcher(before).find() && !before.endsWith("\n\n");
        return !marked
                && capital
                && (KIND.matcher(after).lookingAt()
                        || (midSentence && !CAPITAL_FOLLOWS.matcher(after).lookingAt()));
    }

    private static String before(String text, MatchResult match) {
        return text.substring(Math.max(0, match.start() - CONTEXT), match.start());
    }

    /** The new words come from a page, and must stay text wherever they are put. */
    private String written(Guide guide, GuideNode node) {
        String plain = rename.newWords();
        if (!guide.markup().isMarkdown() || node.is(Kind.HTML) || node.is(Kind.HTML_BLOCK) || node.is(Kind.BOX)) {
            return Pattern.compile("[&<>\"*_`\\[\\]{}+|#]")
                    .matcher(plain)
                    .replaceAll(sign -> "&#" + (int) sign.group().charAt(0) + ";");
        }
        return node.is(Kind.CODE)
                ? plain.replace('`', '\'')
                : node.is(Kind.TEXT)
                        ? Markdown.escape(plain)
                        : Markdown.escape(plain).replace("\"", "\\\"");
    }
}
