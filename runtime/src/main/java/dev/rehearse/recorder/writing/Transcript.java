package dev.rehearse.recorder.writing;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.recorder.capture.PageResult;
import dev.rehearse.recorder.capture.PageStep;
import dev.rehearse.wording.Sentences;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The entries so far. Mostly the last one changes: as typing goes on, or when what a click led to becomes known. */
public final class Transcript {
    /** The check of what an entry led to. */
    public record Outcome(PageResult.Kind kind, RecordedEntry check) {}

    /** An entry in its parts, so that its own step can be replaced and what surrounds it kept. */
    public static final class Item {
        private final int serial;
        private final String key;
        private final List<Step> before = new ArrayList<>();
        private final List<Step> after = new ArrayList<>();
        private RecordedEntry own;
        private PageStep report;
        private List<Target> otherTargets = List.of();
        private String sequel = "";
        private String pictureText = "";
        private @Nullable Outcome result;
        private boolean expectsError;
        private long nanos = System.nanoTime();

        private Item(int serial, String key, RecordedEntry own, PageStep report) {
            this.serial = serial;
            this.key = key;
            this.own = own;
            this.report = report;
        }

        /** Counts up from 1, and is never given twice. */
        public int serial() {
            return serial;
        }

        public String key() {
            return key;
        }

        public RecordedEntry own() {
            return own;
        }

        /** What the page said of it; {@link PageStep#NONE} if it did not come from a page. */
        public PageStep report() {
            return report;
        }

        public boolean isFromPage() {
            return !report.equals(PageStep.NONE);
        }

        public @Nullable Outcome result() {
            return result;
        }

        public void replace(RecordedEntry other, PageStep said) {
            own = other;
            report = said;
            nanos = System.nanoTime();
        }

        /** @param targets what else names its element, the best first */
        public void setOtherTargets(List<Target> targets) {
            otherTargets = targets;
        }

        /** @param sentence one that follows its own, such as how a message box is answered */
        public void add(List<Step> earlier, List<Step> later, String sentence) {
            before.addAll(earlier);
            after.addAll(later);
            sequel = (sequel + " " + sentence).strip();
        }

        public void addPicture(RecordedEntry picture, boolean afterwards) {
            (afterwards ? after : before).addAll(0, picture.steps());
            pictureText = picture.pictureText();
        }

        public Optional<Step> picture() {
            return Stream.concat(before.stream(), after.stream())
                    .filter(step -> step.is(ActionSpec.Trait.TAKES_PICTURE))
                    .findFirst();
        }

        public void removeLater(Predicate<Step> unwanted) {
            after.removeIf(unwanted);
        }

        public void setResult(Outcome outcome) {
            result = outcome;
        }

        public void expectError() {
            expectsError = true;
        }

        public RecordedEntry entry() {
            List<Step> steps = own.steps().stream()
                    .map(step -> expectsError
                            ? step.withFields(step.fields().values().with("expectError", true))
                            : step)
                    .toList();
            return own.withSteps(Stream.of(before, steps, after)
                            .flatMap(List::stream)
                            .toList())
                    .alsoSaying(sequel)
                    .withPictureText(pictureText.isEmpty() ? own.pictureText() : pictureText);
        }

        public boolean isWithin(long millis) {
            return System.nanoTime() - nanos < TimeUnit.MILLISECONDS.toNanos(millis);
        }

        /** Whether a sentence may be made of it and its neighbours, with nothing else to be said between them. */
        boolean isPlain() {
            return sequel.isEmpty() && !own.sentence().contains("\n");
        }
    }

    private final Sentences sentences;
    private final List<Item> items = new ArrayList<>();
    private volatile List<TracedEntry> published = List.of();
    private int lastSerial;
    private boolean changed;
    private boolean ended;

    public Transcript(Sentences sentences) {
        this.sentences = sentences;
    }

    public void add(RecordedEntry entry) {
        put("", entry, PageStep.NONE);
    }

    /** Adds an entry, or replaces the last if it has this key. */
    public void put(String key, RecordedEntry entry, PageStep report) {
        if (endsWith(key)) {
            amend(item -> item.replace(entry, report));
        } else {
            items.add(new Item(++lastSerial, key, entry, report));
            changed = true;
        }
    }

    public boolean endsWith(String key) {
        return !key.isEmpty() && last().filter(item -> item.key.equals(key)).isPresent();
    }

    public Optional<Item> last() {
        return items.isEmpty() ? Optional.empty() : Optional.of(items.get(items.size() - 1));
    }

    public void amend(Consumer<Item> change) {
        last().ifPresent(item -> amend(item.serial, change));
    }

    /** For what arrives late, such as an uploaded file's content. */
    public void amend(String key, Consumer<Item> change) {
        items.stream()
                .filter(item -> item.key.equals(key))
                .reduce((earlier, later) -> later)
                .ifPresent(item -> amend(item.serial, change));
    }

    public void amend(int serial, Consumer<Item> change) {
        items.stream().filter(item -> item.serial == serial).forEach(change);
        changed = true;
    }

    public Optional<Item> removeLast() {
        Optional<Item> last = last();
        last.ifPresent(item -> items.remove(items.size() - 1));
        changed |= last.isPresent();
        return last;
    }

    /** Notes that no step follows, so that the last gets a check of whatever it led to. */
    public void end() {
        ended = true;
        changed = true;
    }

    /** Tells a listener of the entries, if they have changed since it last heard. */
    public void publish(Consumer<List<RecordedEntry>> listener) {
        if (changed) {
            changed = false;
            List<RecordedEntry> before = entries();
            published = trace();
            if (!entries().equals(before)) {
                listener.accept(entries());
            }
        }
    }

    private List<TracedEntry> trace() {
        List<TracedEntry> traced = new ArrayList<>();
        List<RecordedEntry> joined = JoinedSentences.of(items, sentences);
        for (int i = 0; i < items.size(); i++) {
            Item item = items.get(i);
            traced.add(new TracedEntry(joined.get(i), item.serial, item.otherTargets));
            Outcome result = item.result;
            if (result != null && (result.kind() != PageResult.Kind.TEXT || (ended && i == items.size() - 1))) {
                traced.add(new TracedEntry(result.check(), item.serial, List.of()));
            }
        }
        return List.copyOf(traced);
    }

    /** As last published. Safe from any thread. */
    public List<RecordedEntry> entries() {
        return published.stream().map(TracedEntry::entry).toList();
    }

    public List<TracedEntry> traced() {
        return published;
    }
}
