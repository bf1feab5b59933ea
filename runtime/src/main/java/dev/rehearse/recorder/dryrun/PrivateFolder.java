package dev.rehearse.recorder.dryrun;

import dev.rehearse.log.Log;
import dev.rehearse.text.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A temporary folder that only its owner can read. One that a killed process left behind goes when the next is made. */
final class PrivateFolder implements AutoCloseable {
    private final Path path;

    private PrivateFolder(Path path) {
        this.path = path;
    }

    static PrivateFolder create() throws IOException {
        Path all = Files.createDirectories(Folders.userCache().resolve("traffic"));
        try (Stream<Path> earlier = Files.list(all)) {
            earlier.filter(PrivateFolder::isLeftBehind).forEach(folder -> new PrivateFolder(folder).close());
        }
        // Java gives a temporary folder to its owner alone.
        return new PrivateFolder(
                Files.createTempDirectory(all, ProcessHandle.current().pid() + "-")
                        .toRealPath());
    }

    private static boolean isLeftBehind(Path folder) {
        Matcher name = Pattern.compile("(\\d{1,10})-\\d+").matcher(String.valueOf(folder.getFileName()));
        return name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty();
    }

    Path path() {
        return path;
    }

    @Override
    public void close() {
        try {
            Folders.delete(path);
        } catch (IOException | UncheckedIOException e) {
            Log.error("The recorded traffic in " + path + " could not be deleted.", e);
        }
    }
}
