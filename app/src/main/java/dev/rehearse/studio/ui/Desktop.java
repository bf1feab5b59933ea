package dev.rehearse.studio.ui;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** What the studio asks of the computer around it. Tests replace it, since they cannot drive other programs. */
public interface Desktop {
    default Map<String, String> environment() {
        return System.getenv();
    }

    /** Opens an address or a file in the program that the system has for it. */
    void open(URI address);

    Optional<Path> chooseFolder(String title);

    /** @param patterns such as {@code *.md}; none for any file */
    Optional<Path> chooseFile(String title, String... patterns);
}
