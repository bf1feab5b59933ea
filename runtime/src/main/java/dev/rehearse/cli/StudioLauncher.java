package dev.rehearse.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How the command line opens the studio, which the runner alone does not have. Found through {@link ServiceLoader}. */
public interface StudioLauncher {
    /**
     * Opens the window, and gives the exit code once it has closed.
     *
     * @param path a project's folder or a file in it; null for whatever was open last
     */
    int open(@Nullable Path path);
}
