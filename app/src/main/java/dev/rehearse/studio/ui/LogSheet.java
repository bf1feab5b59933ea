package dev.rehearse.studio.ui;

import dev.rehearse.log.Log;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Shows the log, for a writer who is asked what went wrong. */
public final class LogSheet {
    private static final int MOST_CHARACTERS = 40_000;
    private static final Pattern ENTRY_START = Pattern.compile("(?m)^(?=\\d{4}-\\d\\d-\\d\\dT)");

    private LogSheet() {}

    public static void show(Prompts prompts, Desktop desktop, String log) {
        if (log.isBlank()) {
            prompts.tell("The log is empty: nothing has gone wrong in Rehearse.");
            return;
        }
        List<String> entries = new ArrayList<>(List.of(ENTRY_START.split(log)));
        Collections.reverse(entries);
        String newestFirst = String.join("", entries);
        prompts.ask(
                "Rehearse’s log",
                "What went wrong in Rehearse, the newest first. Secrets are left out. All of it is in " + Log.file()
                        + ".",
                newestFirst.substring(0, Math.min(newestFirst.length(), MOST_CHARACTERS)),
                new Choice("Open the file", () -> desktop.open(Log.file().toUri())),
                new Choice("Close", () -> {}));
    }
}
