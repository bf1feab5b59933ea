package dev.rehearse.guide;

import dev.rehearse.plan.Problem;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Goes through a document's comments once, in order. */
final class StatementScanner {
    private static final Pattern OPENING = Pattern.compile(
            "(?<html><!--)|(?<dash><![-–—]{1,2})|(?<mdx>\\{\\h*/\\*)|(?<reference>\\[(?:comment|//)]:\\h*+(?:#|<>)\\h*+[(\"'])|//\\h*\\(");
    private static final Pattern HTML_CLOSING = Pattern.compile("-->");
    private static final Pattern MDX_CLOSING = Pattern.compile("\\*/\\h*}");
    private static final Pattern KEYWORD = Pattern.compile(
            "[\\s\\h>]*+(?:(?<test>test(?:[\\s\\h]++(?<which>end|start|ignore\\h++start|ignore\\h++end))?)|(?<step>step(?!\\h++\\d))"
                    + "|(?<covered>covered-by:?)|(?<near>-*+\\h*+(?i:steps?:?|stpe|setp|tsep|ste|stp|sep|stepp|sstep)(?=[\\s\\h]++[a-zA-Z{])))(?=[\\s\\h{]|$)");
    private static final Pattern NESTED = Pattern.compile("(?:<!--|\\{/\\*)[\\s\\h]*+(?:step|test)\\b");
    private static final Pattern NEW_BLOCK = Pattern.compile("[\\h>]*+(?:[-*+]\\h|\\d{1,9}[.)]\\h|#{1,6}\\h|\\|)");
    private static final int LONGEST_SENTENCE = 2000;

    private final TextFile file;
    private final String text;
    private final Markup markup;
    private final List<Statement> statements = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private final Map<CommentForm, Boolean> neverClosed = new EnumMap<>(CommentForm.class);
    private @Nullable Examples examples;
    private int lastCommentEnd;

    StatementScanner(TextFile file, Markup markup) {
        this.file = file;
        this.text = file.text();
        this.markup = markup;
    }

    Statements scan() {
        // Looking for plain text is many times quicker, and many documents have no comment at all.
        if (!text.contains("<!") && !text.contains("/*") && !text.contains("]:") && !text.contains("//")) {
            return new Statements(List.of(), List.of());
        }
        Matcher opening = OPENING.matcher(text);
        for (int from = 0; from < text.length() && opening.find(from); ) {
            from = Math.max(opening.end(), comment(opening));
        }
        return new Statements(List.copyOf(statements), List.copyOf(problems));
    }

    /** Takes in one comment, and gives the offset to go on from. */
    private int comment(Matcher opening) {
        int start = opening.start();
        CommentForm form = opening.group("html") != null || opening.group("dash") != null
                ? CommentForm.HTML
                : opening.group("mdx") != null
                        ? CommentForm.MDX
                        : opening.group("reference") != null ? CommentForm.REFERENCE : CommentForm.ASCIIDOC;
        boolean wholeLine = form == CommentForm.REFERENCE || form == CommentForm.ASCIIDOC;
        boolean escaped = markup.isMarkdown() && start > 0 && text.charAt(start - 1) == '\\';
        if (escaped || (markup == Markup.HTML && form != CommentForm.HTML)) {
            return 0;
        }
        Matcher keyword = KEYWORD.matcher(text).region(opening.end(), text.length());
        boolean meant = keyword.lookingAt();
        // In doc-unit-test's form, a step is a “test” with JSON.
        boolean isStep = meant && (keyword.group("step") != null || text.startsWith("test {\"", keyword.start("test")));
        boolean misplaced = wholeLine && !beginsLine(start);
        if (misplaced && !(isStep && (form == CommentForm.REFERENCE || markup == Markup.ASCIIDOC))) {
            return 0;
        }
        if (examples == null) {
            examples = new Examples(file, markup);
        }
        int exampleEnd = examples.endOfOneAt(start, lastCommentEnd);
        if (exampleEnd >= 0 && !examples.isUnclosed(start)) {
            return exampleEnd;
        }
        if (exampleEnd >= 0) {
            if (!isStep) {
                return 0;
            }
            fault(
                    start,
                    "This step would never run, since the code block above it is not closed. End the block with the line that it begins with.");
            return exampleEnd;
        }
        if (misplaced) {
            fault(
                    start,
                    "This step would never run, since such a comment needs a line of its own. Move it to the next line.");
            return 0;
        }
        if (opening.group("dash") != null) {
            if (meant) {
                fault(
                        start,
                        "This comment does not begin with two plain hyphens, as when a word processor makes a dash of them. Retype it as <!-- and -->.");
            }
            return 0;
        }
        return wholeLine ? lineComment(form, opening, meant) : blockComment(form, opening, meant);
    }

    private boolean beginsLine(int offset) {
        int at = offset;
        while (at > 0 && " \t\u00A0>".indexOf(text.charAt(at - 1)) >= 0) {
            at--;
        }
        return at == 0 || text.charAt(at - 1) == '\n';
    }

