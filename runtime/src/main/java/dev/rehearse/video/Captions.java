package dev.rehearse.video;

import dev.rehearse.text.Words;
import java.util.Locale;

/** The sentences shown during a video, written as WebVTT. */
public final class Captions {
    private final StringBuilder cues = new StringBuilder("WEBVTT\n");
    private String shown = "";
    private long since;

    /** From this time on the text is shown; an empty one shows nothing. */
    public void show(String text, long millis) {
        String line = Words.fold(text);
        if (line.equals(shown)) {
            return;
        }
        if (!shown.isEmpty() && millis > since) {
            String escaped = shown.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
            cues.append('\n')
                    .append(time(since))
                    .append(" --> ")
                    .append(time(millis))
                    .append('\n')
                    .append(escaped)
                    .append('\n');
        }
        shown = line;
        since = millis;
    }

    /** The file's text, for a video of the given length. */
    public String end(long millis) {
        show("", millis);
        return cues.toString();
    }

    private static String time(long millis) {
        return String.format(
                Locale.ROOT,
                "%02d:%02d:%02d.%03d",
                millis / 3_600_000,
                millis / 60_000 % 60,
                millis / 1000 % 60,
                millis % 1000);
    }
}
