package dev.rehearse.links;

import dev.rehearse.text.FileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers for one check whether files exist under exactly their names, also where the disk ignores case. */
final class Disk {
    private final Map<Path, Optional<Set<String>>> listings = new ConcurrentHashMap<>();
    private final Map<Path, Boolean> existing = new ConcurrentHashMap<>();

    /** @param known a folder whose own spelling is not in question, and neither is that of the folders above it */
    boolean has(Path file, Path known) {
        Path folder = file.getParent();
        if (folder == null || known.startsWith(file)) {
            return true;
        }
        return has(folder, known)
                && namesIn(folder).map(names -> names.contains(composed(file))).orElse(true)
                && existing.computeIfAbsent(file, Files::exists);
    }

    /** The file whose name differs only in case, if there is one. */
    Optional<Path> inAnotherCase(Path file, Path known) {
        Path folder = file.getParent();
        if (folder == null || has(file, known)) {
            return Optional.of(file);
        }
        return inAnotherCase(folder, known)
                .flatMap(real -> namesIn(real).orElse(Set.of()).stream()
                        .filter(name -> name.equalsIgnoreCase(composed(file)))
                        .min(Comparator.comparing(name -> !name.equals(composed(file))))
                        .map(real::resolve))
                .filter(Files::exists);
    }

    /** The name beside a missing file that was most likely meant. */
    Optional<String> nearest(Path file) {
        Set<String> names = namesIn(FileNames.folderOf(file)).orElse(Set.of());
        String stem = FileNames.stem(file);
        String ending = String.valueOf(file.getFileName()).substring(stem.length());
        // An extension that they share would make any two short names look alike.
        Supplier<Set<String>> stems = () -> names.stream()
                .filter(name -> name.endsWith(ending))
                .map(name -> name.substring(0, name.length() - ending.length()))
                .collect(Collectors.toCollection(TreeSet::new));
        return Stream.of(".md", ".mdx")
                .map(extension -> stem + extension)
                .filter(name -> names.contains(name) && !name.equals(composed(file)))
                .findFirst()
                .or(() -> names.size() > LocalLinks.MOST_COMPARED
                        ? Optional.empty()
                        : LocalLinks.nearest(stem, stems.get()).map(near -> near + ending))
                .or(() -> LocalLinks.nearest(composed(file), names).filter(near -> near.startsWith(stem + ".")));
    }

    /** Empty for a folder that cannot be listed. */
    private Optional<Set<String>> namesIn(Path folder) {
        return listings.computeIfAbsent(folder, key -> {
            try (Stream<Path> children = Files.list(key)) {
                return Optional.of(children.map(Disk::composed).collect(Collectors.toCollection(TreeSet::new)));
            } catch (IOException | UncheckedIOException unlisted) {
                return Optional.empty();
            }
        });
    }

    /** macOS lists an accent apart from its letter. */
    private static String composed(Path file) {
        return LocalLinks.composed(String.valueOf(file.getFileName()));
    }
}
