package dev.rehearse.guide;

import dev.rehearse.plan.Problem;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Goes through a document's comments once, in order. */
final class StatementScanner {
    private static final int LONGEST_SENTENCE = 2000;

    private final Guide guide;
    private final TextFile file;
    private final String text;
    private final Markup markup;
    private final List<Statement> statements = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private final Map<CommentForm, Boolean> neverClosed = new EnumMap<>(CommentForm.class);
    private int lastCommentEnd;

    StatementScanner(Guide guide) {
        this.guide = guide;
        file = guide.file();
        text = file.text();
        markup = guide.markup();
    }

    Statements scan() {
        // Looking for plain text is many times quicker, and many documents have no comment at all.
        if (text.contains("<!") || text.contains("/*") || text.contains("]:") || text.contains("//")) {
            Optional<CommentStart> next = CommentStart.firstIn(text, 0, text.length());
            while (next.isPresent()) {
                next = CommentStart.firstIn(text, Math.max(next.get().end(), comment(next.get())), text.length());
            }
        }
        return new Statements(List.copyOf(statements), List.copyOf(problems));
    }

    /** Takes in one comment, and gives the offset to go on from. */
    private int comment(CommentStart opening) {
        int start = opening.start();
        CommentForm form = opening.form();
        boolean escaped = markup.isMarkdown() && start > 0 && text.charAt(start - 1) == '\\';
        if (escaped || (markup == Markup.HTML && form != CommentForm.HTML)) {
            return 0;
        }
        // In doc-unit-test's form, a step is a “test” with JSON.
        boolean isStep = opening.isStep()
                || (opening.kind() == Statement.Kind.TEST && text.startsWith(" {\"", opening.payload()));
        boolean misplaced = form.takesWholeLine() && !beginsLine(start);
        if (misplaced && !(isStep && (form == CommentForm.REFERENCE || markup == Markup.ASCIIDOC))) {
            return 0;
        }
        Optional<GuideNode> example = guide.examples().at(start).filter(code -> code.start() >= lastCommentEnd);
        if (example.isPresent()) {
            return inExample(example.get(), opening, isStep);
        }
        if (misplaced) {
            fault(
                    start,
                    "This step would never run, since such a comment needs a line of its own. Move it to the next line.");
            return 0;
        }
        if (opening.mistyped()) {
            if (opening.kind() != null) {
                fault(
                        start,
                        "This comment does not begin with two plain hyphens, as when a word processor makes a dash of them. Retype it as <!-- and -->.");
            }
            return 0;
        }
        return form.takesWholeLine() ? lineComment(opening) : blockComment(opening);
    }

    /** A step in code is an example, unless the code may be a slip. */
    private int inExample(GuideNode example, CommentStart opening, boolean isStep) {
        if (example.is(GuideNode.Kind.INDENTED_CODE)) {
            if (opening.isStep()) {
                problems.add(
                        Problem.warning(
                                restOfLine(opening.start()),
                                "This step does not run, since its indent makes it code that readers see. Indent it as far as its sentence or, if it is an example, put it between lines of ```."));
            }
            return 0;
        }
        if (example.is(GuideNode.Kind.UNCLOSED_CODE)) {
            if (!isStep) {
                return 0;
            }
            fault(
                    opening.start(),
                    "This step would never run, since the code block above it is not closed. End the block with the line that it begins with.");
        }
        return example.end();
    }

    private boolean beginsLine(int offset) {
        int at = offset;
        while (at > 0 && " \t\u00A0>".indexOf(text.charAt(at - 1)) >= 0) {
            at--;
        }
        return at == 0 || text.charAt(at - 1) == '\n';
    }

    private int lineComment(CommentStart opening) {
        char opener = text.charAt(opening.end() - 1);
        char closer = opener == '(' ? ')' : opener;
        int end = file.lines().endOf(file.lines().lineOf(opening.start()));
        while (end > opening.end() && " \t\u00A0".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        if (end > opening.end() && text.charAt(end - 1) == closer) {
            add(opening, end - 1, end);
        } else if (opening.kind() != null) {
            fault(opening.start(), "This comment is not closed. End it with " + closer + " on the same line.");
        }
        return end;
    }

    private int blockComment(CommentStart opening) {
        CommentForm form = opening.form();
        Matcher closing = form.closingIn(text);
        boolean closed = !neverClosed.containsKey(form) && closing.find(opening.end());
        if (!closed) {
            neverClosed.put(form, true);
        }
        Optional<CommentStart> nested = CommentStart.allIn(
                        text, opening.end(), closed ? closing.start() : opening.end())
                .filter(inner -> inner.isStatement()
                        && inner.kind() != Statement.Kind.COVERED_BY
                        && !inner.form().takesWholeLine()
                        && !inner.mistyped())
                .findFirst()
                .filter(inner -> inner.form() == form);
        boolean swallows = nested.isPresent();
        if (closed && !swallows) {
            add(opening, closing.start(), closing.end());
            return closing.end();
        }
        if (opening.kind() != null || swallows) {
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
        return nested.map(CommentStart::start).orElse(0);
    }

    /** @param to where its content ends */
    private void add(CommentStart opening, int to, int end) {
        CommentForm form = opening.form();
        Location comment = file.locate(opening.start(), end);
        CommentStart keyword = opening.upTo(text, to);
        Statement.Kind kind = keyword.kind();
        if (kind != null) {
            String payload = text.substring(keyword.payload(), to);
            boolean quoted = text.substring(
                            Math.max(file.lines().startOf(comment.line()), comment.start() - 200), comment.start())
                    .matches("[\\h\\d.*+-]*+>.*");
            payload = form == CommentForm.REFERENCE
                    ? Payloads.unescape(payload, text.charAt(to))
                    : Payloads.outdent(payload, quoted);
            statements.add(new Statement(
                    kind,
                    form,
                    payload,
                    file.lines().lineOf(keyword.payload()),
                    comment,
                    sentenceBefore(comment.start())));
        }
        lastCommentEnd = comment.end();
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
                && !ListLine.at(text, lines.startOf(line)).beginsBlock()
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
        problems.add(Problem.error(restOfLine(offset), message));
    }

    private Location restOfLine(int offset) {
        return file.locate(offset, guide.lineEnd(offset));
    }
}
