package dev.rehearse.recorder.writing;

import dev.rehearse.data.Value;
import dev.rehearse.wording.Sentences;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Makes one sentence of what a reader does in one go: the way through a menu, and an entry with its Enter. */
final class JoinedSentences {
    private JoinedSentences() {}

    /** One entry for each item. Those that are joined to an earlier one have no sentence of their own. */
    static List<RecordedEntry> of(List<Transcript.Item> items, Sentences sentences) {
        List<RecordedEntry> entries =
                new ArrayList<>(items.stream().map(Transcript.Item::entry).toList());
        int first = 0;
        while (first < items.size()) {
            int last = first;
            String sentence = entries.get(first).sentence();
            if (first + 1 < items.size() && isEntryWithEnter(items.get(first), items.get(first + 1))) {
                last = first + 1;
                sentence = sentences.andPress(sentence, "Enter");
            } else {
                last = endOfMenuPath(items, first);
                sentence = last == first
                        ? sentence
                        : sentences.menuPath(items.subList(first, last + 1).stream()
                                .map(item -> item.own().subject())
                                .toList());
            }
            for (int i = first; i <= last; i++) {
                entries.set(i, entries.get(i).withSentence(i == first ? sentence : ""));
            }
            first = last + 1;
        }
        return entries;
    }

    private static boolean isEntryWithEnter(Transcript.Item entry, Transcript.Item key) {
        return entry.report().action().matches("fill|type")
                && entry.isPlain()
                && key.isPlain()
                && key.report().action().equals("press")
                && key.report().fields().equals(Value.Table.EMPTY.with("key", "Enter"));
    }

    /** The last item of a path that opens a menu here and ends in a click on one of its commands; else this one. */
    private static int endOfMenuPath(List<Transcript.Item> items, int first) {
        int last = first;
        while (last + 1 < items.size() && opensMenu(items.get(last)) && isInMenu(items.get(last + 1))) {
            last++;
        }
        while (last > first && !items.get(last).report().action().equals("click")) {
            last--;
        }
        return last;
    }

    private static boolean opensMenu(Transcript.Item item) {
        return item.report().roles().contains("opensMenu") && isSimple(item);
    }

    private static boolean isInMenu(Transcript.Item item) {
        return item.report().roles().contains("inMenu") && isSimple(item);
    }

    private static boolean isSimple(Transcript.Item item) {
        return item.isPlain()
                && item.report().action().matches("click|hover")
                && !item.own().subject().isEmpty()
                && item.report().words().scope().isEmpty()
                && Stream.of("button", "count", "modifiers")
                        .noneMatch(item.report().fields()::has);
    }
}
