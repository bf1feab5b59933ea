package dev.rehearse.log;

import dev.rehearse.text.Folders;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collection;

/** The process's log. Any thread may write to it, writing never throws, and no secret reaches it. */
public final class Log {
    private static final LogFile FILE =
            new LogFile(Folders.userCache().resolve("logs").resolve("rehearse.log"));

    private Log() {}

    /**
     * Keeps a failure with its whole trace. This does not tell the user, which is the caller's part.
     *
     * @param what a sentence that says what could not be done
     */
    public static void error(String what, Throwable error) {
        FILE.add(what + "\n" + trace(error));
    }

    /** Keeps something that went wrong without an exception. */
    public static void warning(String what) {
        FILE.add(what);
    }

    /** An error with its causes and their traces, without secrets, for showing to the user. */
    public static String trace(Throwable error) {
        StringWriter trace = new StringWriter();
        error.printStackTrace(new PrintWriter(trace));
        return masked(trace.toString().strip());
    }

    /** A text without the secrets of any run of this process, for where the run is not known. */
    public static String masked(String text) {
        return FILE.masked(text);
    }

    /** Masks whatever these regular expressions match, also in what this process has logged already. */
    public static void conceal(Collection<String> patterns) {
        FILE.conceal(patterns);
    }

    /** The file, which does not exist until something has been logged. */
    public static Path file() {
        return FILE.path();
    }

    /** The entries, oldest first, with those that could not be written to the file. */
    public static String read() throws IOException {
        return FILE.read();
    }
}
