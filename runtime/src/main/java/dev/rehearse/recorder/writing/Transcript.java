package dev.rehearse.recorder.writing;

import dev.rehearse.data.Value;
import dev.rehearse.plan.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The entries so far. Only the last one ever changes: as typing goes on, or when what a click led to becomes known. */
public final class Transcript {
    /**
     * An entry in its parts, so that its own step can be replaced and what surrounds it kept.
     *
     * @param report what the page said of it; empty if it did not come from a page
     * @param sequel sentences that follow its own, such as how a message box is answered
     */
    public record Take(
            String key,
            RecordedEntry own,
            Value.Table report,
            List<Step> before,
            List<Step> after,
            String sequel,
            String pictureText,
            long nanos) {
        public Take replacing(RecordedEntry other, Value.Table said) {
            return new Take(key, other, said, before, after, sequel, pictureText, System.nanoTime());
        }

        public Take adding(List<Step> earlier, List<Step> later, String sentence, String picture) {
            return new Take(
                    key,
                    own,
                    report,
                    Stream.concat(before.stream(), earlier.stream()).toList(),
                    Stream.concat(after.stream(), later.stream()).toList(),
                    (sequel + " " + sentence).strip(),
                    picture.isEmpty() ? pictureText : picture,
                    nanos);
        }

        public Take without(Predicate<Step> unwanted) {
            return new Take(
                    key,
                    own,
                    report,
                    before,
                    after.stream().filter(unwanted.negate()).toList(),
                    sequel,
                    pictureText,
                    nanos);
        }

        public RecordedEntry entry() {
            return own.withSteps(before, after)
                    .alsoSaying(sequel)
                    .withPictureText(pictureText.isEmpty() ? own.pictureText() : pictureText);
        }

        public String action() {
            return report.text("action").orElse("");
        }

        public boolean isWithin(long millis) {
            return System.nanoTime() - nanos < TimeUnit.MILLISECONDS.toNanos(millis);
        }
    }

    private final List<Take> takes = new ArrayList<>();
    private volatile List<RecordedEntry> published = List.of();
    private boolean changed;

    public void add(RecordedEntry entry) {
        put("", entry, Value.Table.EMPTY);
    }

    /** Adds an entry, or replaces the last if it has this key. */
    public void put(String key, RecordedEntry entry, Value.Table report) {
        if (endsWith(key)) {
            amend(take -> take.replacing(entry, report));
        } else {
            takes.add(new Take(key, entry, report, List.of(), List.of(), "", "", System.nanoTime()));
            changed = true;
        }
    }

    public boolean endsWith(String key) {
        return !key.isEmpty() && last().filter(take -> take.key().equals(key)).isPresent();
    }

    public Optional<Take> last() {
        return takes.isEmpty() ? Optional.empty() : Optional.of(takes.get(takes.size() - 1));
    }

    public void amend(UnaryOperator<Take> change) {
        last().ifPresent(take -> amend(takes.size() - 1, change));
    }

    /** For what arrives late, such as an uploaded file's content. */
    public void amend(String key, UnaryOperator<Take> change) {
        IntStream.range(0, takes.size())
                .filter(i -> takes.get(i).key().equals(key))
                .forEach(i -> amend(i, change));
    }

    private void amend(int index, UnaryOperator<Take> change) {
        takes.set(index, change.apply(takes.get(index)));
        changed = true;
    }

    public Optional<Take> removeLast() {
        Optional<Take> last = last();
        last.ifPresent(take -> takes.remove(takes.size() - 1));
        changed |= last.isPresent();
        return last;
    }

    /** Tells a listener of the entries, if they have changed since it last heard. */
    public void publish(Consumer<List<RecordedEntry>> listener) {
        if (changed) {
            changed = false;
            published = takes.stream().map(Take::entry).toList();
            listener.accept(published);
        }
    }

    /** As last published. Safe from any thread. */
    public List<RecordedEntry> entries() {
        return published;
    }
}
