package dev.rehearse.text;

import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The operating system. */
public enum Platform {
    LINUX,
    MAC,
    WINDOWS;

    public static Platform current() {
        String name = System.getProperty("os.name");
        return name.startsWith("Windows") ? WINDOWS : name.startsWith("Mac") ? MAC : LINUX;
    }

    /** Whether a window can be opened. */
    public static boolean hasDisplay() {
        return current() != LINUX
                || Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                        .map(System::getenv)
                        .anyMatch(value -> value != null && !value.isBlank());
    }

    /** The program of that name on the PATH. */
    public static Optional<Path> findProgram(String name) {
        String file = current() == WINDOWS ? name + ".exe" : name;
        return Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .filter(folder -> !folder.isBlank())
                .map(folder -> new File(folder, file))
                .filter(program -> program.isFile() && program.canExecute())
                .map(File::toPath)
                .findFirst();
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
