package dev.rehearse.refresh;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rehearse.browser.FoundElement;
import dev.rehearse.browser.Identity;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.log.Log;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A project's file of what identifies each target's element. It has one entry to a line, so that it merges well and a
 * damaged line costs only itself.
 */
public final class ElementFile {
    public static final String NAME = "rehearse.elements.jsonl";
    private static final int VERSION = 1;
    private static final String ABOUT =
            "Rehearse notes here what identifies each element, to know it again after a rename. Commit this file.";

    private record Heading(int version, String about) {}

    /** @param unsteady the features that have changed before; one that does so again is dropped for good */
    private record Entry(
            String guide,
            String target,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) int occurrence,
            Identity element,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> unsteady) {
        Key key() {
            return new Key(guide, target, occurrence);
        }
    }

    private record Key(String guide, String target, int occurrence) {}

    private final Path root;
    private final NavigableMap<Key, Entry> entries = new TreeMap<>(
            Comparator.comparing(Key::guide).thenComparing(Key::target).thenComparingInt(Key::occurrence));
    private boolean fromNewerRelease;
    private boolean changed;

    private ElementFile(Path root) {
        this.root = root;
    }

    /** What cannot be read is left out, which costs only the quality of proposals. */
    static ElementFile read(Path root) {
        ElementFile file = new ElementFile(root);
        try {
            if (Files.exists(file.path())) {
                TextFile.read(file.path()).text().lines().forEach(file::readLine);
            }
        } catch (InputException e) {
            Log.error(file.path() + " could not be read.", e);
        }
        return file;
    }

    private void readLine(String line) {
        try {
            if (line.startsWith("{\"version\"")) {
                fromNewerRelease = JsonRecords.read(line, Heading.class).version() > VERSION;
            } else if (!fromNewerRelease && !line.isBlank()) {
                Entry entry = JsonRecords.read(line, Entry.class);
                entries.put(entry.key(), entry);
            }
        } catch (InputException damaged) {
            changed = true;
        }
    }

    /** Does the work that the first reading and writing would do, for a thread that has time for it now. */
    public static void prepare() {
        JsonRecords.prepareToRead(FoundElement.class, Heading.class, Entry.class);
    }

    /** A project's file with the entries of some guides alone; empty if it has none for them. */
    public static Optional<byte[]> excerpt(Path root, Set<Path> guides) {
        ElementFile file = read(root);
        file.entries
                .keySet()
                .removeIf(key -> !guides.contains(root.resolve(key.guide).normalize()));
        file.changed = !file.entries.isEmpty();
        return file.contentIfChanged();
    }

    Path path() {
        return root.resolve(NAME);
    }

    private Key key(TargetUse use) {
        return new Key(FileNames.relative(root, use.file()), use.target(), use.occurrence());
    }

    /** A use that has no entry of its own means the same element as the use before it. */
    private Optional<Entry> entry(Key key) {
        return Optional.ofNullable(entries.floorEntry(key))
                .map(Map.Entry::getValue)
                .filter(entry -> entry.guide.equals(key.guide) && entry.target.equals(key.target));
    }

    Optional<Identity> identity(TargetUse use) {
        return entry(key(use)).map(Entry::element);
    }

    List<Identity> allIn(Path guide) {
        String name = FileNames.relative(root, guide);
        return entries.values().stream()
                .filter(entry -> entry.guide.equals(name))
                .map(Entry::element)
                .toList();
    }

    /** Changes nothing while the element is the same, whatever data is around it. */
    void note(TargetUse use, Identity seen) {
        Key key = key(use);
        Entry old = entry(key).orElse(null);
        Entry own = entries.get(key);
        Set<String> unsteady = new TreeSet<>(own == null ? List.of() : own.unsteady);
        Map<String, String> features = new TreeMap<>(seen.features());
        if (old != null) {
            Map<String, String> before = old.element.features();
            features.keySet()
                    .removeIf(name ->
                            old.unsteady.contains(name) && !Objects.equals(features.get(name), before.get(name)));
            if (features.equals(before) && isPlacedAlike(old.element, seen)) {
                return;
            }
            before.keySet().stream()
                    .filter(name -> own != null && !Objects.equals(features.get(name), before.get(name)))
                    .forEach(unsteady::add);
        }
        entries.put(
                key,
                new Entry(key.guide, key.target, key.occurrence, seen.withFeatures(features), List.copyOf(unsteady)));
        changed = true;
    }

    private static boolean isPlacedAlike(Identity before, Identity now) {
        return before.kind().equals(now.kind())
                && before.place().equals(now.place())
                && now.alike().size() <= before.alike().size();
    }

    /** Forgets the targets that a guide no longer has, and the guides that are gone. */
    void tidy(Map<Path, TargetUse.Index> guides) {
        Map<String, Boolean> exists = new HashMap<>();
        changed |= entries.keySet().removeIf(key -> {
            TargetUse.Index index = guides.get(root.resolve(key.guide).normalize());
            return index == null
                    ? !exists.computeIfAbsent(key.guide, name -> Files.exists(root.resolve(name)))
                    : !index.has(key.target, key.occurrence);
        });
    }

    /** Carries identities over to what their targets have become. */
    void follow(Map<TargetUse, TargetUse> moves, Map<TargetUse, String> newWords) {
        List<Entry> moved = new ArrayList<>();
        moves.forEach((from, to) -> entry(key(from))
                .filter(entry -> entry.occurrence == from.occurrence() || to.occurrence() == 0)
                .ifPresent(entry -> moved.add(new Entry(
                        key(to).guide,
                        to.target(),
                        to.occurrence(),
                        entry.element.withWords(newWords.getOrDefault(from, entry.element.words())),
                        entry.unsteady))));
        moves.keySet().forEach(from -> entries.remove(key(from)));
        moved.forEach(entry -> entries.put(entry.key(), entry));
        changed |= !moved.isEmpty();
    }

    /** Its content, if that is no longer what was read. A newer release's file is left alone. */
    Optional<byte[]> contentIfChanged() {
        return !changed || fromNewerRelease
                ? Optional.empty()
                : Optional.of(Stream.concat(Stream.of(new Heading(VERSION, ABOUT)), entries.values().stream())
                        .map(line -> JsonRecords.write(line) + "\n")
                        .collect(Collectors.joining())
                        .getBytes(UTF_8));
    }
}
