package dev.rehearse.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Searches and removes folder trees. */
public final class Folders {
    private Folders() {}

    /** Whether a folder holds tools' files and never documents: hidden folders and {@code node_modules}. */
    public static boolean isPassedOver(Path folder) {
        String name = String.valueOf(folder.getFileName());
        return name.startsWith(".") || name.equals("node_modules");
    }

    /** The wanted files below a folder, sorted. Linked folders are entered once each, so loops end. */
    public static List<Path> search(Path folder, Predicate<Path> wanted) throws IOException {
        List<Path> found = new ArrayList<>();
        Set<Path> entered = new HashSet<>();
        Deque<Path> pending = new ArrayDeque<>(List.of(folder));
        while (!pending.isEmpty()) {
            Path next = pending.removeFirst();
            if (!entered.add(next.toRealPath())) {
                continue;
            }
            try (Stream<Path> children = Files.list(next)) {
                for (Path child : children.sorted().toList()) {
                    if (!Files.isDirectory(child)) {
                        if (wanted.test(child) && Files.isRegularFile(child)) {
                            found.add(child);
                        }
                    } else if (Files.isSymbolicLink(child)) {
                        // Links wait until the end, so that a file is found under its own name first.
                        if (!isPassedOver(child) && !folder.toRealPath().startsWith(child.toRealPath())) {
                            pending.addLast(child);
                        }
                    } else if (!isPassedOver(child)) {
                        pending.addFirst(child);
                    }
                }
            }
        }
        Collections.sort(found);
        return found;
    }

    /** Removes a file or a tree, without following links. Only for what Rehearse itself created. */
    public static void delete(Path path) throws IOException {
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> tree = Files.walk(path)) {
                for (Path entry : tree.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(entry);
                }
            }
        }
    }

    /** Where Rehearse keeps what it can make again, such as the unpacked browser driver. */
    public static Path userCache() {
        String given = System.getenv("REHEARSE_CACHE");
        if (given != null && !given.isBlank()) {
            return Path.of(given);
        }
        Path home = Path.of(System.getProperty("user.home"));
        String system = System.getenv(Platform.current() == Platform.WINDOWS ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
        if (system != null && !system.isBlank()) {
            return Path.of(system, "rehearse");
        }
        if (!Files.isWritable(home)) {
            return Path.of(
                    System.getProperty("java.io.tmpdir"),
                    "rehearse-" + FileNames.slug(System.getProperty("user.name")));
        }
        return home.resolve(Platform.current() == Platform.MAC ? "Library/Caches/rehearse" : ".cache/rehearse");
    }
}
