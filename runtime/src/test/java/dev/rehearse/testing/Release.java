package dev.rehearse.testing;

import dev.rehearse.text.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What the first release stored. */
public final class Release {
    /** The password of the app in its project. */
    public static final String PASSWORD = "shelf-mark-7";

    private Release() {}

    public static Path path(String name) {
        return Workshop.checkout().resolve("runtime/src/test/releases/1").resolve(name);
    }

    public static Path copy(String name, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(path(name))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                AtomicFile.copy(file, to.resolve(path(name).relativize(file)));
            }
        }
        return to;
    }
}