    private int lineComment(CommentForm form, Matcher opening, boolean meant) {
        char opener = text.charAt(opening.end() - 1);
        char closer = opener == '(' ? ')' : opener;
        int end = file.lines().endOf(file.lines().lineOf(opening.start()));
        while (end > opening.end() && " \t\u00A0".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        if (end > opening.end() && text.charAt(end - 1) == closer) {
            add(form, file.locate(opening.start(), end), opening.end(), end - 1);
        } else if (meant) {
            fault(opening.start(), "This comment is not closed. End it with " + closer + " on the same line.");
        }
        return end;
    }

    private int blockComment(CommentForm form, Matcher opening, boolean meant) {
        Matcher closing = (form == CommentForm.HTML ? HTML_CLOSING : MDX_CLOSING).matcher(text);
        boolean closed = !neverClosed.containsKey(form) && closing.find(opening.end());
        if (!closed) {
            neverClosed.put(form, true);
        }
        Matcher nested = NESTED.matcher(text).region(opening.end(), closed ? closing.start() : opening.end());
        boolean swallows = closed
                && nested.find()
                && nested.group().charAt(0) == opening.group().charAt(0);
        if (closed && !swallows) {
            add(form, file.locate(opening.start(), closing.end()), opening.end(), closing.start());
            return closing.end();
        }
        if (meant || swallows) {
            int lineEnd = file.lines().endOf(file.lines().lineOf(opening.start()));
            boolean dash = Pattern.compile("[–—]>|→")
                    .matcher(text)
                    .region(opening.end(), Math.max(opening.end(), Math.min(lineEnd, opening.end() + LONGEST_SENTENCE)))
                    .find();
            fault(
                    opening.start(),
                    "This comment is not closed"
                            + (dash ? ": it ends in a dash, as word processors make of two hyphens" : "")
                            + ". End it with " + form.closing() + ".");
        }
        return swallows ? nested.start() : 0;
    }

    private void add(CommentForm form, Location comment, int from, int to) {
        Matcher keyword = KEYWORD.matcher(text).region(from, to);
        if (keyword.lookingAt()) {
            String payload = text.substring(keyword.end(), to);
            boolean quoted = text.substring(
                            Math.max(file.lines().startOf(comment.line()), comment.start() - 200), comment.start())
                    .matches("[\\h\\d.*+-]*+>.*");
            payload = form == CommentForm.REFERENCE
                    ? Payloads.unescape(payload, text.charAt(to))
                    : Payloads.outdent(payload, quoted);
            statements.add(new Statement(
                    kindOf(keyword),
                    form,
                    payload,
                    file.lines().lineOf(keyword.end()),
                    comment,
                    sentenceBefore(comment.start())));
        }
        lastCommentEnd = comment.end();
    }

    private static Statement.Kind kindOf(Matcher keyword) {
        if (keyword.group("test") == null) {
            return keyword.group("step") != null
                    ? Statement.Kind.STEP
                    : keyword.group("covered") != null ? Statement.Kind.COVERED_BY : Statement.Kind.MISSPELT;
        }
        return switch (Words.fold(Objects.requireNonNullElse(keyword.group("which"), ""))) {
            case "end" -> Statement.Kind.TEST_END;
            case "ignore start" -> Statement.Kind.IGNORE_START;
            case "ignore end" -> Statement.Kind.IGNORE_END;
            default -> Statement.Kind.TEST;
        };
    }

    /** Steps that follow each other share their sentence. */
    private Location sentenceBefore(int offset) {
        int end = offset;
        while (end > lastCommentEnd
                && (Character.isWhitespace(text.charAt(end - 1)) || (text.charAt(end - 1) == '>' && beginsLine(end)))) {
            end--;
        }
        if (end == lastCommentEnd) {
            Statement last = statements.isEmpty() ? null : statements.get(statements.size() - 1);
            return last != null
                            && last.kind() == Statement.Kind.STEP
                            && last.location().end() == end
                    ? last.sentence()
                    : file.locate(end, end);
        }
        end = beforeTextToEnter(end);
        LineIndex lines = file.lines();
        int least = Math.max(lastCommentEnd, end - LONGEST_SENTENCE);
        int line = lines.lineOf(end);
        while (lines.startOf(line) > least
                && !NEW_BLOCK.matcher(text).region(lines.startOf(line), end).lookingAt()
                && !text.substring(Math.max(least, lines.startOf(line - 1)), lines.endOf(line - 1))
                        .matches("[\\h>]*+|\\h*+#.*")) {
            line--;
        }
        return file.locate(Math.max(least, lines.startOf(line)), end);
    }

    /** A block of text to enter stands between its sentence and its step. Gives the end of the line above it. */
    private int beforeTextToEnter(int end) {
        LineIndex lines = file.lines();
        String fence = text.substring(Math.max(lastCommentEnd, lines.startOf(lines.lineOf(end))), end);
        if (!fence.matches("[\\h>]*+`{3,}+")) {
            return end;
        }
        int opening = text.substring(lastCommentEnd, end).lastIndexOf("\n" + fence + "text\n");
        return opening > 0 ? lastCommentEnd + opening : end;
    }

    private void fault(int offset, String message) {
        problems.add(Problem.error(
                file.locate(offset, file.lines().endOf(file.lines().lineOf(offset))), message));
    }
}
