package dev.rehearse.coverage;

import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.Urls;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import dev.rehearse.wording.Clause;
import dev.rehearse.wording.Passage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides which step stands for which instruction. A step counts once: for the instruction above it whose words it
 * has, else for one elsewhere in its section, else for the next one above it that has no step.
 */
final class Pairing {
    private static final Pattern ASKS_TO_LOOK =
            Pattern.compile("(?i)wait|verify|confirm|make sure|ensure|find|check that");

    private static final List<String> NAMING =
            List.of("url", "key", "keys", "option", "title", "command", "value", "files");

    private final TextFile file;
    private final Prose prose;
    private final @Nullable String origin;
    private final NavigableMap<Integer, Step> free = new TreeMap<>();
    private final Map<String, NavigableSet<Integer>> byWords = new HashMap<>();
    private final Map<Clause, Step> paired = new HashMap<>();
    private final Map<Passage, Integer> reach = new HashMap<>();

    /** @param clauses of each passage that has some, in the order of the text */
    Pairing(TextFile file, Prose prose, Suite suite, Map<Passage, List<Clause>> clauses, @Nullable String origin) {
        this.file = file;
        this.prose = prose;
        this.origin = origin;
        suite.steps()
                .filter(step -> !step.isDisabled() && step.location().file().equals(file.path()))
                .forEach(this::index);
        Passage before = null;
        for (Passage passage : clauses.keySet()) {
            if (before != null) {
                reach.put(before, passage.start());
            }
            before = passage;
        }
        List<Clause> all = clauses.values().stream().flatMap(List::stream).toList();
        all.stream().filter(Clause::answersAMessage).forEach(this::withDialog);
        all.forEach(clause -> byName(clause, clause.passage().start(), end(clause)));
        all.forEach(clause -> byName(clause, prose.sectionOf(clause.passage().start()), Integer.MAX_VALUE));
        all.forEach(this::byOrder);
    }

    private void index(Step step) {
        Location place = step.location();
        int at = place.start() < place.end()
                ? place.start()
                : file.locateLine(place.line()).end();
        while (free.containsKey(at)) {
            at++;
        }
        free.put(at, step);
        for (String words : wordsOf(step)) {
            byWords.computeIfAbsent(comparable(words), any -> new TreeSet<>()).add(at);
        }
    }

    private static List<String> wordsOf(Step step) {
        Fields fields = step.fields();
        List<String> words = new ArrayList<>();
        NAMING.stream().filter(fields::has).forEach(key -> words.addAll(fields.texts(key)));
        fields.optionalText("matchText").ifPresent(words::add);
        if (!step.is(ActionSpec.Trait.ILLUSTRATES)) {
            step.targets().forEach(target -> target.words().ifPresent(words::add));
        }
        return words;
    }

    private String comparable(String words) {
        return Words.fold(Urls.relative(words, origin)).replace("\\$", "$").toLowerCase(Locale.ROOT);
    }

    private int end(Clause clause) {
        return reach.getOrDefault(clause.passage(), Integer.MAX_VALUE);
    }

    private void withDialog(Clause clause) {
        free.subMap(prose.sectionOf(clause.passage().start()), end(clause)).entrySet().stream()
                .filter(step -> answersAMessage(step.getValue()))
                .map(Map.Entry::getKey)
                .findFirst()
                .ifPresent(at -> paired.put(clause, Objects.requireNonNull(free.remove(at))));
    }

    private void byName(Clause clause, int from, int to) {
        int section = prose.sectionOf(clause.passage().start());
        for (String name : paired.containsKey(clause) ? List.<String>of() : clause.names()) {
            NavigableSet<Integer> places = byWords.getOrDefault(comparable(name), new TreeSet<>());
            Optional<Integer> found = places.subSet(from, to).stream()
                    .takeWhile(at -> prose.sectionOf(at) == section)
                    // A check that belongs to another sentence does not carry this one out.
                    .filter(at -> fits(clause, free.get(at)) || (free.containsKey(at) && follows(clause, at)))
                    .findFirst();
            if (found.isPresent()) {
                places.remove(found.get());
                paired.put(clause, Objects.requireNonNull(free.remove(found.get())));
                return;
            }
        }
    }

    private boolean follows(Clause clause, int at) {
        return at > clause.passage().start()
                && at < end(clause)
                && prose.passageBefore(at).equals(Optional.of(clause.passage()));
    }

    private void byOrder(Clause clause) {
        int section = prose.sectionOf(clause.passage().start());
        if (!paired.containsKey(clause)) {
            free.subMap(clause.passage().start(), end(clause)).entrySet().stream()
                    .takeWhile(step -> prose.sectionOf(step.getKey()) == section)
                    .filter(step -> fits(clause, step.getValue()))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .ifPresent(at -> paired.put(clause, Objects.requireNonNull(free.remove(at))));
        }
    }

    private static boolean answersAMessage(Step step) {
        return step.fields().field("answer").isPresent();
    }

    private static boolean fits(Clause clause, @Nullable Step step) {
        return step != null
                && (!(step.is(ActionSpec.Trait.ILLUSTRATES) || step.is(ActionSpec.Trait.PREPARES))
                        || (answersAMessage(step)
                                && clause.sentence().matches("(?i).*\\b(accept|dismiss|confirm|ok|cancel)\\b.*")))
                && (!step.is(ActionSpec.Trait.CHECKS)
                        || ASKS_TO_LOOK
                                .matcher(clause.passage().words())
                                .region(clause.verb(), clause.to())
                                .lookingAt());
    }

    Optional<Step> stepOf(Clause clause) {
        return Optional.ofNullable(paired.get(clause));
    }

    /** Whether any step of the guide has these words. */
    boolean names(String words) {
        return byWords.containsKey(comparable(words));
    }

    /** Whether a check that stands for no instruction follows a passage. */
    boolean isChecked(Passage passage) {
        return free.tailMap(passage.start()).entrySet().stream()
                .takeWhile(step -> prose.passageBefore(step.getKey()).equals(Optional.of(passage)))
                .anyMatch(step -> step.getValue().is(ActionSpec.Trait.CHECKS));
    }
}
