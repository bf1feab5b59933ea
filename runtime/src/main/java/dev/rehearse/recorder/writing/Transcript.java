package dev.rehearse.recorder.writing;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Step;
import dev.rehearse.recorder.capture.PageStep;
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
     * @param report what the page said of it; {@link PageStep#NONE} if it did not come from a page
     * @param sequel sentences that follow its own, such as how a message box is answered
     */
    public record Item(
            String key,
            RecordedEntry own,
            PageStep report,
            List<Step> before,
            List<Step> after,
            String sequel,
            String pictureText,
            long nanos) {
        public Item replacing(RecordedEntry other, PageStep said) {
            return new Item(key, other, said, before, after, sequel, pictureText, System.nanoTime());
        }

        public Item adding(List<Step> earlier, List<Step> later, String sentence, String picture) {
            return new Item(
                    key,
                    own,
                    report,
                    Stream.concat(before.stream(), earlier.stream()).toList(),
                    Stream.concat(after.stream(), later.stream()).toList(),
                    (sequel + " " + sentence).strip(),
                    picture.isEmpty() ? pictureText : picture,
                    nanos);
        }

        public Item without(Predicate<Step> unwanted) {
            return new Item(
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

        /** Whether it is a step that a page reported, of an action with this trait. */
        public boolean is(ActionSpec.Trait trait) {
            return !report.equals(PageStep.NONE) && own.steps().get(0).is(trait);
        }

        public boolean isWithin(long millis) {
            return System.nanoTime() - nanos < TimeUnit.MILLISECONDS.toNanos(millis);
        }
    }

    private final List<Item> items = new ArrayList<>();
    private volatile List<RecordedEntry> published = List.of();
    private boolean changed;

    public void add(RecordedEntry entry) {
        put("", entry, PageStep.NONE);
    }

    /** Adds an entry, or replaces the last if it has this key. */
    public void put(String key, RecordedEntry entry, PageStep report) {
        if (endsWith(key)) {
            amend(item -> item.replacing(entry, report));
        } else {
            items.add(new Item(key, entry, report, List.of(), List.of(), "", "", System.nanoTime()));
            changed = true;
        }
    }

    public boolean endsWith(String key) {
        return !key.isEmpty() && last().filter(item -> item.key().equals(key)).isPresent();
    }

    public Optional<Item> last() {
        return items.isEmpty() ? Optional.empty() : Optional.of(items.get(items.size() - 1));
    }

    public void amend(UnaryOperator<Item> change) {
        last().ifPresent(item -> amend(items.size() - 1, change));
    }

    /** For what arrives late, such as an uploaded file's content. */
    public void amend(String key, UnaryOperator<Item> change) {
        IntStream.range(0, items.size())
                .filter(i -> items.get(i).key().equals(key))
                .forEach(i -> amend(i, change));
    }

    private void amend(int index, UnaryOperator<Item> change) {
        items.set(index, change.apply(items.get(index)));
        changed = true;
    }

    public Optional<Item> removeLast() {
        Optional<Item> last = last();
        last.ifPresent(item -> items.remove(items.size() - 1));
        changed |= last.isPresent();
        return last;
    }

    /** Tells a listener of the entries, if they have changed since it last heard. */
    public void publish(Consumer<List<RecordedEntry>> listener) {
        if (changed) {
            changed = false;
            published = items.stream().map(Item::entry).toList();
            listener.accept(published);
        }
    }

    /** As last published. Safe from any thread. */
    public List<RecordedEntry> entries() {
        return published;
    }
}
