package dev.rehearse.host;

import dev.rehearse.text.Location;
import java.nio.file.Path;

/** A request to a host did not succeed: the action threw, or the host printed, hung or died. */
public final class HostFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final int line;

    HostFailure(String message) {
        this(message, "", 0);
    }

    private HostFailure(String message, String file, int line) {
        super(message);
        this.file = file;
        this.line = line;
    }

    /** @param line as a host gave it; anything but a number is left out */
    static HostFailure at(String message, String file, String line) {
        return new HostFailure(message, file, line.matches("\\d{1,9}") ? Integer.parseInt(line) : 0);
    }

    /** The message, followed by the place in the action's own source if the host named one. */
    public String shownFrom(Path folder) {
        if (file.isBlank() || file.indexOf('\0') >= 0) {
            return String.valueOf(getMessage());
        }
        return getMessage() + " (" + Location.of(folder.resolve(file), line).shownFrom(folder) + ")";
    }
}
