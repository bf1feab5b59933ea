package dev.rehearse.recorder;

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
final class Transcript {
    /**
     * An entry in its parts, so that its own step can be replaced and what surrounds it kept.
     *
     * @param report what the page said of it; empty if it did not come from a page
     * @param sequel sentences that follow its own, such as how a message box is answered
     */
    record Take(
            String key,
            Entry own,
            Value.Table report,
            List<Step> before,
            List<Step> after,
            String sequel,
            String pictureText,
            long nanos) {
        Take replacing(Entry other, Value.Table said) {
            return new Take(key, other, said, before, after, sequel, pictureText, System.nanoTime());
        }

        Take adding(List<Step> earlier, List<Step> later, String sentence, String picture) {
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

        Take without(Predicate<Step> unwanted) {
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

        Entry entry() {
            return own.withSteps(before, after)
                    .alsoSaying(sequel)
                    .withPictureText(pictureText.isEmpty() ? own.pictureText() : pictureText);
        }

        String action() {
            return report.text("action").orElse("");
        }

        boolean isWithin(long millis) {
            return System.nanoTime() - nanos < TimeUnit.MILLISECONDS.toNanos(millis);
        }
    }

    private final List<Take> takes = new ArrayList<>();
    private volatile List<Entry> published = List.of();
    private boolean changed;

    void add(Entry entry) {
        put("", entry, Value.Table.EMPTY);
    }

    /** Adds an entry, or replaces the last if it has this key. */
    void put(String key, Entry entry, Value.Table report) {
        if (endsWith(key)) {
            amend(take -> take.replacing(entry, report));
        } else {
            takes.add(new Take(key, entry, report, List.of(), List.of(), "", "", System.nanoTime()));
            changed = true;
        }
    }

    boolean endsWith(String key) {
        return !key.isEmpty() && last().filter(take -> take.key().equals(key)).isPresent();
    }

    Optional<Take> last() {
        return takes.isEmpty() ? Optional.empty() : Optional.of(takes.get(takes.size() - 1));
    }

    void amend(UnaryOperator<Take> change) {
        last().ifPresent(take -> amend(takes.size() - 1, change));
    }

    /** For what arrives late, such as an uploaded file's content. */
    void amend(String key, UnaryOperator<Take> change) {
        IntStream.range(0, takes.size())
                .filter(i -> takes.get(i).key().equals(key))
                .forEach(i -> amend(i, change));
    }

    private void amend(int index, UnaryOperator<Take> change) {
        takes.set(index, change.apply(takes.get(index)));
        changed = true;
    }

    Optional<Take> removeLast() {
        Optional<Take> last = last();
        last.ifPresent(take -> takes.remove(takes.size() - 1));
        changed |= last.isPresent();
        return last;
    }

    /** Tells a listener of the entries, if they have changed since it last heard. */
    void publish(Consumer<List<Entry>> listener) {
        if (changed) {
            changed = false;
            published = takes.stream().map(Take::entry).toList();
            listener.accept(published);
        }
    }

    /** As last published. Safe from any thread. */
    List<Entry> entries() {
        return published;
    }
}
