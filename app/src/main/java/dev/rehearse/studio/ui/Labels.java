package dev.rehearse.studio.ui;

import java.util.Locale;

/** Turns the names of actions and fields into labels. */
public final class Labels {
    private Labels() {}

    /** {@code maxVariation} becomes “Max variation”. */
    public static String of(String name) {
        String words = name.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
        return capitalised(words.replace("java script", "JavaScript").replace("web socket", "WebSocket"))
                .replaceAll("(?i)\\burl\\b", "URL")
                .replaceAll("(?i)\\bhtml\\b", "HTML")
                .replaceAll("(?i)\\bhttp", "HTTP")
                .replace("HTTPs", "HTTPS")
                .replace("Pdf", "PDF");
    }

    public static String capitalised(String text) {
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
