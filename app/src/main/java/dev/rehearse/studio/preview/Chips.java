package dev.rehearse.studio.preview;

import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.Steps;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jsoup.nodes.Entities;

/** The steps of a document as small labels in plain words, handed out by source line. */
final class Chips {
    private record Chip(int line, String classes, String words) {}

    private final NavigableMap<Integer, Deque<Chip>> byLine = new TreeMap<>();

    Chips(Analysis analysis) {
        for (Step step : analysis.steps()) {
            add(new Chip(step.location().line(), step.isDisabled() ? "chip off" : "chip", Steps.wordsFor(step)));
        }
        for (Problem problem : analysis.suite().problems()) {
            Location place = problem.location();
            if (problem.isError() && place.file().equals(analysis.file().path())) {
                int line = place.end() > 0 ? analysis.file().lines().lineOf(place.start()) : place.line();
                add(new Chip(Math.max(1, line), "chip broken", problem.message()));
            }
        }
    }

    private void add(Chip chip) {
        byLine.computeIfAbsent(chip.line(), any -> new ArrayDeque<>()).add(chip);
    }

    /** Takes the next chip of a line; empty if it has none left. */
    String take(int line, int blockLine, boolean alone) {
        Chip chip = byLine.getOrDefault(line, new ArrayDeque<>()).poll();
        return chip == null ? "" : alone ? onItsOwnLine(chip, blockLine) : " " + html(chip, blockLine);
    }

    /** Takes all that are left above a line, such as steps that were detected in prose. */
    String takeAbove(int line, int blockLine) {
        Map<Integer, Deque<Chip>> above = byLine.headMap(line, false);
        String html = above.values().stream()
                .flatMap(Deque::stream)
                .map(chip -> onItsOwnLine(chip, blockLine))
                .collect(Collectors.joining());
        above.clear();
        return html;
    }

    private static String onItsOwnLine(Chip chip, int blockLine) {
        return "<span class=\"chips\">" + html(chip, blockLine) + "</span>";
    }

    private static String html(Chip chip, int blockLine) {
        return "<span class=\"" + chip.classes() + "\" data-line=\"" + (chip.line() - blockLine) + "\">"
                + Entities.escape(Words.shorten(chip.words())) + "</span>";
    }
}
