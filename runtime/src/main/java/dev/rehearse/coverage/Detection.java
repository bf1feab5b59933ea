package dev.rehearse.coverage;

import dev.rehearse.format.Documents;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.TestCase;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Reads a guide as if its suggestions were written in, and names every place as it is in the real text. */
final class Detection {
    /** @param end of the inserted text, in the changed guide */
    private record Insertion(Suggestion suggestion, int end) {}

    private final TextFile original;
    private final TextFile changed;
    private final NavigableMap<Integer, Insertion> insertions = new TreeMap<>();

    Detection(Coverage.Surveyed guide) {
        original = guide.file();
        changed = TextFile.of(original.path(), guide.coverage().withSuggestions(original.text()));
        int added = 0;
        for (Suggestion suggestion : guide.coverage().suggestions().stream()
                .sorted(Comparator.comparingInt(each -> each.edit().start()))
                .toList()) {
            int start = suggestion.edit().start() + added;
            added += suggestion.edit().replacement().length();
            insertions.put(start, new Insertion(suggestion, suggestion.edit().start() + added));
        }
    }

    Suite suite(Documents documents) {
        Suite read = documents.read(changed);
        return new Suite(
                read.file(), read.tests().stream().map(this::back).toList(), back(read.problems()), read.routines());
    }

    private TestCase back(TestCase test) {
        List<Step> steps = test.steps().stream()
                .map(step -> step.at(back(step.location())))
                .toList();
        return new TestCase(
                test.id(),
                test.description(),
                back(test.location()),
                steps,
                test.browser(),
                back(test.problems()),
                test.series(),
                test.flow(),
                test.skipReason());
    }

    private List<Problem> back(List<Problem> problems) {
        return problems.stream()
                .map(problem -> new Problem(back(problem.location()), problem.message(), problem.severity()))
                .toList();
    }

    private Location back(Location place) {
        int start = place.start() < place.end()
                ? place.start()
                : changed.locateLine(place.line()).start();
        Map.Entry<Integer, Insertion> before = insertions.floorEntry(start);
        if (before == null || !place.file().equals(original.path())) {
            return place;
        }
        Insertion last = before.getValue();
        if (start < last.end()) {
            return last.suggestion().location();
        }
        int moved = start - last.end() + last.suggestion().edit().start();
        return original.locate(moved, moved + place.end() - place.start());
    }
}
