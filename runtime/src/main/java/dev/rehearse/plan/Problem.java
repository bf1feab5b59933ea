package dev.rehearse.plan;

import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;

/** Something wrong in a document, found without running it. An error fails the run; a warning does not. */
public record Problem(Location location, String message, Severity severity) {
    public enum Severity {
        ERROR,
        WARNING
    }

    public static Problem error(Location location, String message) {
        return new Problem(location, message, Severity.ERROR);
    }

    public static Problem warning(Location location, String message) {
        return new Problem(location, message, Severity.WARNING);
    }

    /** At the exception's own line if it knows one, and otherwise at the given place. */
    public static Problem of(Location around, InputException error) {
        int line = error.line() > 0 ? error.line() : around.line();
        return error(new Location(around.file(), line, around.start(), around.end()), error.reason());
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }
}
