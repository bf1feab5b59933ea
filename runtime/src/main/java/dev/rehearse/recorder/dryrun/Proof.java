package dev.rehearse.recorder.dryrun;

import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.recorder.writing.TracedEntry;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What a dry run has found.
 *
 * @param findings one for each entry, in order
 */
public record Proof(List<Finding> findings) {
    public enum Mark {
        /** The replay did what the writer did. */
        PROVED("proved"),
        DIFFERENT("different"),
        NOT_PROVABLE("not provable");

        private final String words;

        Mark(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /**
     * @param entry as it is now, which is with another target if that mended it
     * @param note why it is not proved, or how it was mended; often empty
     */
    public record Finding(RecordedEntry entry, Mark mark, String note) {}

    static Proof none(List<TracedEntry> entries, String why) {
        return new Proof(entries.stream()
                .map(traced -> new Finding(traced.entry(), Mark.NOT_PROVABLE, why))
                .toList());
    }

    public List<RecordedEntry> entries() {
        return findings.stream().map(Finding::entry).toList();
    }

    public boolean has(Mark mark) {
        return findings.stream().anyMatch(finding -> finding.mark() == mark);
    }

    /** Such as: 5 proved, 1 different. */
    public String summary() {
        Map<Mark, Long> counts =
                findings.stream().collect(Collectors.groupingBy(Finding::mark, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey().words())
                .collect(Collectors.joining(", "));
    }
}
