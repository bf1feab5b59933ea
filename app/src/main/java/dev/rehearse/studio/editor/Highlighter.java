package dev.rehearse.studio.editor;

import dev.rehearse.plan.Problem;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.editor.Token.Look;
import dev.rehearse.studio.ui.Background;
import dev.rehearse.text.LineIndex;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.model.StyleSpans;
import org.fxmisc.richtext.model.StyleSpansBuilder;
import org.jspecify.annotations.Nullable;

/** Colours the lines around those in view, and of them only the ones whose look has changed. */
final class Highlighter {
    private static final int MARGIN_LINES = 80;

    private final CodeArea area;
    private final Document document;
    private final Background.Latest lexing;
    private final Map<Integer, Collection<String>> classes = new HashMap<>();
    private List<Token> syntax = List.of();
    private List<Token> matches = List.of();
    private @Nullable Analysis lexed;
    private int firstPainted;
    private int lastPainted = -1;

    Highlighter(CodeArea area, Document document, Background.Latest lexing) {
        this.area = area;
        this.document = document;
        this.lexing = lexing;
        document.analysis().subscribe(this::lex);
        document.findings().subscribe(this::paint);
    }

    void showMatches(List<MatchResult> found) {
        matches = found.stream()
                .map(match -> new Token(match.start(), match.end(), Look.MATCH))
                .toList();
        paint();
    }

    /** Colours what has scrolled near. */
    void scrolled() {
        int first = Viewport.firstLine(area);
        int last = first + area.getVisibleParagraphs().size();
        boolean above = firstPainted > 0 && first < firstPainted + MARGIN_LINES / 2;
        boolean below = lastPainted < area.getParagraphs().size() - 1 && last > lastPainted - MARGIN_LINES / 2;
        if (above || below) {
            paint();
        }
    }

    private void lex(Analysis analysis) {
        lexing.get(0, () -> Lexer.tokens(analysis.file()), tokens -> {
            syntax = tokens;
            lexed = analysis;
            paint();
        });
    }

    /** The range that is underlined for a problem: its own, or else its line without the indent. */
    static Token underline(Problem problem, TextFile file) {
        Location place = problem.location();
        if (place.start() == place.end() || place.end() > file.text().length()) {
            place = file.locateLine(place.line());
        }
        String marked = file.text().substring(place.start(), place.end());
        return new Token(
                place.end() - marked.stripLeading().length(),
                place.end(),
                problem.isError() ? Look.ERROR : Look.CAUTION);
    }

    private void paint() {
        Analysis analysis = lexed;
        if (analysis == null || !analysis.text().equals(document.text())) {
            return;
        }
        LineIndex lines = analysis.file().lines();
        int first = Viewport.firstLine(area);
        firstPainted = Math.max(0, first - MARGIN_LINES);
        lastPainted =
                Math.min(lines.count() - 1, first + area.getVisibleParagraphs().size() + MARGIN_LINES);
        int origin = lines.startOf(firstPainted + 1);
        int[] looks = new int[lines.endOf(lastPainted + 1) - origin];
        Stream<Token> problems = document.problems().map(problem -> underline(problem, analysis.file()));
        Stream.of(syntax.stream(), matches.stream(), problems)
                .flatMap(tokens -> tokens)
                .forEach(token -> {
                    for (int at = Math.max(0, token.start() - origin);
                            at < Math.min(looks.length, token.end() - origin);
                            at++) {
                        looks[at] |= bit(token.look());
                    }
                });
        int from = -1;
        int to = -1;
        for (int line = firstPainted; line <= lastPainted; line++) {
            int start = lines.startOf(line + 1) - origin;
            int end = lines.endOf(line + 1) - origin;
            if (start < end && !spans(looks, start, end).equals(area.getStyleSpans(line))) {
                from = from < 0 ? start : from;
                to = end;
            }
        }
        if (from >= 0) {
            area.setStyleSpans(origin + from, spans(looks, from, to));
        }
    }

    private StyleSpans<Collection<String>> spans(int[] looks, int start, int end) {
        StyleSpansBuilder<Collection<String>> spans = new StyleSpansBuilder<>();
        int from = start;
        for (int at = start + 1; at <= end; at++) {
            if (at == end || looks[at] != looks[from]) {
                spans.add(classes.computeIfAbsent(looks[from], Highlighter::classesOf), at - from);
                from = at;
            }
        }
        return spans.create();
    }

    private static Collection<String> classesOf(int looks) {
        return Stream.of(Look.values())
                .filter(look -> (looks & bit(look)) != 0)
                .map(look -> "is-" + look.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    @SuppressWarnings("EnumOrdinal") // The bits never leave this class.
    private static int bit(Look look) {
        return 1 << look.ordinal();
    }
}
