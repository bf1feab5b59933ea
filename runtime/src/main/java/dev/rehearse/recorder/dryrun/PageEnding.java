package dev.rehearse.recorder.dryrun;

import com.microsoft.playwright.Page;
import dev.rehearse.browser.Query;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.text.Resources;
import dev.rehearse.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Where a recording, or its dry run, has left the page.
 *
 * @param lines its texts, and what its fields and editors hold, without passing messages and passwords
 */
public record PageEnding(String url, List<String> lines) {
    private static final String SCRIPT = "() => {" + Query.library() + Resources.text(PageEnding.class, "ending.js")
            + "\nreturn JSON.stringify(pageEnding());}";
    private static final int MOST_COMPARED = 200;

    public static PageEnding of(Page page) {
        return JsonRecords.read(String.valueOf(page.evaluate(SCRIPT)), PageEnding.class);
    }

    /** How a replay's ending differs from this one. */
    Optional<String> differenceFrom(PageEnding replay, RunComparison comparison, UnaryOperator<String> hide) {
        if (!comparison.areAlike(url, replay.url)) {
            return Optional.of(hide.apply("You ended at " + url + ", and the replay at " + replay.url + "."));
        }
        List<String> mine = onlyIn(this, replay);
        List<String> theirs = onlyIn(replay, this);
        Optional<String> missing = unmatched(mine, theirs, comparison)
                .map(hide)
                .map(Words::shorten)
                .map(Words::quote);
        Optional<String> extra = unmatched(theirs, mine, comparison)
                .map(hide)
                .map(Words::shorten)
                .map(Words::quote);
        if (missing.isPresent()) {
            return Optional.of("At the end your page shows " + missing.get() + ", and the replay's "
                    + extra.orElse("does not") + ".");
        }
        return extra.map(line -> "At the end the replay's page shows " + line + ", and yours does not.");
    }

    private static List<String> onlyIn(PageEnding one, PageEnding other) {
        Map<String, Integer> left = new HashMap<>();
        other.lines.forEach(line -> left.merge(line, 1, Integer::sum));
        return one.lines.stream()
                .filter(line -> left.merge(line, -1, Integer::sum) < 0)
                .limit(MOST_COMPARED)
                .toList();
    }

    private static Optional<String> unmatched(List<String> lines, List<String> others, RunComparison comparison) {
        return lines.stream()
                .filter(line -> others.stream().noneMatch(other -> comparison.areAlike(line, other)))
                .findFirst();
    }
}
