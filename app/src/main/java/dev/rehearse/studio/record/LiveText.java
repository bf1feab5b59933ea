package dev.rehearse.studio.record;

import dev.rehearse.guide.ListLine;
import dev.rehearse.recorder.dryrun.Proof;
import dev.rehearse.studio.document.Document;
import dev.rehearse.studio.document.Mark;
import dev.rehearse.text.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.util.Subscription;

/**
 * Keeps a recording's lines in a document while both change: the recorder rewrites its last lines, and the writer may
 * reword earlier ones or edit elsewhere. Only lines that the recorder has changed are touched.
 */
final class LiveText {
    private static final Pattern STEP_LINE = Pattern.compile("[\\s>]*(<!--|\\{/\\*) step ");

    /** A recorded line with the line feed before it. */
    private record Piece(String text, Mark mark) {}

    private final Document document;
    private final List<Edit> sinceStart = new ArrayList<>();
    private final Map<Integer, List<Piece>> byOffset = new TreeMap<>();
    private final Subscription watching;

    /** Later insertions refer to the text as it is now. */
    LiveText(Document document) {
        this.document = document;
        watching = document.onEdit(sinceStart::add);
    }

    /** @param insertions all that the recording has added so far */
    void show(List<Edit> insertions) {
        Map<Integer, String> wanted =
                insertions.stream().collect(Collectors.toMap(Edit::start, Edit::replacement, String::concat));
        wanted.keySet().forEach(offset -> byOffset.putIfAbsent(offset, new ArrayList<>()));
        byOffset.forEach((offset, pieces) -> {
            String text = wanted.getOrDefault(offset, "");
            update(offset, pieces, text.isEmpty() ? List.of() : List.of(text.split("(?=\n)")));
        });
    }

    private void update(int offset, List<Piece> pieces, List<String> lines) {
        int most = Math.min(pieces.size(), lines.size());
        int tail = 0;
        while (tail < most && pieces.get(pieces.size() - 1 - tail).text().equals(lines.get(lines.size() - 1 - tail))) {
            tail++;
        }
        int head = 0;
        while (head < most - tail && pieces.get(head).text().equals(lines.get(head))) {
            head++;
        }
        List<Piece> outdated = pieces.subList(head, pieces.size() - tail);
        List<String> fresh = lines.subList(head, lines.size() - tail);
        if (outdated.isEmpty() && fresh.isEmpty()) {
            return;
        }
        List<Mark> removed = marksOf(outdated).toList();
        int at = placeFor(offset, pieces, head);
        List<Edit> edits = new ArrayList<>(List.of(Edit.insert(at, String.join("", fresh))));
        removed.forEach(mark -> edits.add(new Edit(mark.start(), mark.end(), "")));
        Set<Mark> dropped = outdated.stream().map(Piece::mark).collect(Collectors.toSet());
        at -= removed.stream()
                .filter(mark -> mark.start() < edits.get(0).start())
                .mapToInt(mark -> mark.end() - mark.start())
                .sum();
        document.marks().remove(dropped::contains);
        document.apply(edits);
        outdated.clear();
        for (String line : fresh) {
            outdated.add(new Piece(line, document.marks().add(Mark.Kind.PLACE, at, at + line.length())));
            at += line.length();
        }
        document.select(at, at, false);
    }

    /** After the last line that stays, with whatever the writer has added to it, or else where the first one was. */
    private int placeFor(int offset, List<Piece> pieces, int head) {
        Optional<Mark> above = marksOf(pieces.subList(0, head)).reduce((first, last) -> last);
        if (above.isPresent()) {
            int lineEnd = document.text().indexOf('\n', above.get().end());
            return lineEnd < 0 ? document.text().length() : lineEnd;
        }
        return marksOf(pieces).findFirst().map(Mark::start).orElseGet(() -> present(offset));
    }

    private static Stream<Mark> marksOf(List<Piece> pieces) {
        return pieces.stream().map(Piece::mark).filter(mark -> !mark.isGone());
    }

    private int present(int original) {
        int offset = original;
        for (Edit edit : sinceStart) {
            if (edit.start() <= offset) {
                offset = edit.start() + edit.replacement().length() + Math.max(0, offset - edit.end());
            }
        }
        return offset;
    }

    /** Marks the line of each recorded step as the dry run has found its entry. */
    void mark(Proof proof) {
        List<Piece> stepLines = byOffset.values().stream()
                .flatMap(List::stream)
                .filter(piece -> STEP_LINE.matcher(piece.text()).lookingAt())
                .toList();
        List<Proof.Finding> ofSteps = proof.findings().stream()
                .flatMap(finding -> finding.entry().steps().stream().map(step -> finding))
                .toList();
        for (int i = 0; i < Math.min(stepLines.size(), ofSteps.size()); i++) {
            Mark line = stepLines.get(i).mark();
            Proof.Finding finding = ofSteps.get(i);
            Mark.Kind kind = switch (finding.mark()) {
                case PROVED -> Mark.Kind.PASS;
                case DIFFERENT -> Mark.Kind.FAIL;
                case NOT_PROVABLE -> Mark.Kind.WARNING;
            };
            if (!line.isGone()) {
                document.marks()
                        .set(
                                document.marks().add(kind, line.start() + 1, line.end()),
                                kind,
                                ("Dry run: " + finding.mark().words() + ". " + finding.note()).strip());
            }
        }
    }

    /** Has the items under the recorded ones count on from them. */
    void renumberRest() {
        byOffset.values().stream()
                .flatMap(LiveText::marksOf)
                .map(mark -> ListLine.at(document.text(), mark.end()))
                .map(ListLine::makeRoom)
                .filter(edits -> !edits.isEmpty())
                .findFirst()
                .ifPresent(document::apply);
    }

    void close() {
        watching.unsubscribe();
        Set<Mark> own = byOffset.values().stream()
                .flatMap(List::stream)
                .map(Piece::mark)
                .collect(Collectors.toSet());
        document.marks().remove(own::contains);
    }
}
