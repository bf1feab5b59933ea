package dev.rehearse.studio.editor;

import dev.rehearse.format.TestFormats;
import dev.rehearse.guide.CommentStart;
import dev.rehearse.guide.ListLine;
import dev.rehearse.studio.document.FileKind;
import dev.rehearse.studio.editor.Token.Look;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what to colour in a text. It only colours: what a step means is for the format's reader to say. */
final class Lexer {
    private static final int LONGEST_COLOURED_LINE = 4000;
    private static final Pattern FENCE =
            Pattern.compile("[ \\t>]*+(?:" + ListLine.MARK + " )?(`{3,}+(?=[^`]*+$)|~{3,}+)");
    private static final Pattern HEADING = Pattern.compile(" {0,3}#{1,6}(?:\\s|$)");
    private static final Pattern MARKER = Pattern.compile("[ \\t>]*+(?:" + ListLine.MARK + "(?=\\s)(?: \\[[ xX]])?)?");
    private static final Pattern INLINE =
            Pattern.compile("\\\\.|(?<code>``.+?``|`[^`]++`)|(?<comment><!--|\\{/\\*)|(?<strong>\\*\\*(?=\\S).+?\\*\\*)"
                    + "|(?<emphasis>\\*[^*\\s][^*]*+\\*|\\b_[^_]++_\\b)|(?<link>!?\\[[^\\[\\]]*+])(?<address>\\([^)]*+\\))?"
                    + "|(?<tag></?[A-Za-z][^<>]*+>)");
    private static final Pattern DATA = Pattern.compile(
            "(?<key>\"[^\"\\n]{1,80}\"|\\b[A-Za-z][\\w-]*+)(?=:(?:\\s|[\"{\\[]|$))|(?<variable>\\$\\{?\\w++[}$]?)"
                    + "|(?<remark>(?<=^|\\s)#\\s.*+)|(?<value>\"[^\"\\n]*+\"|[^\\s,{}\\[\\]:$\"]++)");
    private static final Pattern BEHAVE =
            Pattern.compile("^\\s*+(?:(?<remark>#.*+)|(?<block>\\[.*+))|(?<variable>\\$\\w++)");

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private String fence = "";
    private int commentEnd;

    private Lexer(String text) {
        this.text = text;
    }

    static List<Token> tokens(TextFile file) {
        Lexer lexer = new Lexer(file.text());
        FileKind kind = FileKind.of(file.path());
        if (kind == FileKind.MARKDOWN && file.text().startsWith("---\n")) {
            lexer.commentEnd = file.text().indexOf("\n---", 3) + 1;
            lexer.data(0, lexer.commentEnd, false);
        }
        for (int line = 1; line <= file.lines().count(); line++) {
            int start = file.lines().startOf(line);
            int end = Math.min(file.lines().endOf(line), start + LONGEST_COLOURED_LINE);
            switch (kind) {
                case MARKDOWN -> lexer.markdown(start, end);
                case MARKUP -> lexer.inline(start, end, false);
                case DATA -> lexer.data(start, end, false);
                case BEHAVE -> lexer.behave(start, end);
                default -> {}
            }
        }
        return lexer.tokens;
    }

    private void markdown(int start, int end) {
        if (start < commentEnd) {
            inline(start, end, true);
            return;
        }
        Matcher opening = FENCE.matcher(text).region(start, end);
        boolean fenceLine = opening.lookingAt();
        if (fenceLine || !fence.isEmpty()) {
            add(start, end, Look.CODE);
            if (fenceLine && fence.isEmpty()) {
                fence = opening.group(1);
            } else if (fenceLine
                    && opening.group(1).startsWith(fence)
                    && text.substring(opening.end(), end).isBlank()) {
                fence = "";
            }
        } else if (HEADING.matcher(text).region(start, end).lookingAt()) {
            add(start, end, Look.HEADING);
        } else {
            Matcher marker = MARKER.matcher(text).region(start, end);
            int from = marker.lookingAt() ? marker.end() : start;
            add(start, from, Look.MARKER);
            inline(from, end, true);
        }
    }

    private void inline(int start, int end, boolean prose) {
        if (CommentStart.at(text, ListLine.at(text, start).content())
                .filter(found -> found.form().takesWholeLine())
                .isPresent()) {
            comment(start, end, Math.max(start, end - 1));
            return;
        }
        Matcher found = INLINE.matcher(text);
        for (int at = Math.max(start, commentEnd);
                at < end && found.region(at, end).find();
                at = Math.max(found.end(), commentEnd)) {
            if (found.start("comment") >= 0) {
                Matcher closing = CommentStart.at(text, found.start())
                        .orElseThrow()
                        .form()
                        .closingIn(text);
                boolean closed = closing.find(found.end());
                commentEnd = closed ? closing.end() : text.length();
                comment(found.start(), commentEnd, closed ? closing.start() : end);
            } else if (prose) {
                add(found, "code", Look.CODE);
                add(found, "strong", Look.STRONG);
                add(found, "emphasis", Look.EMPHASIS);
                add(found, "link", Look.LINK);
                add(found, "address", Look.COMMENT);
            }
            add(found, "tag", Look.KEY);
        }
    }

    private void comment(int start, int end, int payloadEnd) {
        add(start, end, Look.COMMENT);
        CommentStart.firstIn(text, start, end)
                .filter(found -> found.isStatement() && found.payload() <= payloadEnd)
                .ifPresent(found -> data(found.payload(), payloadEnd, found.isStep()));
    }

    private void data(int start, int end, boolean ledByAction) {
        Matcher found = DATA.matcher(text).region(start, end);
        boolean action = ledByAction;
        while (found.find()) {
            add(found, "key", action ? Look.ACTION : Look.KEY);
            add(found, "variable", Look.VARIABLE);
            add(found, "remark", Look.COMMENT);
            add(found, "value", Look.VALUE);
            action = false;
        }
    }

    private void behave(int start, int end) {
        Matcher found = BEHAVE.matcher(text).region(start, end);
        while (found.find()) {
            add(found, "remark", Look.COMMENT);
            add(found, "block", Look.HEADING);
            add(found, "variable", Look.VARIABLE);
        }
        String line = text.substring(start, end).stripLeading();
        int origin = end - line.length();
        TestFormats.all().stream()
                .flatMap(format -> format.matchScriptLine(line.stripTrailing()).stream())
                .findFirst()
                .ifPresent(parts -> {
                    int words = 0;
                    for (int part = 1; part <= parts.groupCount(); part++) {
                        add(origin + words, origin + parts.start(part), Look.ACTION);
                        add(origin + parts.start(part), origin + parts.end(part), Look.VALUE);
                        words = parts.end(part);
                    }
                    add(origin + words, end, Look.ACTION);
                });
    }

    private void add(Matcher found, String group, Look look) {
        add(found.start(group), found.end(group), look);
    }

    private void add(int start, int end, Look look) {
        if (start < end) {
            tokens.add(new Token(start, end, look));
        }
    }
}
