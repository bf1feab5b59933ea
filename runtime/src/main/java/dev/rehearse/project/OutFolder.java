package dev.rehearse.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.Limits;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The folder that a run writes to, held against other runs. A list in it names what Rehearse put there, and nothing
 * else is ever removed or replaced.
 */
public final class OutFolder implements AutoCloseable {
    public static final String SUMMARY = "rehearse-summary.md";
    public static final String PATCH = "rehearse.patch";

    private static final String LIST = ".rehearse-output";
    /** In each folder that Rehearse made, since one of the user's may have taken a listed name since. */
    private static final String MARK = ".rehearse-made";

    private static final List<String> REPORTS = List.of("results.json", "junit.xml", "report.html", SUMMARY, PATCH);

    /** Closing any handle on a file drops this process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final Path key;
    private final RandomAccessFile list;

    /** Whether it lies in the state folder, where everything is Rehearse's. */
    private final boolean internal;

    private final Set<String> own = new HashSet<>();

    private OutFolder(Path path, Path key, boolean internal) throws IOException {
        if (Files.isSymbolicLink(path.resolve(LIST))) {
            throw new IOException(LIST + " in it is a symbolic link");
        }
        this.internal = internal;
        this.path = path;
        this.key = key;
        this.list = new RandomAccessFile(path.resolve(LIST).toFile(), "rw");
    }

    /**
     * Throws a {@link SetupException} if the folder cannot be used.
     *
     * @param chosen null for the project's usual one
     * @param fresh whether what earlier runs left is removed
     */
    public static OutFolder open(Project project, @Nullable Path chosen, boolean fresh) {
        Path path = chosen == null ? project.lastRun() : chosen;
        OutFolder out = null;
        try {
            if (path.startsWith(project.stateFolder())) {
                project.createStateFolder();
            }
            Path key = Files.createDirectories(path).toRealPath();
            if (!HELD.add(key)) {
                throw busy(path);
            }
            try {
                out = new OutFolder(
                        path,
                        key,
                        path.startsWith(project.stateFolder()) && FileNames.isInside(project.stateFolder(), path));
            } catch (IOException e) {
                HELD.remove(key);
                throw e;
            }
            out.take(fresh);
            return out;
        } catch (IOException | SetupException e) {
            if (out != null) {
                out.close();
            }
            throw e instanceof SetupException setup
                    ? setup
                    : new SetupException(
                            "Cannot write results to " + path + ": " + Causes.of(e)
                                    + ". Name another folder with --out.",
                            e);
        }
    }

    private static SetupException busy(Path path) {
        return new SetupException(
                "Another run is writing to " + path + ". Wait for it to end, or name another folder with --out.");
    }

    private void take(boolean fresh) throws IOException {
        if (list.getChannel().tryLock() == null) {
            throw busy(path);
        }
        byte[] bytes = new byte[(int) Math.min(list.length(), Limits.FILE_BYTES)];
        list.readFully(bytes);
        new String(bytes, UTF_8).lines().filter(OutFolder::isPlainName).forEach(own::add);
        for (String report : REPORTS) {
            if (!internal && !own.contains(report) && Files.exists(path.resolve(report), LinkOption.NOFOLLOW_LINKS)) {
                throw new SetupException(
                        path.resolve(report)
                                + " was not written here by Rehearse, and a run would replace it. Move it, or name another folder with --out.");
            }
        }
        if (fresh) {
            own.addAll(REPORTS);
            for (String name : own) {
                if (internal || REPORTS.contains(name) || isMadeByARun(path.resolve(name))) {
                    Folders.delete(path.resolve(name));
                }
            }
            own.clear();
            list.setLength(0);
        }
        for (String report : REPORTS) {
            note(report);
        }
    }

    /** Whether a folder holds a run's evidence, which came from pages and is never a document of the project. */
    static boolean isMadeByARun(Path folder) {
        return Files.exists(folder.resolve(MARK));
    }

    /** Whether a file is one that a run wrote about itself. */
    static boolean holdsReport(Path file) {
        return REPORTS.contains(FileNames.lowerName(file)) && Files.exists(file.resolveSibling(LIST));
    }

    private static boolean isPlainName(String name) {
        return name.matches("[^/\\\\:\\x00]+") && !name.matches("\\.+") && !name.equals(LIST);
    }

    private void note(String name) throws IOException {
        if (own.add(name)) {
            list.write((name + "\n").getBytes(UTF_8));
        }
    }

    public Path path() {
        return path;
    }

    /** Creates a folder of its own for a test or the like, named after it as far as a file name can be. */
    public synchronized Path newFolder(String title) throws IOException {
        String base = FileNames.slug(title);
        String name = base;
        for (int n = 2; own.contains(name) || Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS); n++) {
            name = base + "-" + n;
        }
        note(name);
        Path folder = Files.createDirectory(path.resolve(name));
        if (!internal) {
            Files.createFile(folder.resolve(MARK));
        }
        return folder;
    }

    @Override
    public void close() {
        try {
            list.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            HELD.remove(key);
        }
    }
}
